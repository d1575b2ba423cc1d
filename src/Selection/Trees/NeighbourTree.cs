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

    public void Write(DataWriter writer)
    {
        tree.Write(writer);
        writer.Array<int>(rows);
        writer.Array<int>(borders);
    }
}
