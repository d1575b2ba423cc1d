using Selector.Selection.Storage;
using Selector.Selection.Trees;

namespace Selector.Selection;

/// <summary>
/// Finds an instance's neighbours with trees that predict all solvers' results at once. Instances are near if they
/// share a small branch, so only features that tell who wins count towards the distance.
/// </summary>
internal sealed class ForestNeighbours
{
    private const int TreesPerView = 50;

    // Each tree speaks once for the smallest branch of each of these sizes: families of instances differ in how closely
    // their members resemble one another, and no one size suits all.
    private static readonly int[] BranchSizes = [1, 3];

    private readonly NeighbourTree[] _trees;
    private readonly int _instances;

    private ForestNeighbours(NeighbourTree[] trees, int instances) => (_trees, _instances) = (trees, instances);

    public static ForestNeighbours Fit(TrainingSet training, int seed) =>
        new([.. Grow(training, TreesPerView, seed).Select(NeighbourTree.Of)], training.Count);

    /// <summary>Each prepared feature's share in what the forest explains of the solvers' results.</summary>
    public static double[] Importance(TrainingSet training, int treesPerView, int seed)
    {
        var shares = new double[training.Features.Columns];
        double[][] gains =
            [.. Grow(training, treesPerView, seed).Select(tree => tree.GainOfFeature).Where(gains => gains.Sum() > 0)];
        foreach (double[] ofTree in gains)
        {
            double total = ofTree.Sum() * gains.Length;
            shares = [.. shares.Zip(ofTree, (share, gain) => share + (gain / total))];
        }

        return shares;
    }

    public static ForestNeighbours Read(DataReader reader, TrainingSet training)
    {
        NeighbourTree[] trees = reader.List(() =>
            NeighbourTree.Read(reader, training.Features.Columns, training.Count));
        DataReader.Require(trees.Length > 0, "the forest has no trees");
        return new ForestNeighbours(trees, training.Count);
    }

    /// <summary>A weight for each training instance that has features. They add up to 1.</summary>
    public float[] WeightsFor(ReadOnlySpan<float> features)
    {
        var weights = new float[_instances];
        foreach (NeighbourTree tree in _trees)
        {
            tree.Share(1f / _trees.Length, features, BranchSizes, weights);
        }

        return weights;
    }

    public void Write(DataWriter writer) => writer.List(_trees, tree => tree.Write(writer));

    private static IEnumerable<GrownTree> Grow(TrainingSet training, int treesPerView, int seed)
    {
        var settings = new ForestSettings(treesPerView, LeafSize: 1, FeatureShare: 0.5);
        return ForestTargets
            .For(training)
            .SelectMany(
                (targets, view) =>
                    ExtraTrees.Grow(new Examples(training.Features, targets), settings, unchecked((seed * 16) + view)));
    }
}
