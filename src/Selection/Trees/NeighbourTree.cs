using Selector.Selection.Storage;

namespace Selector.Selection.Trees;

/// <summary>A tree that knows which training rows lie in each of its branches.</summary>
/// <param name="tree">The tree.</param>
/// <param name="rows">The rows, in an order in which those of every branch are side by side.</param>
/// <param name="borders">For each split, the place in <paramref name="rows"/> at which its upper branch begins.</param>
internal sealed class NeighbourTree(Tree tree, int[] rows, int[] borders)
{
    public static NeighbourTree Of(GrownTree grown) => new(grown.Tree, grown.Rows, grown.Borders);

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
    /// Follows the features down the tree. For each of the rising <paramref name="sizes"/>, the smallest branch on the
    /// way that has so many rows shares an equal part of the weight among them.
    /// </summary>
    public void Share(float weight, ReadOnlySpan<float> features, ReadOnlySpan<int> sizes, Span<float> weights)
    {
        ReadOnlySpan<Split> splits = tree.Splits;
        (int node, int first, int end) = (0, 0, rows.Length);
        for (int i = sizes.Length - 1; i >= 0; i--)
        {
            while ((uint)node < splits.Length)
            {
                ref readonly Split split = ref splits[node];
                int border = Math.Clamp(borders[node], first, end);
                bool atMost = features[split.Feature] <= split.Threshold;
                if ((atMost ? border - first : end - border) < sizes[i])
                {
                    break;
                }

                (node, first, end) = atMost ? (split.AtMost, first, border) : (split.Above, border, end);
            }

            foreach (int row in rows.AsSpan(first..end))
            {
                weights[row] += weight / (sizes.Length * (end - first));
            }
        }
    }

    public void Write(DataWriter writer)
    {
        tree.Write(writer);
        writer.Array<int>(rows);
        writer.Array<int>(borders);
    }
}
