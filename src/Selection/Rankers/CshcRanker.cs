using System.Numerics.Tensors;
using Selector.Foundation;
using Selector.Selection.Storage;
using Selector.Selection.Trees;

namespace Selector.Selection.Rankers;

/// <summary>
/// Cost-sensitive hierarchical clustering (Malitsky, Sabharwal, Samulowitz and Sellmann, 2013). A cluster is split at
/// the feature value that most lowers the summed cost of giving each side its one best solver. Many such trees grow on
/// resampled instances, and each votes for the best solver of the new instance's cluster.
/// </summary>
/// <param name="trees">Each leaf holds the number of its solver.</param>
/// <param name="solvers">The number of solvers.</param>
internal sealed class CshcRanker(RegressionTrees trees, int solvers) : IRanker
{
    public static Setting[] Settings => [Setting.Count("trees", 10_000), Setting.Count("leaf", 10_000)];

    public static CshcRanker Fit(LabelledFeatures training, Settings settings, int seed, CancellationToken cancellation)
    {
        (int count, int smallest) = (settings.Count("trees") ?? 100, settings.Count("leaf") ?? 5);
        var grown = new (Tree Tree, float[] Winners)[count];
        InParallel.For(
            count, tree => grown[tree] = new Grower(training, smallest, new SplitMix(seed, tree)).Grow(), cancellation);
        var trees = new RegressionTrees([.. grown.Select(g => g.Tree)], [.. grown.Select(g => g.Winners)]);
        return new CshcRanker(trees, training.Performance.Solvers);
    }

    public static CshcRanker Read(DataReader reader, LabelledFeatures training) =>
        new(RegressionTrees.Read(reader, training.Features.Columns), training.Performance.Solvers);

    public double[] Score(ReadOnlySpan<float> features)
    {
        var scores = new double[solvers];
        for (int tree = 0; tree < trees.Count; tree++)
        {
            scores[Math.Clamp((int)trees.Predict(tree, features), 0, solvers - 1)]--;
        }

        return scores;
    }

    public void Write(DataWriter writer) => trees.Write(writer);

    private sealed class Grower(LabelledFeatures training, int smallest, SplitMix random)
    {
        private readonly List<Split> _splits = [];
        private readonly List<float> _winners = [];
        private readonly int[] _features = [.. Enumerable.Range(0, training.Features.Columns)];
        private SplitMix _random = random;

        public (Tree Tree, float[] Winners) Grow()
        {
            Add([.. Enumerable.Range(0, training.Count).Select(_ => _random.Below(training.Count))]);
            return (new Tree([.. _splits]), [.. _winners]);
        }

        /// <summary>Adds a cluster, and gives its number as the child of a <see cref="Split"/>.</summary>
        private int Add(int[] cluster)
        {
            double[] totals = training.Performance.TotalCosts(cluster);
            int tried = Math.Min(_features.Length, (int)Math.Ceiling(2 * Math.Sqrt(_features.Length)));
            _random.Draw(_features, tried);
            Cut? best = _features.Take(tried).Select(feature => BestCut(cluster, feature, totals)).MinBy(c => c.Cost);
            if (best is null || best.Cost >= totals.Min() - (1e-9 * Math.Abs(totals.Min())))
            {
                _winners.Add(training.Performance.Rank(totals)[0]);
                return ~(_winners.Count - 1);
            }

            int node = _splits.Count;
            _splits.Add(default);
            ILookup<bool, int> sides = cluster.ToLookup(row => training.Features[row, best.Feature] <= best.Threshold);
            _splits[node] = new Split(best.Feature, best.Threshold, Add([.. sides[true]]), Add([.. sides[false]]));
            return node;
        }

        private Cut BestCut(int[] cluster, int feature, double[] totals)
        {
            int[] rows = [.. cluster.OrderBy(row => training.Features[row, feature])];
            (double[] below, double[] above) = (new double[totals.Length], new double[totals.Length]);
            var best = new Cut(feature, 0, double.PositiveInfinity);
            for (int taken = 1; taken <= rows.Length - smallest; taken++)
            {
                training.Performance.AddCosts(rows[taken - 1], below);
                float last = training.Features[rows[taken - 1], feature];
                float next = training.Features[rows[taken], feature];
                if (taken >= smallest && last < next)
                {
                    TensorPrimitives.Subtract(totals, below, above);
                    double cost = TensorPrimitives.Min<double>(below) + TensorPrimitives.Min<double>(above);
                    float middle = (last + next) / 2;
                    best = cost < best.Cost ? new Cut(feature, middle < next ? middle : last, cost) : best;
                }
            }

            return best;
        }

        private sealed record Cut(int Feature, float Threshold, double Cost);
    }
}
