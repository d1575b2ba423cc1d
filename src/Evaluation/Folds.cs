using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Evaluation;

/// <summary>Gives each instance its fold. Recorded results have no part in that.</summary>
internal static class Folds
{
    private const int Count = 10;

    /// <summary>The scenario's own folds, or seeded ones where it has none.</summary>
    public static int[] Of(Scenario scenario, int repetition, int seed)
    {
        int repetitions = scenario.Folds?.Columns ?? 1;
        if (repetition < 1 || repetition > repetitions)
        {
            throw new InputException(
                $"{scenario.Name} has no repetition {repetition} of its folds.",
                $"Choose from 1 to {repetitions}.");
        }

        int[] instances = [.. Enumerable.Range(0, scenario.Instances.Count)];
        if (scenario.Folds is Table<int> folds)
        {
            return [.. instances.Select(instance => folds[instance, repetition - 1])];
        }

        // Drawn in the order of the names, so that the order of a file's rows does not matter.
        int[] drawn = [.. instances.OrderBy(instance => scenario.Instances[instance], StringComparer.Ordinal)];
        new SplitMix(seed, stream: -1).Draw(drawn, drawn.Length);
        var seeded = new int[drawn.Length];
        for (int place = 0; place < drawn.Length; place++)
        {
            seeded[drawn[place]] = (place % Count) + 1;
        }

        return seeded;
    }
}
