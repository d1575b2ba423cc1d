using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>The solvers that a portfolio file can list by their name alone.</summary>
public static class WellKnownSolvers
{
    private static readonly string[] Self = SelectorCommand();

    /// <summary>Each one for SAT, on one thread and with its default settings. The last ones are built in.</summary>
    public static IReadOnlyList<PortfolioSolver> All => field ??= For(ProblemKind.Default);

    /// <summary>The names of all of them, of any kind.</summary>
    internal static IReadOnlyList<string> Names =>
        [.. ProblemKind.Readable.SelectMany(kind => kind.Solvers).Select(profile => profile.Name).Distinct()];

    /// <summary>Those that stand for a preprocessor, whose name the key <c>before</c> takes.</summary>
    internal static IEnumerable<SolverProfile> Preprocessors =>
        ProblemKind.Readable.SelectMany(kind => kind.Solvers).Where(profile => profile.Before is not null);

    /// <summary>Each one for a kind of problem.</summary>
    [Experimental(Seam.Id)]
    public static IReadOnlyList<PortfolioSolver> For(ProblemKind kind)
    {
        ArgumentNullException.ThrowIfNull(kind);
        return [.. kind.Solvers.Select(SolverOf)];
    }

    /// <summary>The well-known solver of this name, in any case, or null. The result bears the name as given.</summary>
    public static PortfolioSolver? Find(string name) =>
        SolverProfile.Named(name) is { } profile ? SolverOf(profile) with { Name = name } : null;

    /// <summary>Null unless the command is a well-known preprocessor's.</summary>
    internal static string? NameOfPreprocessor(IReadOnlyList<string>? command) =>
        command is null ? null : Preprocessors.FirstOrDefault(own => own.Before!.SequenceEqual(command))?.Name;

    /// <summary>
    /// A solver's code base: a well-known solver's, also for a program named like z3-4.13; else its program or script.
    /// </summary>
    internal static string CodeBaseOf(string? wellKnown, IReadOnlyList<string> command)
    {
        string program = command.FirstOrDefault(word => !word.StartsWith('-') && !IsLauncher(word)) ?? command[0];
        return SolverProfile.Named(wellKnown)?.CodeBase
            ?? ProblemKind.Readable.SelectMany(kind => kind.Solvers).Select(profile => profile.CodeBase)
                .FirstOrDefault(known => Path.GetFileName(program).StartsWith(known, StringComparison.Ordinal))
            ?? program;

        static bool IsLauncher(string word) => Self.Contains(word)
            || Path.GetFileName(word).TrimEnd("0123456789.".ToCharArray())
                is "sh" or "bash" or "env" or "python" or "perl" or "java" or "dotnet" or "selector" or "engine";
    }

    /// <summary>
    /// The arguments that turn one of a solver's switches on or off, where they do not follow its pattern; else null.
    /// </summary>
    internal static IEnumerable<string>? SwitchFor(PortfolioSolver solver, string name, string value)
    {
        bool? isOn = value switch { "true" or "on" => true, "false" or "off" => false, _ => null };
        return isOn is bool on && SolverProfile.Named(solver.Base) is { } profile
            && SolverOf(profile).ParameterPattern.SequenceEqual(solver.ParameterPattern)
                ? profile.Switch?.Invoke(name, on)
                : null;
    }

    /// <summary>
    /// The Selector that is running, started in the same way; for another program, the one on the PATH. Without one,
    /// the engines run within that program.
    /// </summary>
    internal static string[] SelectorCommand()
    {
        string folder = AppContext.BaseDirectory;
        string executable = Path.Combine(folder, OperatingSystem.IsWindows() ? "selector.exe" : "selector");
        string assembly = Path.Combine(folder, "selector.dll");
        if (Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet" && File.Exists(assembly))
        {
            return [Environment.ProcessPath!, assembly];
        }

        // The native program may have been given any name.
        if (Assembly.GetEntryAssembly()?.GetName().Name == "selector" && Environment.ProcessPath is { } running)
        {
            return [running];
        }

        return [File.Exists(executable) ? executable : "selector"];
    }

    internal static PortfolioSolver SolverOf(SolverProfile profile) => new(profile.Name, CommandOf(profile))
    {
        Base = profile.Name,
        Before = profile.Before,
        ParameterPattern = profile.ParameterPattern ?? PortfolioSolver.DefaultParameterPattern,
    };

    /// <summary>The command as it runs on this machine.</summary>
    private static IReadOnlyList<string> CommandOf(SolverProfile profile)
    {
        if (profile.IsSecondBuild)
        {
            return [Programs.SecondBuildOf(profile.Command[0]) ?? profile.Name, .. profile.Command.Skip(1)];
        }

        IReadOnlyList<string> command = profile.Substitutes.Count == 0 || IsThere(profile.Command)
            ? profile.Command
            : profile.Substitutes.FirstOrDefault(IsThere, profile.Command);
        return command[0] == "engine" ? [.. Self, .. command] : command;

        static bool IsThere(IReadOnlyList<string> own) => own[0] == "engine" || Programs.Find(own[0], null) is not null;
    }
}
