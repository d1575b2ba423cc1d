using System.Globalization;

namespace Selector.Runner;

/// <summary>What a feature command gave for one instance.</summary>
/// <param name="Run">How it ended, and what it cost. Unreadable output is <see cref="Ending.Wrong"/>.</param>
/// <param name="Names">The features, as printed; empty unless it ended as <see cref="Ending.Solved"/>.</param>
/// <param name="Values">Their values; NaN where one is missing.</param>
internal sealed record PrintedFeatures(RunResult Run, IReadOnlyList<string> Names, IReadOnlyList<double> Values);

/// <summary>
/// A program that prints an instance's features and exits with 0. It prints a line with a name and a value for each
/// feature, or a CSV header and one row.
/// </summary>
/// <param name="Command">The program and its arguments, with the placeholders of a solver's command.</param>
public sealed record FeatureCommand(IReadOnlyList<string> Command)
{
    private const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    /// <summary>The absolute path of the folder in which it runs; null for the current one.</summary>
    public string? Folder { get; init; }

    /// <summary>Runs it on an instance, under the same guard as a solver.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="limits">What it may use.</param>
    /// <param name="processors">The processors to which it is pinned; empty for any.</param>
    /// <param name="cancellation">Ends the run as <see cref="Ending.Stopped"/>.</param>
    internal PrintedFeatures Run(
        Instance instance, Limits limits, IReadOnlyList<int> processors, CancellationToken cancellation = default)
    {
        var program = new PortfolioSolver("features", Command) { Folder = Folder, SolvedRule = new([0], null) };
        RunResult run = new RunRequest(program, instance, limits) { Processors = processors }.Run(cancellation);
        return run.Answer.Output is { } output
            ? Interpret(run with { Answer = Answer.Unknown }, output)
            : new PrintedFeatures(run, [], []);
    }

    internal static PrintedFeatures Interpret(RunResult run, string output)
    {
        string[] lines = [.. output.TrimStart('\uFEFF').Split('\n', Tidy).Where(line => !line.StartsWith('#'))];
        List<string[]> pairs = IsTable(lines)
            ? [.. Cells(lines[0]).Zip(Cells(lines[1]), (name, value) => new[] { name, value })]
            : [.. lines.Select(line => line.Split([' ', '\t', '=', ':', ',', ';'], Tidy))];
        pairs.RemoveAll(pair => pair is ["instance" or "instance_id", _]);
        string[]? bad = pairs.Find(pair => pair is not [{ Length: > 0 }, var value] || Number(value) is null);
        string? twice = pairs.CountBy(pair => pair.FirstOrDefault("")).FirstOrDefault(name => name.Value > 1).Key;
        string? fault =
            pairs.Count == 0 ? "it printed no features"
            : bad is not null ? $"it printed \"{Excerpt(bad)}\" where a name and a number belong"
            : twice is not null ? $"it printed the feature \"{Excerpt([twice])}\" twice"
            : null;
        return fault is null
            ? new(run, pairs.ConvertAll(pair => pair[0]), pairs.ConvertAll(pair => Number(pair[1])!.Value))
            : new PrintedFeatures(run with { Ending = Ending.Wrong, Detail = fault }, [], []);
    }

    // Two lines of "name,value" look like a table too, but a header does not end in a number.
    private static bool IsTable(string[] lines) =>
        lines is [var header, var row]
        && Cells(header).Length == Cells(row).Length
        && Number(Cells(header)[^1]) is null
        && Number(Cells(row)[^1]) is not null;

    private static string[] Cells(string line) => [.. line.Split(',').Select(cell => cell.Trim().Trim('"'))];

    private static double? Number(string text) =>
        text is "" or "?" or "NA" or "nan" or "-nan" or "inf" or "-inf" ? double.NaN
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? (double.IsFinite(value) ? value : double.NaN)
        : null;

    private static string Excerpt(string[] words) =>
        string.Concat(string.Join(' ', words).Where(letter => !char.IsControl(letter)).Take(60));
}
