using Selector.Scenarios;
using Selector.Selection.Storage;
using Selector.Selection.Trees;

namespace Selector.Selection;

/// <summary>
/// Finds an instance's neighbours with trees that predict all solvers' results at once. Instances are near if they
/// share a small branch, so only features that tell who wins count towards the distance.
/// </summary>
internal sealed class ForestNeighbours(NeighbourTree[] forest)
{
    /// <summary>The number of trees over which a plan's feature contributions are summed.</summary>
    public const int TreesForCredit = 64;

    // A tree is grown on at most so many rows, so that training time does not grow with them. The other rows are then
    // sorted into its leaves.
    private const double MostRowsInATree = 4096;

    public static ForestNeighbours Fit(LabelledFeatures training, int trees, int seed, CancellationToken cancellation)
    {
        int treesPerView = (trees + ForestTargets.Count - 1) / ForestTargets.Count;
        return Of(Grow(training, treesPerView, seed, cancellation).Take(trees), training.Features);
    }

    /// <summary>Trees that predict other targets, rows by outputs.</summary>
    public static ForestNeighbours Fit(Table<float> features, Table<float> targets, int trees, int seed) =>
        Of(ExtraTrees.Grow(new Examples(features, targets), SettingsOf(trees, features.Rows), seed), features);

    /// <summary>Each prepared feature's share in what the forest explains of the solvers' results.</summary>
    public static double[] Importance(LabelledFeatures training, int treesPerView, int seed)
    {
        IEnumerable<GrownTree> trees = Grow(training, treesPerView, seed, CancellationToken.None);
        double[][] gains = [.. trees.Select(tree => tree.GainOfFeature).Where(gains => gains.Sum() > 0)];
        double[] totals = [.. gains.Select(ofTree => ofTree.Sum() * gains.Length)];
        return [.. Enumerable.Range(0, training.Features.Columns).Select(ShareOf)];

        double ShareOf(int feature) => gains.Zip(totals, (ofTree, total) => ofTree[feature] / total).Sum();
    }

    public static ForestNeighbours Read(DataReader reader, LabelledFeatures training)
    {
        NeighbourTree[] trees = reader.List(() =>
            NeighbourTree.Read(reader, training.Features.Columns, training.Count));
        DataReader.Require(trees.Length > 0, "the forest has no trees");
        return new ForestNeighbours(trees);
    }

    /// <summary>Shares out a weight among an instance's neighbours, and adds it to theirs.</summary>
    public void Share(float weight, ReadOnlySpan<float> features, ReadOnlySpan<Branch> branches, Span<float> weights)
    {
        foreach (NeighbourTree tree in forest)
        {
            tree.Share(weight / forest.Length, features, branches, weights);
        }
    }

    /// <summary>
    /// For each feature, by how much its splits raise the mean of some values among an instance's neighbours.
    /// </summary>
    /// <param name="features">The instance.</param>
    /// <param name="values">One for each training row.</param>
    public double[] Credits(ReadOnlySpan<float> features, double[] values)
    {
        var credits = new double[features.Length];
        double total = values.Sum();
        foreach (int tree in LabelledFeatures.Spread(forest.Length, TreesForCredit))
        {
            forest[tree].Credit(features, values, total, credits);
        }

        return credits;
    }

    public void Write(DataWriter writer) => writer.List(forest, tree => tree.Write(writer));

    private static ForestNeighbours Of(IEnumerable<GrownTree> trees, Table<float> features) =>
        new([.. trees.Select(tree => NeighbourTree.Of(tree, features))]);

    private static ForestSettings SettingsOf(int trees, int rows) =>
        new(trees, LeafSize: 1, FeatureShare: 0.5, RowShare: Math.Min(1, MostRowsInATree / rows));

    private static IEnumerable<GrownTree> Grow(
        LabelledFeatures training, int treesPerView, int seed, CancellationToken cancellation)
    {
        ForestSettings settings = SettingsOf(treesPerView, training.Count);
        return ForestTargets.For(training).SelectMany((targets, view) =>
        {
            cancellation.ThrowIfCancellationRequested();
            return ExtraTrees.Grow(new Examples(training.Features, targets), settings, unchecked((seed * 16) + view));
        });
    }
}
