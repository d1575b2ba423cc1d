using Selector.Scenarios;

namespace Selector.Selection;

/// <summary>What a learner sees. Instances whose features failed come last, and have costs but no features.</summary>
/// <param name="Features">The prepared features of the first instances.</param>
/// <param name="Performance">The costs on all instances.</param>
internal sealed record LabelledFeatures(Table<float> Features, PerformanceMatrix Performance)
{
    /// <summary>The number of instances that have features.</summary>
    public int Count => Features.Rows;

    /// <summary>The nearest instances, the nearest first. Ties go by the instances' order.</summary>
    public int[] Nearest(ReadOnlySpan<float> features, int count, int except = -1)
    {
        // The bits of floats that are not negative sort as the floats do. The heap holds the nearest so far, negated.
        float[] distances = Distance.ToRows(Features, features);
        var kept = new PriorityQueue<int, long>(count + 1);
        for (int instance = 0; instance < distances.Length; instance++)
        {
            long key = -(((long)BitConverter.SingleToInt32Bits(distances[instance]) << 32) | (uint)instance);
            if (instance != except && kept.Count < count)
            {
                kept.Enqueue(instance, key);
            }
            else if (instance != except)
            {
                kept.EnqueueDequeue(instance, key);
            }
        }

        var nearest = new int[kept.Count];
        for (int i = nearest.Length - 1; i >= 0; i--)
        {
            nearest[i] = kept.Dequeue();
        }

        return nearest;
    }

    /// <summary>
    /// At most <paramref name="most"/> of so many instances, evenly spread, on which to try a setting.
    /// </summary>
    public static int[] Spread(int instances, int most)
    {
        int count = Math.Min(most, instances);
        return [.. Enumerable.Range(0, count).Select(i => (int)((long)i * instances / count))];
    }
}
