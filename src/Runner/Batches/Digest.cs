using System.Security.Cryptography;
using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>
/// Short names for contents, by which a journal knows its work again after files have moved or changed.
/// </summary>
public static class Digest
{
    private const int Bytes = 12;

    /// <summary>Of values that can be written as JSON.</summary>
    public static string Of(params object?[] values) => Shortened(SHA256.HashData(BatchJson.Write(values)));

    /// <summary>Of a file's bytes.</summary>
    /// <exception cref="InputException">It cannot be read.</exception>
    public static string OfFile(string path)
    {
        using FileStream file = InputFile.Open(path);
        return Shortened(SHA256.HashData(new BufferedStream(file, 1 << 16)));
    }

    /// <summary>Of all that a solver is told in a run but the instance. Where it is installed plays no part.</summary>
    public static string OfCall(SolverTask task)
    {
        ArgumentNullException.ThrowIfNull(task);
        PortfolioSolver solver = task.Solver;
        string call = Of(
            solver.Base is null ? solver.Command : [solver.Base],
            solver.Threads,
            solver.Values.Select(value => new[] { value.Key, value.Value }),
            solver.Values.Count == 0 ? null : solver.ParameterPattern,
            solver.SolvedRule?.ExitCodes,
            solver.SolvedRule?.Pattern,
            solver.TakesSeed ? task.Seed : null,
            Placeholders.Occurs(Placeholders.Timeout, solver.Command) ? task.Cutoff : null);
        return solver is { CpuLimit: null, OutputLimit: null } ? call : Of(call, solver.CpuLimit, solver.OutputLimit);
    }

    /// <summary>
    /// Of the program that a command runs, and of its first argument if that is a file, such as a script.
    /// </summary>
    public static string OfProgram(IReadOnlyList<string> command, string? folder)
    {
        ArgumentNullException.ThrowIfNull(command);
        string? script = command is [_, var first, ..] ? Path.Combine(folder ?? "", first) : null;
        try
        {
            return Of(IfFile(Programs.Find(command[0], folder)), IfFile(script));
        }
        catch (InputException)
        {
            // A program may be run without being read.
            return Of();
        }
    }

    private static string? IfFile(string? path) =>
        File.Exists(path) && new FileInfo(path).Length > 0 ? OfFile(path) : null;

    private static string Shortened(byte[] hash) => Convert.ToHexStringLower(hash.AsSpan(0, Bytes));
}
