using Selector.Foundation;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Selection.Censoring;

namespace Selector.Solving.Collecting;

/// <summary>What a collection on a budget has learnt.</summary>
public sealed class Lessons
{
    // A solver counts as dropped if its unfinished runs got less than this share of the time of another's.
    private const double DroppedShare = 0.25;

    // More time is worthwhile if it would raise the number of solved instances by this share.
    private const double WorthwhileShare = 0.02;

    internal Lessons(Scenario scenario, Table<RunResult> runs, double spent, int seed)
    {
        Estimate = Imputation.Complete(scenario);
        var seen = Observations.Of(scenario);
        Dropped = [.. DroppedAmong(scenario, runs, seen)];
        int solved = Enumerable.Range(0, seen.Instances).Count(scenario.IsSolvable);
        FurtherInstances = new RunChooser(seen, scenario.FeatureValues, seed).FurtherInstancesWithin(spent);
        IsMoreWorthwhile = FurtherInstances >= Math.Max(1, WorthwhileShare * solved);
    }

    /// <summary>The scenario with its capped and missing runs filled in, as training does it.</summary>
    public Scenario Estimate { get; }

    /// <summary>The solvers that got few long runs, each with the reason.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Dropped { get; }

    /// <summary>The expected number of unsolved instances that doubling the time spent would solve.</summary>
    public double FurtherInstances { get; }

    /// <summary>
    /// Whether <see cref="FurtherInstances"/> is at least 1, and at least 2% of the solved instances.
    /// </summary>
    public bool IsMoreWorthwhile { get; }

    private static IEnumerable<KeyValuePair<string, string>> DroppedAmong(
        Scenario scenario, Table<RunResult> runs, Observations seen)
    {
        int[] instances = [.. Enumerable.Range(0, seen.Instances)];
        double[] unsolvedSeconds =
        [
            .. scenario.Solvers.Select((solver, s) =>
                instances.Where(i => !scenario.IsSolved(i, s)).Sum(i => runs[i, s].WallSeconds * solver.Threads)),
        ];
        foreach ((int s, Solver solver) in scenario.Solvers.Index())
        {
            int faults = instances.Count(i => seen[i, s].Fate == Fate.Failed && runs[i, s].Ending != Ending.Timeout);
            int wins = instances.Count(i => seen[i, s] == (Fate.Solved, seen.BestTimeOn(i)));
            int solves = instances.Count(i => scenario.IsSolved(i, s));
            if (unsolvedSeconds[s] < DroppedShare * unsolvedSeconds.Max()
                && instances.Any(i => scenario.IsUnknown(i, s)))
            {
                yield return new(solver.Name, faults > solves
                    ? $"{Words.Count(faults, "run")} failed, and {solves} succeeded"
                    : $"it solved {Words.Count(solves, "instance")}, and was the fastest on {wins}");
            }
        }
    }
}
