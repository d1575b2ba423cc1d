using Selector.Scenarios;

namespace Selector.Selection.Censoring;

/// <summary>
/// Fills in capped and missing runs, so that any method can train on an incomplete table. Each gets the 0.3 quantile of
/// its finishing time under the <see cref="HazardModel"/>, or a timeout if that is past the cutoff.
/// </summary>
internal static class Imputation
{
    private const int Rounds = 12;

    // Below the median, since a solver that is wrongly given up costs a schedule more than one that is wrongly tried.
    private const double FairChance = 0.3;

    public static Scenario Complete(Scenario scenario)
    {
        if (scenario.Objective != Objective.RunningTime || scenario.LowerBounds is null)
        {
            return scenario;
        }

        var seen = Observations.Of(scenario);
        var model = new HazardModel(seen, NeighbourGraph.Of(scenario.FeatureValues));
        model.Fit(Rounds);
        var runs = new Table<Run>(seen.Instances, seen.Solvers.Count, (i, s) =>
            scenario.IsUnknown(i, s) ? Estimate(model, i, s) : scenario.Runs[i, s]);
        return scenario with { Runs = runs, LowerBounds = null };
    }

    private static Run Estimate(HazardModel model, int instance, int solver) =>
        model.TimeAtChance(instance, solver, FairChance) is var seconds && double.IsFinite(seconds)
            ? new Run(seconds, RunStatus.Ok)
            : new Run(model.Ladder.CapOf(model.Ladder.Levels - 1), RunStatus.Timeout);
}
