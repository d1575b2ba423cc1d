using System.Numerics.Tensors;
using Selector.Cnf;
using Selector.Features;
using Selector.Runner;

namespace Selector.Configuration.Runs;

/// <summary>The few features by which the model tells the training instances apart.</summary>
internal static class InstanceFeatures
{
    /// <summary>With more, a tree would seldom try a split on a parameter.</summary>
    private const int MostKept = 7;

    private static readonly FeatureOptions Cheap = new() { Steps = [BaseStep.Basic, BaseStep.KLB], Simplify = false };

    /// <summary>A row for each training instance. The rows are empty unless most are done within the time.</summary>
    public static float[][] Compute(InstanceSplit split, Portfolio portfolio, double seconds, CancellationToken cancel)
    {
        // Held-out instances are read too, so that a faulty one is refused now and not when the budget is spent.
        string[] paths = split.Paths;
        using CancellationTokenSource timer = Alarm.After(seconds, cancel);
        var rows = new IReadOnlyList<double>[paths.Length];
        Array.Fill(rows, []);
        try
        {
            ParallelOptions options = new() { CancellationToken = timer.Token, MaxDegreeOfParallelism = Machine.Cores };
            Parallel.For(0, paths.Length, options, i => rows[i] = Of(paths[i], portfolio, seconds, timer.Token));
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            // The search goes on with the rows that there are.
        }
        catch (AggregateException failures)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return Reduce(rows[..split.Training]);
    }

    /// <summary>Turns each feature into ranks, and keeps those that best explain all the others.</summary>
    internal static float[][] Reduce(IReadOnlyList<double>[] rows)
    {
        float[][] columns =
        [
            .. Enumerable.Range(0, rows.Max(row => row.Count))
                .Select(feature => rows.Select(row => feature < row.Count ? row[feature] : double.NaN).ToArray())
                .Where(values => values.Count(double.IsNaN) * 2 < values.Length)
                .Select(CentredRanks),
        ];
        float[][] kept = [.. MostTelling(columns).Take(MostKept).Select(feature => columns[feature])];
        return [.. rows.Select((_, row) => kept.Select(column => column[row]).ToArray())];
    }

    private static IReadOnlyList<double> Of(string path, Portfolio portfolio, double seconds, CancellationToken cancel)
    {
        if (portfolio.FeatureCommand is FeatureCommand command)
        {
            using var instance = Instance.Open(path, portfolio, cancel);
            return command.Run(instance, new Limits(seconds), [], cancel).Values;
        }

        if (!portfolio.IsSat)
        {
            return [];
        }

        Extraction extraction = FeatureExtractor.Extract(DimacsFile.Read(path, cancel).Formula, Cheap, cancel);
        return [.. extraction.Steps.SelectMany(step => step.Values)];
    }

    /// <summary>The share of the values below each, less the share above it. A missing value gets 0.</summary>
    private static float[] CentredRanks(double[] values)
    {
        Dictionary<double, float> ranks = values.Where(double.IsFinite).Order().Index()
            .GroupBy(entry => entry.Item, entry => entry.Index)
            .ToDictionary(ties => ties.Key, ties => (float)ties.Average());
        float middle = (values.Count(double.IsFinite) - 1) / 2f;
        return [.. values.Select(value => 2 * (ranks.GetValueOrDefault(value, middle) - middle) / values.Length)];
    }

    /// <summary>Each time, the column that explains most of what the earlier ones leave unexplained.</summary>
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
