using System.Collections;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner.Batches;

/// <summary>
/// SHA-256 digests cut to 96 bits, by which a journal recognises its work after files have moved or changed. Journals
/// store them, so any change to how they are computed invalidates every user's finished runs.
/// </summary>
internal static partial class Digest
{
    private const int Bytes = 12;

    /// <summary>
    /// The digest of <c>name=value</c> and a NUL for each field, or for each item of a list. A null is left out, so a
    /// field that is added later changes no digest while it is not set.
    /// </summary>
    public static string Of(params ReadOnlySpan<(string Name, object? Value)> fields)
    {
        var text = new StringBuilder();
        foreach ((string name, object? value) in fields)
        {
            IEnumerable items = value is IEnumerable list and not string ? list : new[] { value };
            foreach (object item in items.OfType<object>())
            {
                text.Append(CultureInfo.InvariantCulture, $"{name}={item}\0");
            }
        }

        return Shortened(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));
    }

    /// <exception cref="InputException">It cannot be read.</exception>
    public static string OfFile(string path)
    {
        using FileStream file = InputFile.Open(path);
        return Shortened(SHA256.HashData(new BufferedStream(file, 1 << 16)));
    }

    /// <summary>
    /// The digest of all that a solver is told in a run but the instance. Where it is installed plays no part.
    /// </summary>
    public static string OfCall(
        PortfolioSolver solver, int? seed, double? cutoff, ProblemKind? kind = null) => Of(
        ("kind", kind == ProblemKind.Default || kind == ProblemKind.Other ? null : kind?.Name),
        ("base", solver.Base),
        ("command", solver.Base is null ? solver.Command : null),
        ("before", solver.Before),
        ("threads", solver.Threads),
        ("value", solver.Values.Select(value => $"{value.Key}={value.Value}")),
        ("parameter_pattern", solver.Values.Count == 0 ? null : solver.ParameterPattern),
        ("solved_exit_code", solver.SolvedRule?.ExitCodes),
        ("solved_pattern", solver.SolvedRule?.Pattern),
        ("verdict_pattern", solver.SolvedRule?.VerdictPattern),
        ("objective_pattern", solver.SolvedRule?.ObjectivePattern),
        ("maximises", solver.SolvedRule is { Maximises: true } ? true : null),
        ("check_command", solver.SolvedRule?.CheckCommand),
        ("cpu_limit", solver.CpuLimit),
        ("output_limit", solver.OutputLimit),
        ("seed", solver.TakesSeed ? seed : null),
        ("timeout", Placeholders.Occurs(Placeholders.Timeout, solver.Command) ? cutoff : null));

    /// <summary>
    /// The digest of a solver's programs. A built-in engine's is that of Selector's version, since its executable may
    /// only start the runtime.
    /// </summary>
    public static string OfProgram(PortfolioSolver solver)
    {
        string own = EngineCall.Of(solver) is null
            ? OfProgram(solver.Command, solver.Folder)
            : Of(("selector", typeof(Digest).Assembly.GetName().Version));
        return solver.Before is null ? own : Of(("before", OfProgram(solver.Before, solver.Folder)), ("solver", own));
    }

    /// <summary>
    /// The digest of a command's program and scripts: the first argument if that is a file, and any with a script's
    /// extension. Other files are left out, since the command may write them.
    /// </summary>
    public static string OfProgram(IReadOnlyList<string> command, string? folder) => Of(
        ("program", IfReadable(Programs.Find(command[0], folder))),
        ("script", ScriptsOf(command, folder).Select(IfReadable)));

    /// <summary>The programs and scripts of some commands, which a rebuild or an upgrade changes.</summary>
    public static IEnumerable<string> FilesOf(IEnumerable<IReadOnlyList<string>> commands, string? folder) => commands
        .SelectMany(own => ScriptsOf(own, folder).Where(IsScript).Prepend(Programs.Find(own[0], folder)))
        .OfType<string>();

    private static IEnumerable<string> ScriptsOf(IReadOnlyList<string> command, string? folder) => command.Skip(1)
        .Where((argument, index) => index == 0 || ScriptName().IsMatch(argument))
        .Select(argument => Path.Combine(folder ?? "", argument));

    // A first argument may as well be a log that the solver writes, or a device.
    private static bool IsScript(string path) =>
        File.Exists(path) && (ScriptName().IsMatch(path) || FileStamp.Of(path) is { Bytes: > 0 });

    // A pipe or a device has no length, and a program may be run without being read.
    private static string? IfReadable(string? path)
    {
        try
        {
            return File.Exists(path) && FileStamp.Of(path) is { Bytes: > 0 } ? OfFile(path) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static string Shortened(byte[] hash) => Convert.ToHexStringLower(hash.AsSpan(0, Bytes));

    [GeneratedRegex(@"\.(awk|dll|jar|jl|js|pl|py|R|rb|sh)$")]
    private static partial Regex ScriptName();
}
