using Selector.Selection.Storage;

namespace Selector.Selection.Rankers;

/// <summary>Scores a solver by its cost over the nearest training instances, as 3S does.</summary>
internal sealed class KnnRanker(LabelledFeatures training, int neighbours) : IRanker
{
    public static KnnRanker Read(DataReader reader, LabelledFeatures training) =>
        new(training, NeighbourCount.Read(reader));

    public double[] Score(ReadOnlySpan<float> features) =>
        training.Performance.TotalCosts(training.Nearest(features, neighbours));

    public void Write(DataWriter writer) => writer.Value(neighbours);
}
