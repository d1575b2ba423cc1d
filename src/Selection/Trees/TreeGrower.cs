using System.Numerics;
using System.Runtime.CompilerServices;
using Selector.Foundation;

namespace Selector.Selection.Trees;

/// <summary>
/// Grows extremely randomised trees one after another, in buffers that it keeps. A node tries one random threshold on
/// each of some random features, and takes the one that lowers the weighted squared error most.
/// </summary>
internal sealed class TreeGrower(Examples examples, ForestSettings settings)
{
    private readonly int _tries = Math.Max(1, (int)(settings.FeatureShare * examples.Features));
    private readonly int[] _rows = new int[examples.Rows];
    private readonly int[] _features = new int[examples.Features];
    private readonly List<Split> _splits = [];

    // These hold the current node's rows side by side, so that each try reads them in order.
    private readonly float[] _values = new float[examples.Rows];
    private readonly float[] _weights = new float[examples.Rows];
    private readonly Vector<float>[] _residuals = new Vector<float>[examples.Targets.Length];
    private readonly int[] _side = new int[examples.Rows + 1];
    private SplitMix _random;

    public GrownTree Grow(SplitMix random)
    {
        _random = random;
        _splits.Clear();
        Number(_features);
        Number(_rows);
        int sample = Math.Min(_rows.Length, (int)Math.Ceiling(settings.RowShare * _rows.Length));
        _random.Draw(_rows, sample);

        var leafOfRow = new int[examples.Rows];
        Array.Fill(leafOfRow, -1);
        var gains = new double[examples.Features];
        List<int> borders = [];
        var open = new Stack<Node>([new Node(0, sample, Parent: -1, IsAbove: false)]);
        for (int leaves = 0; open.TryPop(out Node node);)
        {
            Span<int> rows = _rows.AsSpan(node.First, node.Count);
            Cut cut = BestCut(rows);
            Attach(node, cut.Gain > 0 ? _splits.Count : ~leaves);
            if (cut.Gain > 0)
            {
                int atMost = Partition(rows, cut);
                open.Push(new Node(node.First + atMost, node.Count - atMost, _splits.Count, IsAbove: true));
                open.Push(new Node(node.First, atMost, _splits.Count, IsAbove: false));
                _splits.Add(new Split(cut.Feature, cut.Threshold, 0, 0));
                borders.Add(node.First + atMost);
                gains[cut.Feature] += cut.Gain;
                continue;
            }

            foreach (int row in rows)
            {
                leafOfRow[row] = leaves;
            }

            leaves++;
        }

        return new GrownTree(new Tree([.. _splits]), leafOfRow, _rows[..sample], [.. borders], gains);
    }

    private static void Number(Span<int> items)
    {
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = i;
        }
    }

    private void Attach(Node node, int child)
    {
        if (node.Parent >= 0)
        {
            Split parent = _splits[node.Parent];
            _splits[node.Parent] = node.IsAbove ? parent with { Above = child } : parent with { AtMost = child };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cut BestCut(ReadOnlySpan<int> rows)
    {
        Cut best = default;
        if (rows.Length < 2 * settings.LeafSize || !TryCentre(rows, out float weight))
        {
            return best;
        }

        // A feature that is constant here does not count as a try.
        for (int drawn = 0, tried = 0; drawn < _features.Length && tried < _tries; drawn++)
        {
            _random.Draw(_features.AsSpan(drawn), 1);
            (float least, float most) = Gather(examples.Column(_features[drawn]), rows);
            if (least < most)
            {
                tried++;
                float threshold = least + (_random.Fraction() * (most - least));
                float gain = Gain(rows.Length, threshold, weight);
                best = gain > best.Gain ? new Cut(_features[drawn], threshold, gain) : best;
            }
        }

        return best;
    }

    /// <summary>
    /// Fills in the weighted differences from the node's mean; false if all rows have the same targets.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryCentre(ReadOnlySpan<int> rows, out float weight)
    {
        weight = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            weight += _weights[i] = examples.Weights[rows[i]];
        }

        Vector<float>[] targets = examples.Targets;
        int width = examples.VectorsPerRow;
        bool differ = false;
        for (int part = 0; part < width; part++)
        {
            Vector<float> first = targets[(rows[0] * width) + part];
            Vector<float> sum = Vector<float>.Zero;
            Span<Vector<float>> residuals = _residuals.AsSpan(part * rows.Length, rows.Length);
            for (int i = 0; i < rows.Length; i++)
            {
                residuals[i] = targets[(rows[i] * width) + part] - first;
                differ |= residuals[i] != Vector<float>.Zero;
                sum += residuals[i] * _weights[i];
            }

            Vector<float> mean = sum / weight;
            for (int i = 0; i < rows.Length; i++)
            {
                residuals[i] = (residuals[i] - mean) * _weights[i];
            }
        }

        return differ;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (float Least, float Most) Gather(ReadOnlySpan<float> column, ReadOnlySpan<int> rows)
    {
        Span<float> values = _values.AsSpan(0, rows.Length);
        (float least, float most) = (float.MaxValue, float.MinValue);
        for (int i = 0; i < rows.Length; i++)
        {
            float value = values[i] = column[rows[i]];
            (least, most) = (float.MinNative(least, value), float.MaxNative(most, value));
        }

        return (least, most);
    }

    // The residuals add up to zero, so one side's sum gives the other's, and the fall in squared error with it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Gain(int count, float threshold, float weight)
    {
        int[] side = _side;
        int atMost = 0;
        ReadOnlySpan<float> values = _values.AsSpan(0, count);
        for (int i = 0; i < values.Length; i++)
        {
            side[atMost] = i;
            atMost += values[i] <= threshold ? 1 : 0;
        }

        if (atMost < settings.LeafSize || count - atMost < settings.LeafSize)
        {
            return 0;
        }

        ReadOnlySpan<int> left = side.AsSpan(0, atMost);
        float leftWeight = 0;
        foreach (int i in left)
        {
            leftWeight += _weights[i];
        }

        Vector<float> squares = Vector<float>.Zero;
        for (int part = 0; part < examples.VectorsPerRow; part++)
        {
            ReadOnlySpan<Vector<float>> residuals = _residuals.AsSpan(part * count, count);
            Vector<float> sum = Vector<float>.Zero;
            foreach (int i in left)
            {
                sum += residuals[i];
            }

            squares += sum * sum;
        }

        return leftWeight < weight ? Vector.Sum(squares) * weight / (leftWeight * (weight - leftWeight)) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Partition(Span<int> rows, Cut cut)
    {
        ReadOnlySpan<float> column = examples.Column(cut.Feature);
        int atMost = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            int row = rows[i];
            (rows[i], rows[atMost]) = (rows[atMost], row);
            atMost += column[row] <= cut.Threshold ? 1 : 0;
        }

        return atMost;
    }

    private readonly record struct Node(int First, int Count, int Parent, bool IsAbove);

    private readonly record struct Cut(int Feature, float Threshold, float Gain);
}
