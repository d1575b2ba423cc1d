using Selector.Evaluation;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Cli;

/// <summary>The results of a cross-validation, for people.</summary>
internal static class ResultTable
{
    private const string OverallSpeedup = "overall speedup";

    public static void Print(ScenarioResult result)
    {
        Scenario scenario = result.Scenario;
        bool timed = scenario.Objective == Objective.RunningTime;
        string dropped = result.Dropped > 0 ? $" ({result.Dropped} more that no solver solves are left out)" : "";
        string measure = scenario.Objective switch
        {
            Objective.RunningTime => $"cutoff {scenario.Cutoff} {scenario.TimeUnit}",
            Objective.MinimiseQuality => "less is better",
            _ => "more is better",
        };
        string size = $"{scenario.Instances.Count} instances{dropped}, {Words.Count(scenario.Solvers.Count, "solver")}";
        Console.WriteLine($"{scenario.Name}: {size}, {measure}");
        Console.WriteLine(ProtocolOf(result));
        if (result.Seeds.Count > 0)
        {
            Console.WriteLine($"Means over {result.Seeds.Count} seeds, ± their standard deviation.");
        }

        string scoreName = timed ? $"PAR{scenario.Penalty}" : scenario.Measure;
        ScenarioResult[] yardsticks = YardsticksOf(result);
        string best = scenario.Solvers[result.OverallBest.Solvers[0]].Name;
        TextTable.Print(
            [
                "method", "cores", scoreName, "solved", "speedup", "gap closed",
                .. If(result.NeedsOverallBest, OverallSpeedup, "overall gap closed"),
            ],
            [
                Row("single best solver", "1", result.SingleBest),
                .. If<string[]>(result.NeedsOverallBest, Row($"overall best: {best}", "1", result.OverallBest)),
                .. result.Results.Select(own => Figures(own.Method, $"{own.Cores}", own.Score, own.Solved, own)),
                Row("virtual best solver", "", result.VirtualBest),
            ]);
        if (result.UnbeatenSolver is { } unbeaten)
        {
            string cores = Words.Count(result.Results.Min(own => own.Cores), "core");
            Console.WriteLine($"On {cores}, selection does not pay here. Use {unbeaten}.\n");
        }

        PrintWhatWasUnknown(result);
        foreach (MethodResult sought in result.Results.Where(r => r.IsOptimal is not null))
        {
            int[] proven = [.. sought.Outcomes.Where(o => o.IsOptimal == true).Select(o => o.Fold).Distinct()];
            Console.WriteLine(
                $"{sought.Method} on {Words.Count(sought.Cores, "core")} is proven optimal in {proven.Length} of "
                + $"{Words.Count(sought.Outcomes.DistinctBy(outcome => outcome.Fold).Count(), "fold")}.");
        }

        string[] Row(string name, string cores, Baseline own) => Figures(name, cores, own.Score, own.Solved, null);

        string[] Figures(string name, string cores, double score, int solved, MethodResult? own) =>
        [
            name,
            cores,
            Math.Abs(result.VirtualBest.Score) < 10 ? $"{score:F4}" : $"{score:F1}",
            $"{solved}",
            .. yardsticks.SelectMany(yardstick => new[]
            {
                Figure(yardstick.Speedup(score)) + Deviation(yardstick, own, (seed, each) => seed.Speedup(each)),
                Figure(yardstick.GapClosed(score)) + Deviation(yardstick, own, (seed, each) => seed.GapClosed(each)),
            }),
        ];
    }

