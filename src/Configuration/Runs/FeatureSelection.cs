using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using Selector.Runner.Batches;

namespace Selector.Configuration.Runs;

/// <summary>Feature selection for the forest that predicts times: a few features, as ranks.</summary>
internal static class FeatureSelection
{
    /// <summary>With more, a tree would seldom try a split on a parameter.</summary>
    private const int MostKept = 7;

    /// <summary>A row for each instance. The rows are empty unless most instances have features.</summary>
    public static float[][] Of(MeasuredFeatures[] instances)
    {
        string[] names = [.. instances.SelectMany(i => i.Steps).SelectMany(step => step.Features).Distinct()];
        return Reduce([.. instances.Select(instance => instance.ValuesOf(names))]);
    }

    /// <summary>Turns each feature into ranks, and keeps those that best explain all the others.</summary>
    public static float[][] Reduce(double[][] rows)
    {
        float[][] columns =
        [
            .. Enumerable.Range(0, rows[0].Length)
                .Select(feature => Array.ConvertAll(rows, row => row[feature]))
                .Where(values => values.Count(double.IsFinite) * 2 > values.Length)
                .Select(CentredRanks),
        ];
        float[][] kept = [.. MostTelling(columns).Take(MostKept).Select(feature => columns[feature])];
        return [.. rows.Select((_, row) => kept.Select(column => column[row]).ToArray())];
    }

    /// <summary>The share of the values below each, less the share above it. A missing value gets 0.</summary>
    private static float[] CentredRanks(double[] values)
    {
        var ranks = new Queue<double>(values.Where(double.IsFinite).Ranks());
        double middle = (ranks.Count + 1) / 2.0;
        return Array.ConvertAll(
            values, value => double.IsFinite(value) ? (float)(2 * (ranks.Dequeue() - middle) / values.Length) : 0);
    }

    /// <summary>
    /// Greedy column subset selection: takes the column c with the largest Σⱼ (c · cⱼ)² / (c · c), and projects it out
    /// of all columns, as Gram–Schmidt does.
    /// </summary>
    private static IEnumerable<int> MostTelling(float[][] columns)
    {
        const float Nothing = 1e-4f;
        float[][] left = [.. columns.Select(column => column.ToArray())];
        while (Enumerable.Range(0, left.Length).Where(i => Dot(left[i], left[i]) > Nothing).ToArray() is [_, ..] open)
        {
            int best = open.MaxBy(i => left.Sum(other => Math.Pow(Dot(left[i], other), 2)) / Dot(left[i], left[i]));
            yield return best;
            float[] axis = [.. left[best]];
            foreach (float[] column in left)
            {
                TensorPrimitives.MultiplyAdd(axis, -Dot(axis, column) / Dot(axis, axis), column, column);
            }
        }
    }

    private static float Dot(float[] a, float[] b) => TensorPrimitives.Dot(a, b);
}
