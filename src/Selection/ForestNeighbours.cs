using Selector.Scenarios;
using Selector.Selection.Storage;
using Selector.Selection.Trees;

namespace Selector.Selection;

/// <summary>
/// Finds an instance's neighbours with trees that predict all solvers' results at once. Instances are near if they share
/// leaves, so only features that tell who wins count towards the distance.
/// </summary>
internal sealed class ForestNeighbours
{
    private const double TreeCount = 200;
    private const double LeafSize = 2;
    private const double FeatureShare = 0.5;
    private const double ShortestShare = 0.01;

    // Taking most of the instance's mean out of its targets makes splits tell who wins, not how hard the instance is.
    private const double Centring = 0.7;

    private readonly Tree[] _trees;
    private readonly Leaves[] _leaves;
    private readonly int _instances;

    private ForestNeighbours(Tree[] trees, Leaves[] leaves, int instances) =>
        (_trees, _leaves, _instances) = (trees, leaves, instances);

    public static ForestNeighbours Fit(TrainingSet training, int seed)
    {
        GrownTree[] grown = Grow(training, seed);
        return new ForestNeighbours([.. grown.Select(g => g.Tree)], [.. grown.Select(Leaves.Of)], training.Count);
    }

    /// <summary>Each prepared feature's share in what the forest explains of the solvers' results.</summary>
    public static double[] Importance(TrainingSet training, int seed)
    {
        GrownTree[] grown = Grow(training, seed);
        double[] gains = [.. Enumerable.Range(0, training.Features.Columns).Select(f => grown.Sum(g => g.GainOfFeature[f]))];
        double total = gains.Sum();
        return [.. gains.Select(gain => total > 0 ? gain / total : 0)];
    }

    public static ForestNeighbours Read(DataReader reader, TrainingSet training)
    {
        Tree[] trees = reader.List(() => Tree.Read(reader, training.Features.Columns));
        DataReader.Require(trees.Length > 0, "the forest has no trees");
        return new ForestNeighbours(trees, [.. trees.Select(tree => Leaves.Read(reader, tree, training.Count))], training.Count);
    }

    /// <summary>Each tree shares one unit of weight among the training instances in the new instance's leaf.</summary>
    public Neighbourhood Of(ReadOnlySpan<float> features)
    {
        var weights = new float[_instances];
        for (int tree = 0; tree < _trees.Length; tree++)
        {
            ReadOnlySpan<int> members = _leaves[tree].MembersOf(_trees[tree].LeafOf(features));
            foreach (int instance in members)
            {
                weights[instance] += 1f / members.Length;
            }
        }

        return Neighbourhood.OfRows(weights);
    }

    public void Write(DataWriter writer)
    {
        writer.List(_trees, tree => tree.Write(writer));
        foreach (Leaves leaves in _leaves)
        {
            writer.Array<int>(leaves.Starts);
            writer.Array<int>(leaves.Members);
        }
    }

    private static GrownTree[] Grow(TrainingSet training, int seed)
    {
        Performance performance = training.Performance;
        var plain = new Table<float>(training.Count, performance.Solvers, (i, s) => performance.Target(i, s, ShortestShare));
        float[] means = [.. Enumerable.Range(0, plain.Rows).Select(row => plain.Row(row).ToArray().Average())];
        float centring = performance.Cutoff is null ? 1 : (float)Centring;
        var targets = new Table<float>(plain.Rows, plain.Columns, (i, s) => plain[i, s] - (centring * means[i]));
        var settings = new ForestSettings((int)TreeCount, (int)LeafSize, FeatureShare);
        return ExtraTrees.Grow(new Examples(training.Features, targets), settings, seed);
    }

    /// <summary>The training instances of one tree, leaf after leaf.</summary>
    private sealed record Leaves(int[] Starts, int[] Members)
    {
        public static Leaves Of(GrownTree grown)
        {
            var starts = new int[grown.Tree.Leaves + 1];
            foreach (int leaf in grown.LeafOfRow)
            {
                starts[leaf]++;
            }

            for (int leaf = 1; leaf < starts.Length; leaf++)
            {
                starts[leaf] += starts[leaf - 1];
            }

            var members = new int[grown.LeafOfRow.Length];
            for (int row = members.Length - 1; row >= 0; row--)
            {
                members[--starts[grown.LeafOfRow[row]]] = row;
            }

            return new Leaves(starts, members);
        }

        public static Leaves Read(DataReader reader, Tree tree, int instances)
        {
            (int[] starts, int[] members) = (reader.Array<int>(), reader.Array<int>());
            bool sound = starts.Length == tree.Leaves + 1 && starts[0] == 0 && starts[^1] == members.Length
                && !members.AsSpan().ContainsAnyExceptInRange(0, instances - 1);
            for (int leaf = 1; sound && leaf < starts.Length; leaf++)
            {
                sound = starts[leaf - 1] < starts[leaf];
            }

            DataReader.Require(sound, "a tree's leaves are malformed");
            return new Leaves(starts, members);
        }

        public ReadOnlySpan<int> MembersOf(int leaf) => Members.AsSpan(Starts[leaf]..Starts[leaf + 1]);
    }
}