    /// <summary>Each method's means across several scenarios.</summary>
    public static void PrintSummary(IReadOnlyList<ScenarioResult> results)
    {
        IReadOnlyList<Ranking> rankings = Ranking.Across(results);
        double? RankOf(string method, int cores) => rankings.LastOrDefault(each => each.Cores.SequenceEqual([cores]))
            ?.MeanRanks.FirstOrDefault(own => own.Method == method)?.Rank;
        bool hasOverall = results.Any(result => result.NeedsOverallBest);
        IEnumerable<string[]> rows =
            from scenario in results
            from result in scenario.Results
            group (Scenario: scenario, result.Score) by (result.Method, result.Cores) into cells
            select (string[])
            [
                cells.Key.Method,
                $"{cells.Key.Cores}",
                Figure(GeometricMean(cells.Select(cell => cell.Scenario.Speedup(cell.Score)))),
                Figure(cells.Average(cell => cell.Scenario.GapClosed(cell.Score))),
                Figure(RankOf(cells.Key.Method, cells.Key.Cores)),
                .. If(hasOverall, Figure(GeometricMean(
                    cells.Select(cell => cell.Scenario.AgainstOverallBest().Speedup(cell.Score))))),
            ];
        IEnumerable<string> measures = results.Select(own => own.Scenario.Objective == Objective.RunningTime
            ? $"PAR{own.Scenario.Penalty}"
            : own.Scenario.Measure);
        Console.WriteLine(
            $"Across {results.Count} scenarios, by {string.Join(" or ", measures.Distinct())} on "
            + string.Join(" or ", results.Select(own => own.Folds!.InWords).Distinct()));
        TextTable.Print(
            [
                "method", "cores", "speedup (geometric mean)", "gap closed (mean)", "mean rank",
                .. If(hasOverall, OverallSpeedup),
            ],
            rows);
        if (rankings is [var overall, ..])
        {
            Console.WriteLine(overall.Verdict);
        }
    }

    private static string ProtocolOf(ScenarioResult result)
    {
        FoldFacts folds = result.Folds!;
        string[] sentences =
        [
            $"Measured by {result.MeasureInWords}, on {folds.InWords}" + folds.Kind switch
            {
                FoldKind.Families => $": {folds.Families} in all, {folds.Origin}.",
                FoldKind.Splits => $": {result.Splits.Count}, with an instance counted for each that tests it.",
                _ => ".",
            },
            .. If(folds.Kind == FoldKind.Families || folds.Twins > 0, $"{folds.Twins} instances have a twin."),
        ];
        const string Overall = "\nThe overall figures are against the best single solver on all these instances.";
        return string.Join(' ', sentences) + (result.NeedsOverallBest ? Overall : "");
    }

    private static ScenarioResult[] YardsticksOf(ScenarioResult result) =>
        [result, .. If(result.NeedsOverallBest, result.AgainstOverallBest())];

    private static T[] If<T>(bool isShown, params T[] cells) => isShown ? cells : [];

    private static string Deviation(
        ScenarioResult result, MethodResult? own, Func<ScenarioResult, double, double?> figure) =>
        own is not null && result.SpreadOf(own, figure) is { } spread ? $" ± {spread.Deviation:F2}" : "";

    private static void PrintWhatWasUnknown(ScenarioResult result)
    {
        if (result.Collections.Count > 0)
        {
            double seconds = result.Collections.Average(fold => fold.Seconds);
            double share = seconds / result.Collections.Average(fold => fold.WholeSeconds);
            string unit = result.Scenario.TimeUnit;
            Console.WriteLine($"Each model saw runs for about {seconds:0.#} {unit}: {share:P1} of the whole table.\n");
        }

        if (Uncertainty.Of(result) is { } uncertainty)
        {
            static string Range(Bounds figure) => $"{figure.Low:F2} to {figure.High:F2}";
            Console.WriteLine(uncertainty.Summary);
            Uncertainty[] yardsticks = [.. YardsticksOf(result).Select(Uncertainty.Of).OfType<Uncertainty>()];
            TextTable.Print(
                [
                    "method", "cores", $"PAR{result.Scenario.Penalty}", "speedup",
                    .. If(result.NeedsOverallBest, OverallSpeedup),
                ],
                result.Results.Select(own => (string[])
                [
                    own.Method, $"{own.Cores}", Range(uncertainty.ScoreOf(own)),
                    .. yardsticks.Select(yardstick => Range(yardstick.SpeedupOf(own))),
                ]));
        }
    }

    private static double? GeometricMean(IEnumerable<double?> values) =>
        values.Average(value => value is double known ? Math.Log(known) : (double?)null) is double mean
            ? Math.Exp(mean)
            : null;

    private static string Figure(double? value) => value switch
    {
        null => "-",
        > -0.005 and < 0 => "0.00",
        _ => $"{value:F2}",
    };
}
