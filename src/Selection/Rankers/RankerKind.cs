using Selector.Selection.Storage;

namespace Selector.Selection.Rankers;

/// <summary>A way of ranking solvers, from Lindauer, Hoos, Hutter and Leyton-Brown (2018), section 8.2.2.</summary>
/// <param name="Name">The value of <c>--method</c>.</param>
/// <param name="Summary">What it does, for the help.</param>
/// <param name="Fit">Learns from a training set, with a seed.</param>
/// <param name="Read">Reads what the fitted ranker wrote.</param>
/// <param name="UsesFeatures">Whether it looks at the instance at all.</param>
internal sealed record RankerKind(
    string Name,
    string Summary,
    Func<TrainingSet, int, CancellationToken, IRanker> Fit,
    Func<DataReader, TrainingSet, IRanker> Read,
    bool UsesFeatures = true)
{
    public static IReadOnlyList<RankerKind> All { get; } =
    [
        new(
            "single-best",
            "the solvers that are best on average",
            (training, _, _) => new SingleBestRanker(training),
            (_, training) => new SingleBestRanker(training),
            UsesFeatures: false),
        new(
            "knn",
            "the solvers that are best over the nearest training instances",
            (training, seed, _) => new KnnRanker(training, NeighbourCount.Choose(training, seed)),
            KnnRanker.Read),
        new(
            "nearest",
            "the winners of the nearest training instances",
            (training, _, _) => new NearestRanker(training),
            (_, training) => new NearestRanker(training)),
        new(
            "clustering",
            "the winners of the nearest clusters",
            (training, seed, cancellation) =>
                new ClusteringRanker(training, Clusters.Fit(training, seed, cancellation)),
            (reader, training) => new ClusteringRanker(training, Clusters.Read(reader, training))),
        new("regression", "the solvers with the least predicted time", RegressionRanker.Fit, RegressionRanker.Read),
        new("pairwise", "the solvers that win the most predicted duels", PairwiseRanker.Fit, PairwiseRanker.Read),
    ];
}
