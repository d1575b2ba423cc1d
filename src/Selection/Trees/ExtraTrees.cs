using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Selection.Trees;

/// <summary>How a forest is grown.</summary>
/// <param name="Trees">The number of trees.</param>
/// <param name="LeafSize">The fewest rows in a leaf.</param>
/// <param name="FeatureShare">The share of the features that each split tries.</param>
/// <param name="RowShare">The share of the rows, drawn without replacement, on which each tree is grown.</param>
[Experimental(Seam.Id)]
public sealed record ForestSettings(int Trees, int LeafSize, double FeatureShare, double RowShare = 1);

/// <param name="Tree">The tree.</param>
/// <param name="LeafOfRow">The leaf of each training row; −1 for a row that the tree was not grown on.</param>
/// <param name="Rows">The rows that it was grown on, leaf after leaf.</param>
/// <param name="Borders">For each split, the place in <paramref name="Rows"/> at which its upper branch begins.</param>
/// <param name="GainOfFeature">By how much the splits on each feature lowered the squared error.</param>
internal sealed record GrownTree(Tree Tree, int[] LeafOfRow, int[] Rows, int[] Borders, double[] GainOfFeature);

/// <summary>
/// Extremely randomised trees (Geurts, Ernst and Wehenkel, 2006) for several outputs at once. ML.NET's forests have one
/// output only, and are about ten times slower than scikit-learn's.
/// </summary>
internal static class ExtraTrees
{
    public static GrownTree[] Grow(Examples examples, ForestSettings settings, int seed)
    {
        var trees = new GrownTree[settings.Trees];
        Parallel.For(
            0,
            trees.Length,
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            () => new TreeGrower(examples, settings),
            (tree, _, grower) =>
            {
                trees[tree] = grower.Grow(new SplitMix(seed, tree));
                return grower;
            },
            _ => { });
        return trees;
    }
}
