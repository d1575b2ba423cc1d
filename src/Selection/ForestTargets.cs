using System.Numerics.Tensors;
using Selector.Scenarios;

namespace Selector.Selection;

/// <summary>
/// What the trees of <see cref="ForestNeighbours"/> predict: the solvers' log costs, in several transformations
/// (views).
/// </summary>
internal static class ForestTargets
{
    private static readonly View[] Views = [new(0.01, 0.3f), new(0.001, 1), new(0.1, 0.5f), new(0.1, 1)];

    public static int Count => Views.Length;

    /// <summary>For each view, a table of instances by solvers.</summary>
    public static IEnumerable<Table<float>> For(LabelledFeatures training) => Views.Select(view => For(training, view));

    private static Table<float> For(LabelledFeatures training, View view)
    {
        PerformanceMatrix performance = training.Performance;
        var plain = new Table<float>(
            training.Count, performance.Solvers, (i, solver) => performance.Target(i, solver, view.ShortestShare));
        bool timed = performance.Cutoff is not null;
        float[] relevance = timed ? Relevance(plain) : [.. Enumerable.Repeat(1f / plain.Columns, plain.Columns)];
        var means = new float[plain.Rows];
        for (int i = 0; i < plain.Rows; i++)
        {
            for (int solver = 0; solver < plain.Columns; solver++)
            {
                means[i] += relevance[solver] * plain[i, solver];
            }
        }

        float centring = timed ? view.Centring : 1;
        return new Table<float>(plain.Rows, plain.Columns, (i, solver) =>
            MathF.Sqrt(relevance[solver]) * (plain[i, solver] - (centring * means[i])));
    }

    /// <summary>
    /// How much each solver matters, adding up to 1: Σᵢ (eᵢₛ / Eᵢ) · (1 − Eᵢ / solvers), normalised. Here eᵢₛ / Eᵢ is
    /// the softmax of the negated log costs, with e = 1 for the best. The second factor is 0 where all solvers tie.
    /// Splits are wasted on telling apart solvers that would never be chosen.
    /// </summary>
    private static float[] Relevance(Table<float> logCosts)
    {
        // A solver that takes 1.8 times as long as the best counts 1/e as much.
        const float Sharpness = 4;
        float[] relevance = [.. Enumerable.Repeat(1e-6f, logCosts.Columns)];
        var nearness = new float[logCosts.Columns];
        for (int row = 0; row < logCosts.Rows; row++)
        {
            ReadOnlySpan<float> costs = logCosts.Row(row);
            (float least, float total) = (TensorPrimitives.Min(costs), 0);
            for (int solver = 0; solver < costs.Length; solver++)
            {
                total += nearness[solver] = MathF.Exp(Sharpness * (least - costs[solver]));
            }

            for (int solver = 0; solver < costs.Length; solver++)
            {
                relevance[solver] += nearness[solver] / total * (1 - (total / costs.Length));
            }
        }

        float sum = relevance.Sum();
        return Array.ConvertAll(relevance, share => share / sum);
    }

    /// <param name="ShortestShare">
    /// This share of the cutoff is added before taking logs, so that very short times hardly differ.
    /// </param>
    /// <param name="Centring">
    /// The share of the instance's mean that is taken out. At 1 the splits tell only who wins, at 0 also how hard it
    /// is.
    /// </param>
    private sealed record View(double ShortestShare, float Centring);
}
