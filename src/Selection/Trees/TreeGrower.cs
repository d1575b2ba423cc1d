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
    // n rows have 2ⁿ⁻¹ − 1 bipartitions. Up to here these fit a 64-bit mask, by which repeated ones are skipped.
    private const int FewRows = 7;

    private readonly int _tries = Math.Max(1, (int)(settings.FeatureShare * examples.Features));
    private readonly int[] _rows = new int[examples.Rows];
    private readonly uint[] _side = new uint[Examples.Groups(examples.Rows, RandomCuts.RowsPerWord)];
    private readonly RandomCuts _cuts = new(examples);
    private readonly Residuals _residuals = new(examples);
    private readonly List<Split> _splits = [];
    private SplitMix _random;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GrownTree Grow(SplitMix random)
    {
        _random = random;
        _splits.Clear();
        for (int row = 0; row < _rows.Length; row++)
        {
            _rows[row] = row;
        }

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
                int atMost = Partition(rows, cut.Feature);
                open.Push(new Node(node.First + atMost, node.Count - atMost, _splits.Count, IsAbove: true));
                open.Push(new Node(node.First, atMost, _splits.Count, IsAbove: false));
                _splits.Add(new Split(cut.Feature, _cuts.ThresholdOf(cut.Feature), 0, 0));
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
        if (rows.Length < 2 * settings.LeafSize || !_residuals.TryCentre(rows))
        {
            return best;
        }

        Span<int> varying = _cuts.Draw(rows, ref _random);
        Span<uint> side = _side.AsSpan(0, Examples.Groups(rows.Length, RandomCuts.RowsPerWord));
        ulong untried = rows.Length <= FewRows ? ulong.MaxValue >> (64 - (1 << (rows.Length - 1))) & ~1ul : 1;
        for (int tried = 0; tried < Math.Min(_tries, varying.Length) && untried != 0; tried++)
        {
            int drawn = tried + _random.Below(varying.Length - tried);
            int feature = varying[drawn];
            varying[drawn] = varying[tried];
            if (rows.Length <= FewRows && !IsNew(_cuts.Above(feature, 0), rows.Length, ref untried))
            {
                continue;
            }

            float gain = SmallerSide(feature, rows.Length, side) >= settings.LeafSize ? _residuals.Gain(side) : 0;
            best = gain > best.Gain ? new Cut(feature, gain) : best;
        }

        return best;
    }

    /// <summary>Whether a bipartition is untried. It is then marked as tried.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNew(uint above, int rows, ref ulong untried)
    {
        // A bipartition's number is the bit mask of the side without the last row.
        ulong parting = 1ul << (int)Math.Min(above, above ^ ((1u << rows) - 1));
        bool isNew = (untried & parting) != 0;
        untried &= ~parting;
        return isNew;
    }

    /// <summary>Sets the bits of the rows on the smaller side of a feature's cut, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SmallerSide(int feature, int rows, Span<uint> side)
    {
        int above = 0;
        for (int word = 0; word < side.Length; word++)
        {
            above += BitOperations.PopCount(side[word] = _cuts.Above(feature, word));
        }

        uint flip = (uint)((rows - (2 * above)) >> 31);
        foreach (ref uint word in side)
        {
            word ^= flip;
        }

        side[^1] &= uint.MaxValue >> (-rows & (RandomCuts.RowsPerWord - 1));
        return int.Min(above, rows - above);
    }

    /// <summary>Moves the rows that are at most the feature's threshold to the front, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Partition(Span<int> rows, int feature)
    {
        int atMost = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            uint bits = _cuts.Above(feature, i / RandomCuts.RowsPerWord);
            (rows[i], rows[atMost]) = (rows[atMost], rows[i]);
            atMost += (int)(~bits >> (i % RandomCuts.RowsPerWord)) & 1;
        }

        return atMost;
    }

    private readonly record struct Node(int First, int Count, int Parent, bool IsAbove);

    private readonly record struct Cut(int Feature, float Gain);
}
