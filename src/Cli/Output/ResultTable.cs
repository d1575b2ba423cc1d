using Selector.Evaluation;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Cli;

/// <summary>The results of a cross-validation, for people.</summary>
internal static class ResultTable
{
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
        TextTable.Print(
            ["method", "cores", timed ? "PAR10" : scenario.Measure, "solved", "speedup", "gap closed"],
            [
                Row("single best solver", "1", result.SingleBest.Score, result.SingleBest.Solved),
                .. result.Results.Select(r => Row(r.Method, $"{r.Cores}", r.Score, r.Solved)),
                Row("virtual best solver", "", result.VirtualBest.Score, result.VirtualBest.Solved),
            ]);

        string[] Row(string name, string cores, double score, int solved) =>
        [
            name,
            cores,
            Math.Abs(result.VirtualBest.Score) < 10 ? $"{score:F4}" : $"{score:F1}",
            $"{solved}",
            Figure(result.Speedup(score)),
            Figure(result.GapClosed(score)),
        ];
    }

    /// <summary>Each method's means across several scenarios.</summary>
    public static void PrintSummary(IReadOnlyList<ScenarioResult> results)
    {
        IEnumerable<string[]> rows =
            from scenario in results
            from result in scenario.Results
            group (Speedup: scenario.Speedup(result.Score), Gap: scenario.GapClosed(result.Score))
                by (result.Method, result.Cores) into cells
            select new[]
            {
                cells.Key.Method,
                $"{cells.Key.Cores}",
                Figure(GeometricMean([.. cells.Select(cell => cell.Speedup).OfType<double>()])),
                Figure(cells.Average(cell => cell.Gap)),
            };
        Console.WriteLine($"Across {results.Count} scenarios");
        TextTable.Print(["method", "cores", "speedup (geometric mean)", "gap closed (mean)"], rows);
    }

    private static double? GeometricMean(double[] values) =>
        values.Length == 0 ? null : Math.Exp(values.Average(Math.Log));

    private static string Figure(double? value) => value switch
    {
        null => "-",
        > -0.005 and < 0 => "0.00",
        _ => $"{value:F2}",
    };
}
