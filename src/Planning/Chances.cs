using Selector.Scenarios;
using Selector.Scheduling.Hedging;
using Selector.Selection;
using Selector.Selection.Trees;

namespace Selector.Planning;

/// <summary>
/// The chance that a schedule, given as each solver's seconds, gives an answer:
/// <code>
/// chance = (1 − λ) · P(solvable) · P(success | solvable) + λ · mean success on all training instances.
/// </code>
/// P(solvable) is the solvable instances' weight, 2/3 by a forest and 1/3 by nearness. P(success | solvable) goes by
/// nearness alone. λ rises with the distance to the nearest instance, since on a new family no feature foretells
/// success better than the mean does.
/// </summary>
internal sealed class Chances(TrainingData data, int seed)
{
    private const int Trees = 48;

    // λ rises from LeastPart to MostPart between these distances, in typical distances. They are shorter than novelty's
    // thresholds, since neighbours predict hardness over a shorter distance than they predict the winner.
    private const double Near = 0.06;
    private const double Far = 0.26;
    private const double LeastPart = 0.02;
    private const double MostPart = 0.88;

    private static readonly Branch[] Branches = [new(1, 1)];

    // A separate forest, since the method's own predicts the winner and omits the unsolvable instances.
    private readonly Lazy<ForestNeighbours> _hardness = new(() => ForestOfHardness(data, seed));

    /// <summary>The chance where nothing is known of the instance.</summary>
    public double Of(double[] seconds) =>
        Successes(seconds).Sum() / ((double)data.Instances.Count + data.Unsolvable.Rows);

    /// <summary>
    /// The chance where all feature values are missing, as when a feature step solves the instance: the mean over such
    /// training instances, shrunk towards the overall mean.
    /// </summary>
    public double WithoutValues(double[] seconds)
    {
        const int WeightOfMean = 2;
        double[] alike = Successes(seconds)[data.Labelled.Count..];
        return (alike.Sum() + (WeightOfMean * Of(seconds))) / (alike.Length + WeightOfMean);
    }

    public double Of(double[] seconds, float[] features)
    {
        // The chance that any solver solves it, times the chance that this schedule then does.
        float[] distances = data.DistancesTo(features);
        float[] weights = Array.ConvertAll(data.Landscape.Nearness(distances), weight => weight / 3);
        _hardness.Value.Share(2f / 3, features, Branches, weights);
        float[] nearness = data.Landscape.Nearness(distances[..data.Labelled.Count]);
        double local = weights[..nearness.Length].Sum() * nearness.Zip(Successes(seconds), (w, p) => w * p).Sum();
        double far = Math.Clamp(((distances.Min() / data.Landscape.TypicalDistance) - Near) / (Far - Near), 0, 1);
        return Math.Clamp(double.Lerp(local, Of(seconds), double.Lerp(LeastPart, MostPart, far)), 0, 1);
    }

    /// <summary>Trees that predict the log of the best solver's PAR10, and whether it finishes.</summary>
    private static ForestNeighbours ForestOfHardness(TrainingData data, int seed)
    {
        const double Unsolved = 10;
        (Table<float> solved, Table<float> others) = (data.Features, data.Unsolvable);
        double cutoff = data.Everything.Cutoff;
        Table<float> features = new(solved.Rows + others.Rows, solved.Columns, [.. solved.Cells, .. others.Cells]);
        var targets = new Table<float>(features.Rows, 2, (row, target) =>
        {
            double best = row < solved.Rows ? data.Costs.Row(row).ToArray().Min() / cutoff : Unsolved;
            return target == 0 ? (float)Math.Log10(best + 0.01) : best <= 1 ? 2 : 0;
        });
        return ForestNeighbours.Fit(features, targets, Trees, seed);
    }

    /// <summary>For each solvable training instance, the chance of an answer on one like it.</summary>
    private double[] Successes(double[] seconds)
    {
        UncertainRuns runs = data.RunsFor(seconds.Max());
        return [.. data.FeatureRuns.Select((features, i) => features.Presolved ? 1 : runs.ChanceOn(i, seconds))];
    }
}
