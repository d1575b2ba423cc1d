using System.Diagnostics;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>
/// The program behind a solver's name, where a wrapper of Selector has that name too and comes first on the PATH.
/// Nothing tells a wrapper from a solver before it runs. So a Selector that starts a well-known program says so in the
/// environment, and a Selector that finds this there hands the call on to the next program of that name.
/// </summary>
public static class RealSolver
{
    /// <summary>The exit code if no real solver is found, as in a shell.</summary>
    public const int NotFound = 127;

    // The environment variable that lists the programs tried so far, and then the arguments.
    internal const string Variable = "SELECTOR_CALL";

    private const char Separator = '\u001F';

    /// <summary>
    /// If another Selector has taken this process for a solver, lets the real one take its place. Otherwise it returns
    /// null at once.
    /// </summary>
    /// <param name="name">The solver that this process is asked to stand in for, if any.</param>
    /// <param name="arguments">The arguments for that solver.</param>
    /// <returns>The solver's exit code, on a system where it cannot take the process over.</returns>
    public static int? TakeOver(string? name, IReadOnlyList<string> arguments)
    {
        if (Environment.GetEnvironmentVariable(Variable)?.Split(Separator) is [[_, ..] paths, .. var original])
        {
            string[] tried = paths.Split(Path.PathSeparator);
            return Become(Programs.All(Path.GetFileName(tried[0]), null).Except(tried), tried, original);
        }

        // A wrapper may have cleared the environment, and would do so again, so scripts are skipped. The ProcessMark
        // survives that.
        return name is not null && Machine.Enforcement != Enforcement.Portable && ProcessMark.IsOnThisProcess
            ? Become(Programs.All(name, null).Where(path => !Programs.IsScript(path)), [], arguments)
            : null;
    }

    /// <summary>Runs the real solver, as for its version. Its errors are dropped. Returns its exit code.</summary>
    public static int Run(string name, IReadOnlyList<string> arguments) =>
        Programs.Find(name, null) is { } program ? Run(program, [], arguments, dropsErrors: true) : NotFound;

    internal static bool IsWellKnown(string program) =>
        Path.GetFileNameWithoutExtension(program) is var name and not ("java" or "engine")
        && ProblemKind.Readable.Any(kind => kind.Solvers.Any(profile => profile.Command[0] == name));

    /// <summary>The variable's value for a program with its arguments; empty unless it is a well-known one.</summary>
    internal static string CallOf(IReadOnlyList<string> command) =>
        IsWellKnown(command[0]) ? string.Join(Separator, command) : "";

    private static string CallOf(string program, string[] tried, IReadOnlyList<string> arguments) =>
        string.Join(Separator, [string.Join(Path.PathSeparator, [.. tried, program]), .. arguments]);

    private static int Become(IEnumerable<string> programs, string[] tried, IReadOnlyList<string> arguments)
    {
        if (programs.FirstOrDefault() is not { } program)
        {
            return NotFound;
        }

        if (Machine.Enforcement == Enforcement.Portable)
        {
            return Run(program, tried, arguments, dropsErrors: false);
        }

        List<string> variables = Shell.EnvironmentWith([new(Variable, CallOf(program, tried, arguments))]);
        _ = Libc.execve(program, [program, .. arguments, null], [.. variables, null]);
        return NotFound;
    }

    private static int Run(string program, string[] tried, IReadOnlyList<string> arguments, bool dropsErrors)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardError = dropsErrors };
        start.Environment[Variable] = CallOf(program, tried, arguments);
        using Process process = Process.Start(start)!;
        _ = dropsErrors ? process.StandardError.ReadToEnd() : null;
        process.WaitForExit();
        return process.ExitCode;
    }
}
