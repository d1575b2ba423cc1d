using Selector.Scenarios;
using Selector.Selection.Storage;
using Selector.Selection.Trees;

namespace Selector.Selection.Rankers;

/// <summary>
/// Scores a solver by the votes that it wins, as SATzilla 2011 does. One forest for each pair of solvers predicts the
/// better of the two, and an instance counts for as much as the two differ on it.
/// </summary>
internal sealed class PairwiseRanker(RegressionTrees[] duels, int solvers) : IRanker
{
    private const int Trees = 24;
    private const int LeafSize = 2;

    public static PairwiseRanker Fit(LabelledFeatures training, int seed, CancellationToken cancellation)
    {
        int solvers = training.Performance.Solvers;
        (int First, int Second)[] pairs = [.. Pairs(solvers)];
        var duels = new RegressionTrees[pairs.Length];
        InParallel.For(
            pairs.Length,
            i => duels[i] = FitDuel(training, pairs[i], unchecked((seed * 65_599) + i)),
            cancellation);
        return new PairwiseRanker(duels, solvers);
    }

    public static PairwiseRanker Read(DataReader reader, LabelledFeatures training)
    {
        int solvers = training.Performance.Solvers;
        RegressionTrees[] duels = reader.List(() => RegressionTrees.Read(reader, training.Features.Columns));
        DataReader.Require(duels.Length == (long)solvers * (solvers - 1) / 2, "a pair of solvers has no forest");
        return new PairwiseRanker(duels, solvers);
    }

    public double[] Score(ReadOnlySpan<float> features)
    {
        var scores = new double[solvers];
        int duel = 0;
        foreach ((int first, int second) in Pairs(solvers))
        {
            int lead = duels[duel++].Sum(features) switch { > 0 => 1, < 0 => -1, _ => 0 };
            scores[first] -= lead;
            scores[second] += lead;
        }

        return scores;
    }

    public void Write(DataWriter writer) => writer.List(duels, duel => duel.Write(writer));

    private static IEnumerable<(int First, int Second)> Pairs(int solvers) =>
        Enumerable.Range(0, solvers)
            .SelectMany(second => Enumerable.Range(0, second), (second, first) => (first, second));

    /// <summary>A forest that predicts 1 where the first solver is better, and −1 where the second is.</summary>
    private static RegressionTrees FitDuel(LabelledFeatures training, (int First, int Second) pair, int seed)
    {
        Table<float> costs = training.Performance.Costs;
        int[] rows = [.. Enumerable.Range(0, training.Count).Where(row => Lead(row) != 0)];
        if (rows.Length == 0)
        {
            return new RegressionTrees([], []);
        }

        var settings = new ForestSettings(Trees, LeafSize, FeatureShare: 1 / Math.Sqrt(training.Features.Columns));
        return RegressionTrees.FitForest(
            training.Features.TakeRows(rows),
            [.. rows.Select(row => (float)Math.Sign(Lead(row)))],
            [.. rows.Select(row => Math.Abs(Lead(row)))],
            settings,
            seed);

        float Lead(int row) => costs[row, pair.Second] - costs[row, pair.First];
    }
}
