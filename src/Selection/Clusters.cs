using System.Numerics.Tensors;
using Selector.Scenarios;
using Selector.Selection.Storage;

namespace Selector.Selection;

/// <summary>The training instances, grouped around centres in feature space.</summary>
internal sealed class Clusters
{
    private const int FewestMembers = 4;
    private const int MostProbes = 1000;

    private static readonly int[] Candidates = [2, 4, 8, 16, 32, 64, 128];

    private readonly Table<float> _centres;
    private readonly int[] _clusterOf;

    private Clusters(Table<float> centres, LabelledFeatures training)
    {
        _centres = centres;
        _clusterOf = [.. Enumerable.Range(0, training.Count).Select(row => NearestTo(training.Features.Row(row)))];
        ILookup<int, int> members = Enumerable.Range(0, training.Count).ToLookup(row => _clusterOf[row]);
        Members = [.. Enumerable.Range(0, centres.Rows).Select(cluster => members[cluster].ToArray())];
    }

    public static Setting Setting => Setting.Count("clusters", 10_000);

    /// <summary>The instances of each cluster. A cluster may have none.</summary>
    public IReadOnlyList<int[]> Members { get; }

    /// <summary>
    /// Runs k-means for several k, and keeps the clusters whose other members best predict each instance.
    /// </summary>
    public static Clusters Fit(LabelledFeatures training, Settings settings, int seed, CancellationToken cancellation)
    {
        int distinct = Distance.ToRows(training.Features, training.Features.Row(0)).Distinct().Count();
        var best = new Clusters(training.Features.TakeRows([0]), training);
        if (settings.Count("clusters") is int wanted)
        {
            int possible = Math.Min(wanted, distinct);
            return possible > 1 ? new Clusters(MlNet.KMeansCentres(training.Features, possible, seed), training) : best;
        }

        double leastLoss = best.HeldOutLoss(training);
        foreach (int count in Candidates.Where(count => count <= distinct && count * FewestMembers <= training.Count))
        {
            cancellation.ThrowIfCancellationRequested();
            var clusters = new Clusters(MlNet.KMeansCentres(training.Features, count, seed), training);
            double loss = clusters.HeldOutLoss(training);
            (best, leastLoss) = loss < leastLoss ? (clusters, loss) : (best, leastLoss);
        }

        return best;
    }

    public static Clusters Read(DataReader reader, LabelledFeatures training)
    {
        Table<float> centres = reader.Table<float>(null, training.Features.Columns);
        DataReader.Require(centres.Rows > 0 && centres.Rows <= training.Count, "the number of clusters is wrong");
        return new Clusters(centres, training);
    }

    public float[] DistancesTo(ReadOnlySpan<float> features) => Distance.ToRows(_centres, features);

    public int NearestTo(ReadOnlySpan<float> features) => TensorPrimitives.IndexOfMin<float>(DistancesTo(features));

    /// <summary>For each solver, the distance to the nearest centre whose best solver it is.</summary>
    public double[] Score(ReadOnlySpan<float> features, int[] bestSolvers, int solvers) =>
        Rankers.NearestRanker.LeastDistances(DistancesTo(features), bestSolvers, solvers);

    public int[] BestSolvers(PerformanceMatrix performance) =>
        [.. Members.Select(members => performance.Rank(performance.TotalCosts(members))[0])];

    public void Write(DataWriter writer) => writer.Table(_centres);

    private double HeldOutLoss(LabelledFeatures training)
    {
        PerformanceMatrix performance = training.Performance;
        double[][] totals = [.. Members.Select(performance.TotalCosts)];
        int[] bestSolvers = BestSolvers(performance);
        var loss = new RankingLoss(performance);
        foreach (int instance in LabelledFeatures.Spread(training.Count, MostProbes))
        {
            int cluster = _clusterOf[instance];
            double[] others = [.. totals[cluster]];
            performance.AddCosts(instance, others, weight: -1);
            int[] without = [.. bestSolvers];
            without[cluster] = performance.Rank(others)[0];
            loss.Add(instance, Score(training.Features.Row(instance), without, performance.Solvers));
        }

        return loss.Value;
    }
}
