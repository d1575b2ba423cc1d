using Selector.Selection.Storage;

namespace Selector.Selection.Trees;

/// <summary>A test in a tree. A child that is negative is the bitwise complement of a leaf's number.</summary>
internal readonly record struct Split(int Feature, float Threshold, int AtMost, int Above);

/// <summary>
/// A decision tree that sorts feature vectors into numbered leaves. Children come after their parent.
/// </summary>
internal sealed class Tree(Split[] splits)
{
    public ReadOnlySpan<Split> Splits => splits;

    public int Leaves => splits.Length + 1;

    public static Tree Read(DataReader reader, int features)
    {
        Split[] splits = reader.Array<Split>();
        for (int node = 0; node < splits.Length; node++)
        {
            Split split = splits[node];
            bool sound = (uint)split.Feature < features && IsChild(split.AtMost, node) && IsChild(split.Above, node);
            DataReader.Require(sound, "a tree is malformed");
        }

        return new Tree(splits);

        bool IsChild(int child, int parent) =>
            child < 0 ? ~child <= splits.Length : child > parent && child < splits.Length;
    }

    public int LeafOf(ReadOnlySpan<float> features)
    {
        int node = splits.Length == 0 ? ~0 : 0;
        while (node >= 0)
        {
            ref readonly Split split = ref splits[node];
            node = features[split.Feature] <= split.Threshold ? split.AtMost : split.Above;
        }

        return ~node;
    }

    public void Write(DataWriter writer) => writer.Array<Split>(splits);
}
