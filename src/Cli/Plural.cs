namespace Selector.Cli;

/// <summary>A count with its noun: "1 solver", "2 solvers".</summary>
internal static class Plural
{
    public static string Of(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
