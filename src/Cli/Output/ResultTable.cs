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

    /// <summary>With several scenarios, each method's means across them.</summary>
    public static void PrintSummary(IReadOnlyList<ScenarioResult> results)
    {
        if (results.Count < 2)
        {
            return;
        }

        Console.WriteLine($"Across {results.Count} scenarios");
        TextTable.Print(
            ["method", "cores", "speedup (geometric mean)", "gap closed (mean)"],
            results
                .SelectMany(
                    scenario => scenario.Results,
                    (s, r) => (r.Method, r.Cores, Speedup: s.Speedup(r.Score), Gap: s.GapClosed(r.Score)))
                .GroupBy(
                    cell => (cell.Method, cell.Cores),
                    (key, cells) =>
                        new[]
                        {
                            key.Method,
                            $"{key.Cores}",
                            Figure(
                                Exp(
                                    cells.Average(cell =>
                                        cell.Speedup is double speedup ? Math.Log(speedup) : (double?)null))),
                            Figure(cells.Average(cell => cell.Gap)),
                        }));

        static double? Exp(double? power) => power is null ? null : Math.Exp(power.Value);
    }

    private static string Figure(double? value) => value switch
    {
        null => "-",
        > -0.005 and < 0 => "0.00",
        _ => $"{value:F2}",
    };
}
