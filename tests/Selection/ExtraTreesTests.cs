using Selector.Scenarios;
using Selector.Selection.Trees;

namespace Selector.Selection.Tests;

public class ExtraTreesTests
{
    [Fact]
    public void A_forest_learns_a_known_function_despite_useless_features()
    {
        Table<float> features = RandomTable(600, 6, seed: 1);
        float[] targets = [.. Enumerable.Range(0, 600).Select(row => Truth(features.Row(row)))];
        var forest = RegressionTrees.FitForest(features, targets, null, new ForestSettings(40, 2, 0.5), seed: 1);

        Table<float> unseen = RandomTable(200, 6, seed: 2);
        double error = Enumerable.Range(0, 200)
            .Average(row => Math.Abs((forest.Sum(unseen.Row(row)) / forest.Count) - Truth(unseen.Row(row))));

        // With these settings scikit-learn is off by 0.12 to 0.17, by the seed, and the mean alone by about 1.
        Assert.InRange(error, 0, 0.18);

        static float Truth(ReadOnlySpan<float> x) => (x[0] > 0.5f ? 2 : 0) + x[1];
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(8, 2)]
    [InlineData(19, 5)]
    [InlineData(70, 1)]
    public void The_gains_add_up_to_the_fall_in_squared_error_over_all_outputs(int outputs, int leafSize)
    {
        Table<float> features = RandomTable(80, 11, seed: 3);
        Table<float> targets = RandomTable(80, outputs, seed: 4);
        float[] weights = [.. Enumerable.Range(0, 80).Select(row => 1f + (row % 5))];

        GrownTree tree = ExtraTrees.Grow(
            new Examples(features, targets, weights),
            new ForestSettings(1, leafSize, 1),
            seed: 1)[0];

        double before = SquaredError([.. Enumerable.Range(0, 80)]);
        double after = Enumerable.Range(0, 80).GroupBy(row => tree.LeafOfRow[row]).Sum(leaf => SquaredError([.. leaf]));
        Assert.Equal(before - after, tree.GainOfFeature.Sum(), tolerance: 1e-2);

        double SquaredError(int[] rows) => Enumerable.Range(0, targets.Columns).Sum(output =>
        {
            double mean = rows.Sum(row => weights[row] * targets[row, output]) / rows.Sum(row => weights[row]);
            return rows.Sum(row => weights[row] * Math.Pow(targets[row, output] - mean, 2));
        });
    }

    [Fact]
    public void Each_row_is_in_the_leaf_that_its_features_reach_and_no_leaf_is_too_small()
    {
        Table<float> features = RandomTable(100, 3, seed: 5);
        var examples = new Examples(features, RandomTable(100, 2, seed: 6));

        foreach (GrownTree tree in ExtraTrees.Grow(examples, new ForestSettings(10, 3, 0.5), seed: 1))
        {
            Assert.Equal(Enumerable.Range(0, 100).Select(row => tree.Tree.LeafOf(features.Row(row))), tree.LeafOfRow);
            Assert.InRange(tree.LeafOfRow.CountBy(leaf => leaf).Min(leaf => leaf.Value), 3, 10);
        }
    }

    [Fact]
    public void Of_features_with_two_values_the_root_takes_the_one_that_brute_force_finds_best()
    {
        var random = new Random(8);
        for (int rows = 2; rows <= 70; rows++)
        {
            var features = new Table<float>(rows, 20, (row, _) => row == 0 ? 1 : random.Next(2));
            Table<float> targets = RandomTable(rows, 9, seed: rows);

            Tree tree = ExtraTrees.Grow(new Examples(features, targets), new ForestSettings(1, 1, 1), rows)[0].Tree;

            Assert.Equal(Enumerable.Range(0, 20).Min(ErrorAfter), ErrorAfter(tree.Splits[0].Feature), tolerance: 1e-4);

            double ErrorAfter(int feature) => Enumerable.Range(0, rows)
                .SelectMany(_ => Enumerable.Range(0, 9), (row, output) => (row, output))
                .GroupBy(cell => (features[cell.row, feature], cell.output), cell => targets[cell.row, cell.output])
                .Sum(side => side.Sum(value => Math.Pow(value - side.Average(), 2)));
        }
    }

    [Fact]
    public void A_leaf_holds_the_weighted_mean()
    {
        var forest = RegressionTrees.FitForest(
            new Table<float>(2, 1, [0, 0]),
            [1, -1],
            [3, 1],
            new ForestSettings(1, 1, 1),
            1);
        Assert.Equal(0.5f, forest.Predict(0, [0]));
    }

    [Fact]
    public void Boosted_trees_copied_from_FastTree_predict_a_step()
    {
        Table<float> features = RandomTable(300, 3, seed: 7);
        float[] targets = [.. Enumerable.Range(0, 300).Select(row => features[row, 1] > 0.5f ? 13f : 10f)];

        RegressionTrees boosted = MlNet.Boost(features, targets, seed: 1);

        Assert.Equal(10, boosted.Sum([0.5f, 0.2f, 0.5f]), tolerance: 0.2);
        Assert.Equal(13, boosted.Sum([0.5f, 0.8f, 0.5f]), tolerance: 0.2);
    }

    private static Table<float> RandomTable(int rows, int columns, int seed)
    {
        var random = new Random(seed);
        return new Table<float>(rows, columns, (_, _) => random.NextSingle());
    }
}
