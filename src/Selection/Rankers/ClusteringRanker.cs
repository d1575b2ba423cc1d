using Selector.Selection.Storage;

namespace Selector.Selection.Rankers;

/// <summary>Scores a solver by the distance to the nearest cluster whose best solver it is, as ISAC does.</summary>
internal sealed class ClusteringRanker(LabelledFeatures training, Clusters clusters) : IRanker
{
    private readonly int[] _bestSolvers = clusters.BestSolvers(training.Performance);

    public double[] Score(ReadOnlySpan<float> features) =>
        clusters.Score(features, _bestSolvers, training.Performance.Solvers);

    public void Write(DataWriter writer) => clusters.Write(writer);
}
