using Selector.Scenarios;
using Selector.Selection;

namespace Selector.Planning;

/// <summary>Leaves out the feature steps that cost more than they tell.</summary>
internal static class StepChoice
{
    // A step that costs less than this share of the best possible time is always kept.
    private const double NegligibleShare = 0.03;

    // A few trees suffice to tell a step's importance.
    private const int TreesPerView = 6;

    /// <summary>
    /// A step goes if its cost, as a share of the virtual best solver's time, is more than its features' share in a
    /// forest's importance. It stays if another step needs it, if it alone solves some instance, or if it has the
    /// highest importance.
    /// </summary>
    public static FeatureUse Prune(Scenario scenario, FeatureUse all, int seed)
    {
        int[] solvable = scenario.SolvableInstances();
        Table<double> costs = PerformanceMatrix.CostsOf(scenario);
        double bestTime = solvable.Sum(instance => costs.Row(instance).ToArray().Min());
        FeatureStep[] steps = [.. scenario.Steps.Where(step => all.Steps.Contains(step.Name))];
        FeatureStep[] costly = [.. steps.Where(step => CostShare(step) > NegligibleShare && IsOptional(step))];
        if (costly.Length == 0 || steps.Length == 1)
        {
            return all;
        }

        Dictionary<string, double> importance = Importance(scenario, all, TreesPerView, seed).ToDictionary();
        FeatureStep mostTelling = steps.MaxBy(Tells)!;
        FeatureStep[] kept =
        [
            .. steps.Except(costly.Where(step => step != mostTelling && CostShare(step) > Tells(step))),
        ];
        return new FeatureUse(
            scenario,
            kept.Select(s => s.Name),
            kept.SelectMany(s => s.Provides).Intersect(all.Features));

        double Tells(FeatureStep step) => step.Provides.Sum(importance.GetValueOrDefault);

        double CostShare(FeatureStep step) => solvable.Sum(new FeatureUse(scenario, [step.Name], []).CostOf) / bestTime;

        bool IsOptional(FeatureStep step)
        {
            var without = new FeatureUse(scenario, all.Steps.Except([step.Name]), []);
            return !steps.Any(other => other.Requires.Contains(step.Name))
                && solvable.All(instance => without.Presolves(instance) == all.Presolves(instance));
        }
    }

    /// <summary>The importance of each default feature, the largest first.</summary>
    public static IEnumerable<(string Feature, double Share)> Importance(Scenario scenario, int seed) =>
        Importance(scenario, FeatureUse.Of(scenario, scenario.DefaultSteps, only: null), treesPerView: 25, seed)
            .OrderByDescending(feature => feature.Share);

    /// <summary>
    /// Each feature's share in what a forest explains of the solvers' results. Constant ones are left out.
    /// </summary>
    private static IEnumerable<(string Feature, double Share)> Importance(
        Scenario scenario, FeatureUse use, int treesPerView, int seed)
    {
        var data = TrainingData.Of(scenario, use);
        IReadOnlyList<string> names = use.Features;
        double[] shares =
            data.Labelled.Count > 0 ? ForestNeighbours.Importance(data.Labelled, treesPerView, seed) : [];
        return data.FeatureScaling.Sources.Zip(shares, (feature, share) => (names[feature], share));
    }
}
