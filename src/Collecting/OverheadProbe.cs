using Selector.Foundation;
using Selector.Problems;
using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>
/// Measures what a solve costs beyond its solvers, as whole processes of <c>selector solve</c> whose one solver does
/// nothing: starting, reading an instance of the median size, starting a solver and cleaning up.
/// </summary>
internal static class OverheadProbe
{
    private const int MostRounds = 5;
    private const double SecondsWorthSpending = 0.1;

    /// <summary>The median seconds; null where the tool is not installed, or cannot solve this kind.</summary>
    public static double? Measure(Portfolio portfolio, TablePlan plan, CancellationToken cancellation)
    {
        bool isOther = portfolio.Kind == ProblemKind.Other;
        if (!portfolio.Kind.IsBuiltIn)
        {
            return null;
        }

        string[] bySize = [.. plan.Instances.Select(own => own.File.Path).Where(File.Exists).OrderBy(BytesOf)];
        using var folder = new TemporaryFolder("idle.toml", isGuarded: true);
        var idle = new PortfolioSolver("idle", ["true"]) { SolvedRule = isOther ? SolvedRule.ExitZero : null };
        File.WriteAllText(folder.File, new Portfolio([idle]) { Kind = portfolio.Kind }.ToText());
        string[] solve = ["solve", "{instance}", "--portfolio", folder.File, "--cores", "1", "--quiet"];
        var tool = new PortfolioSolver("solve", [.. WellKnownSolvers.SelectorCommand(), .. solve])
        {
            SolvedRule = SolvedRule.ExitZero,
        };
        List<double> seconds = [];
        while (bySize.Length > 0 && seconds.Count < MostRounds && seconds.Sum() < SecondsWorthSpending)
        {
            using var instance = StagedInstance.Open(ProblemKind.Other, bySize[bySize.Length / 2], cancellation);
            RunResult run = new RunRequest(tool, instance, new Limits(plan.Cutoff)).InRace().Run(cancellation);
            if (run.Ending != Ending.Solved)
            {
                return null;
            }

            seconds.Add(run.WallSeconds);
        }

        return seconds.Count == 0 ? null : Math.Round(seconds.Order().ElementAt(seconds.Count / 2), 4);
    }

    /// <summary>The last measurement in a scenario's folder; null if there is none or its file is damaged.</summary>
    public static double? StatedIn(string folder)
    {
        try
        {
            return ScenarioHeader.In(folder)?.SolveOverhead;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static long BytesOf(string path) => FileStamp.Of(path)?.Bytes ?? 0;
}
