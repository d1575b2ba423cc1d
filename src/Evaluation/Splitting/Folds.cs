using Selector.Foundation;
using Selector.Scenarios;
using Selector.Selection;

namespace Selector.Evaluation.Splitting;

/// <summary>Gives each instance its fold, counted from 1. Recorded results have no part in that.</summary>
internal static class Folds
{
    private const int Count = 10;

    /// <summary>The scenario's own folds, or random ones where it has none.</summary>
    public static int[] Published(Scenario scenario, int repetition, int seed)
    {
        int repetitions = scenario.Folds?.Columns ?? 1;
        if (repetition < 1 || repetition > repetitions)
        {
            throw new InputException(
                $"{scenario.Name} has no repetition {repetition} of its folds.",
                $"Choose from 1 to {repetitions}.");
        }

        return scenario.Folds is Table<int> folds
            ? [.. Enumerable.Range(0, folds.Rows).Select(instance => folds[instance, repetition - 1])]
            : Random(scenario, seed);
    }

    public static int[] Random(Scenario scenario, int seed)
    {
        int[] drawn = ByName(scenario);
        new SplitMix(seed, stream: -1).Draw(drawn, drawn.Length);
        var folds = new int[drawn.Length];
        for (int place = 0; place < drawn.Length; place++)
        {
            folds[drawn[place]] = (place % Count) + 1;
        }

        return folds;
    }

    /// <summary>Folds that keep each family whole. Those that the user's table gives are kept.</summary>
    public static int[] OfFamilies(Scenario scenario, int[] families, int seed)
    {
        int[] order = ByName(scenario);
        int[] dealt = GroupFolds.Deal(
            Array.ConvertAll(order, instance => families[instance]),
            Count,
            seed,
            place => scenario.Families?[order[place]]?.Fold);
        var folds = new int[order.Length];
        foreach ((int instance, int fold) in order.Zip(dealt))
        {
            folds[instance] = fold;
        }

        return folds;
    }

    // Folds are drawn in the order of the names, so that the order of a file's rows does not matter.
    private static int[] ByName(Scenario scenario) =>
        [.. Enumerable.Range(0, scenario.Instances.Count).OrderBy(i => scenario.Instances[i], StringComparer.Ordinal)];
}
