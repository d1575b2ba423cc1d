using Selector.Scenarios;
using Selector.Selection.Storage;

namespace Selector.Selection.Trees;

/// <summary>The smallest branch of at least so many rows, and the part of a weight that they share.</summary>
internal readonly record struct Branch(int Size, float Part);

/// <summary>A tree that knows which training rows lie in each of its branches.</summary>
/// <param name="tree">The tree.</param>
/// <param name="rows">The rows, in an order in which those of every branch are side by side.</param>
/// <param name="borders">For each split, the place in <paramref name="rows"/> at which its upper branch begins.</param>
internal sealed class NeighbourTree(Tree tree, int[] rows, int[] borders)
{
    /// <summary>A tree that was grown on some of the rows takes the others into its leaves.</summary>
    public static NeighbourTree Of(GrownTree grown, Table<float> features)
    {
        Tree tree = grown.Tree;
        if (grown.Rows.Length == features.Rows)
        {
            return new NeighbourTree(tree, grown.Rows, grown.Borders);
        }

        // A counting sort. The leaves are numbered from the lowest branch to the highest.
        int[] leaves = [.. grown.LeafOfRow.Select((leaf, row) => leaf >= 0 ? leaf : tree.LeafOf(features.Row(row)))];
        var starts = new int[tree.Leaves];
        Array.ForEach(leaves, leaf => starts[leaf]++);
        for (int leaf = 1; leaf < starts.Length; leaf++)
        {
            starts[leaf] += starts[leaf - 1];
        }

        var rows = new int[leaves.Length];
        for (int row = rows.Length - 1; row >= 0; row--)
        {
            rows[--starts[leaves[row]]] = row;
        }

        return new NeighbourTree(tree, rows, [.. grown.Borders.Select(border => starts[leaves[grown.Rows[border]]])]);
    }

    public static NeighbourTree Read(DataReader reader, int features, int rowCount)
    {
        (Tree tree, int[] rows, int[] borders) = (
            Tree.Read(reader, features),
            reader.Array<int>(),
            reader.Array<int>());
        bool sound = borders.Length == tree.Splits.Length && rows.Length == rowCount
            && !rows.AsSpan().ContainsAnyExceptInRange(0, rowCount - 1);
        DataReader.Require(sound, "a tree's rows are malformed");
        return new NeighbourTree(tree, rows, borders);
    }

    /// <summary>
    /// Follows the features down the tree. For each of the <paramref name="branches"/>, which rise in size, the rows of
    /// that branch on the way share its part of the weight equally.
    /// </summary>
    public void Share(float weight, ReadOnlySpan<float> features, ReadOnlySpan<Branch> branches, Span<float> weights)
    {
        ReadOnlySpan<Split> splits = tree.Splits;
        (int node, int first, int end) = (0, 0, rows.Length);
        for (int i = branches.Length - 1; i >= 0; i--)
        {
            while ((uint)node < splits.Length)
            {
                ref readonly Split split = ref splits[node];
                int border = Math.Clamp(borders[node], first, end);
                bool atMost = features[split.Feature] <= split.Threshold;
                if ((atMost ? border - first : end - border) < branches[i].Size)
                {
                    break;
                }

                (node, first, end) = atMost ? (split.AtMost, first, border) : (split.Above, border, end);
            }

            float each = weight * branches[i].Part / (end - first);
            foreach (int row in each > 0 ? rows.AsSpan(first..end) : [])
            {
                weights[row] += each;
            }
        }
    }

    /// <summary>
    /// Follows the features down the tree, and credits each split with the change in the values' mean.
    /// </summary>
    /// <param name="features">The instance.</param>
    /// <param name="values">One for each row.</param>
    /// <param name="total">Their sum.</param>
    /// <param name="credits">One for each feature, which is added to.</param>
    public void Credit(ReadOnlySpan<float> features, double[] values, double total, Span<double> credits)
    {
        // Splits near the leaves separate single rows by an arbitrary feature, so they get no credit.
        const int SmallestBranch = 3;
        (int node, int first, int end) = (0, 0, rows.Length);
        while ((uint)node < tree.Splits.Length)
        {
            Split split = tree.Splits[node];
            (int border, double mean) = (Math.Clamp(borders[node], first, end), total / (end - first));
            bool atMost = features[split.Feature] <= split.Threshold;
            foreach (int row in atMost ? rows.AsSpan(border..end) : rows.AsSpan(first..border))
            {
                total -= values[row];
            }

            (node, first, end) = atMost ? (split.AtMost, first, border) : (split.Above, border, end);
            if (end - first < SmallestBranch)
            {
                return;
            }

            credits[split.Feature] += (total / (end - first)) - mean;
        }
    }

    public void Write(DataWriter writer)
    {
        tree.Write(writer);
        writer.Array<int>(rows);
        writer.Array<int>(borders);
    }
}
