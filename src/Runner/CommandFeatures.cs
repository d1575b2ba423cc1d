using System.Globalization;
using Selector.Foundation;
using Selector.Problems;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Runner;

/// <summary>
/// The features that a command prints, as one step. It is limited and cleaned up like a solver's run.
/// </summary>
internal sealed record CommandFeatures(FeatureCommand Program) : IFeatureSource
{
    private const string Step = "features";
    private const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    /// <summary>A changed command or script defines other features.</summary>
    public string Definition => "command/" + Digest.Of(
        ("command", Program.Command), ("program", Digest.OfProgram(Program.Command, Program.Folder)));

    public bool NeedsFile => true;

    // Which features it prints shows only when it runs, and a program that was rebuilt mostly prints the same.
    public Problem? ObstacleTo(IReadOnlyList<string> features, string? definition) => null;

    public FeatureReport Compute(FeatureRequest request, CancellationToken cancellation)
    {
        PortfolioSolver solver =
            new(Step, Program.Command) { Folder = Program.Folder, SolvedRule = SolvedRule.ExitZero };
        var limits = new Limits(request.Seconds) { MemoryBytes = request.MemoryBytes };
        RunResult run = new RunRequest(solver, new StagedInstance(request.Instance, request.Path), limits)
        {
            Processors = request.Processors,
        }.Run(cancellation);
        cancellation.ThrowIfCancellationRequested();
        StepStatus status = run.Ending switch
        {
            Ending.Timeout or Ending.CpuTimeout => StepStatus.Timeout,
            Ending.Memout => StepStatus.Memout,
            _ => StepStatus.Crash,
        };
        return run.Answer.Output is { } output
            ? Interpret(output, run.WallSeconds)
            : Failed(status, run.WallSeconds, run.Detail ?? run.Ending.Word());
    }

    internal static FeatureReport Interpret(string output, double seconds)
    {
        string[] lines = [.. output.TrimStart('\uFEFF').Split('\n', Tidy).Where(line => !IsComment(line))];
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
        if (fault is not null)
        {
            return Failed(StepStatus.Crash, seconds, fault);
        }

        List<double> values = pairs.ConvertAll(pair => Number(pair[1])!.Value);
        return new([new MeasuredStep(Step, StepStatus.Ok, seconds, pairs.ConvertAll(pair => pair[0]), values)]);
    }

    private static FeatureReport Failed(StepStatus status, double seconds, string why) =>
        new([new MeasuredStep(Step, status, seconds, [], [])])
        {
            Failure = status == StepStatus.Crash ? $"the feature command failed: {why}." : null,
        };

    // SATzilla's comment lines start with "c", as in DIMACS. A feature may still be named "c".
    private static bool IsComment(string line) => line is ['#', ..] or "c"
        || (line is ['c', ' ' or '\t', .. var rest] && Number(rest.TrimStart(' ', '\t', '=', ':')) is null);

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
