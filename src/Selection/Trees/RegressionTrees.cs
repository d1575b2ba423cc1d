using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Scenarios;
using Selector.Selection.Storage;

namespace Selector.Selection.Trees;

/// <summary>Trees with a number in each leaf: a forest, or boosted trees.</summary>
[Experimental(Seam.Id)]
public sealed class RegressionTrees
{
    private readonly Tree[] _trees;
    private readonly float[][] _leafValues;

    internal RegressionTrees(Tree[] trees, float[][] leafValues) => (_trees, _leafValues) = (trees, leafValues);

    /// <summary>The number of trees.</summary>
    public int Count => _trees.Length;

    /// <summary>Fits a forest whose leaves hold the weighted mean of their rows' targets.</summary>
    public static RegressionTrees FitForest(
        Table<float> features, float[] targets, float[]? weights, ForestSettings settings, int seed)
    {
        var examples = new Examples(features, new Table<float>(targets.Length, 1, targets), weights);
        GrownTree[] grown = ExtraTrees.Grow(examples, settings, seed);
        return new RegressionTrees([.. grown.Select(g => g.Tree)], [.. grown.Select(g => Means(g, targets, weights))]);
    }

    internal static RegressionTrees Read(DataReader reader, int features)
    {
        Tree[] trees = reader.List(() => Tree.Read(reader, features));
        float[][] values = reader.List(reader.Array<float>);
        DataReader.Require(
            values.Select(v => v.Length).SequenceEqual(trees.Select(t => t.Leaves)),
            "a leaf has no value");
        return new RegressionTrees(trees, values);
    }

    /// <summary>What one tree predicts.</summary>
    public float Predict(int tree, ReadOnlySpan<float> features) => _leafValues[tree][_trees[tree].LeafOf(features)];

    /// <summary>What all trees predict together, as boosted ones do.</summary>
    public double Sum(ReadOnlySpan<float> features)
    {
        double sum = 0;
        for (int tree = 0; tree < _trees.Length; tree++)
        {
            sum += Predict(tree, features);
        }

        return sum;
    }

    internal void Write(DataWriter writer)
    {
        writer.List(_trees, tree => tree.Write(writer));
        writer.List(_leafValues, values => writer.Array<float>(values));
    }

    private static float[] Means(GrownTree grown, float[] targets, float[]? weights)
    {
        var means = new float[grown.Tree.Leaves];
        var totals = new float[means.Length];
        for (int row = 0; row < targets.Length; row++)
        {
            if (grown.LeafOfRow[row] is int leaf and >= 0)
            {
                float weight = weights?[row] ?? 1;
                totals[leaf] += weight;
                means[leaf] += (targets[row] - means[leaf]) * (weight / totals[leaf]);
            }
        }

        return means;
    }
}
