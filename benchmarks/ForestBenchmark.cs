using System.Diagnostics;
using System.Numerics.Tensors;
using Selector.Planning;
using Selector.Scenarios;
using Selector.Selection;
using Selector.Selection.Trees;

namespace Selector.Benchmarks;

/// <summary>
/// Fits a forest for each of a scenario's ten folds, and prints the seconds and the held-out root mean squared error.
/// It leaves the very tables in a folder, for scikit-learn.
/// </summary>
internal static class ForestBenchmark
{
    private const int Trees = 200;

    public static void Run(Scenario scenario, string folder, int leafSize)
    {
        var settings = new ForestSettings(Trees, leafSize, FeatureShare: 0.5);
        var clock = new Stopwatch();
        (double squares, int cells) = (0, 0);
        for (int fold = 1; fold <= 10; fold++)
        {
            (Scenario trainingPart, Scenario testPart) = Program.Split(scenario, fold);
            var scaling = FeatureScaling.Fit(ValuesOf(trainingPart));
            Data training = DataOf(trainingPart, scaling, Path.Join(folder, $"{fold}-training"));
            Data test = DataOf(testPart, scaling, Path.Join(folder, $"{fold}-test"));

            // The leaves' means are timed, as they are in scikit-learn, though the method has no use for them.
            clock.Start();
            GrownTree[] trees = ExtraTrees.Grow(new Examples(training.Features, training.Targets), settings, fold);
            float[][] means = [.. trees.AsParallel().AsOrdered().Select(tree => LeafMeans(tree, training.Targets))];
            clock.Stop();

            squares += SquaredError(trees, means, test);
            cells += test.Targets.Cells.Length;
        }

        Console.WriteLine($"{clock.Elapsed.TotalSeconds} {Math.Sqrt(squares / cells)}");
    }

    private static Table<double> ValuesOf(Scenario part) => FeatureUse.Of(part, part.DefaultSteps, only: null).Values();

    /// <summary>The prepared features, and each solver's log PAR10 less 0.7 of the instance's mean.</summary>
    private static Data DataOf(Scenario part, FeatureScaling scaling, string path)
    {
        (Table<double> values, PerformanceMatrix performance) = (ValuesOf(part), PerformanceMatrix.Of(part));
        float[]?[] rows = scaling.ApplyToRows(values);
        var logs = new Table<float>(rows.Length, performance.Solvers, (i, s) => performance.Target(i, s, 0.01));
        var data = new Data(
            new Table<float>(rows.Length, scaling.Width, (i, feature) => rows[i]?[feature] ?? 0.5f),
            new Table<float>(logs.Rows, logs.Columns, (i, solver) =>
                logs[i, solver] - (0.7f * TensorPrimitives.Average(logs.Row(i)))));
        Save(data.Features, $"{path}-features.txt");
        Save(data.Targets, $"{path}-targets.txt");
        return data;
    }

    private static void Save(Table<float> table, string path) =>
        File.WriteAllLines(path, Enumerable.Range(0, table.Rows).Select(i => string.Join(' ', table.Row(i).ToArray())));

    private static float[] LeafMeans(GrownTree tree, Table<float> targets)
    {
        var sizes = new int[tree.Tree.Leaves];
        Array.ForEach(tree.LeafOfRow, leaf => sizes[leaf]++);
        var means = new float[sizes.Length * targets.Columns];
        for (int row = 0; row < targets.Rows; row++)
        {
            int leaf = tree.LeafOfRow[row];
            Span<float> mean = means.AsSpan(leaf * targets.Columns, targets.Columns);
            TensorPrimitives.MultiplyAdd(targets.Row(row), 1f / sizes[leaf], mean, mean);
        }

        return means;
    }

    private static double SquaredError(GrownTree[] trees, float[][] means, Data test)
    {
        int outputs = test.Targets.Columns;
        double squares = 0;
        for (int row = 0; row < test.Targets.Rows; row++)
        {
            float[] error = test.Targets.Row(row).ToArray();
            for (int tree = 0; tree < trees.Length; tree++)
            {
                int leaf = trees[tree].Tree.LeafOf(test.Features.Row(row));
                TensorPrimitives.MultiplyAdd(means[tree].AsSpan(leaf * outputs, outputs), -1f / Trees, error, error);
            }

            squares += TensorPrimitives.SumOfSquares<float>(error);
        }

        return squares;
    }

    private sealed record Data(Table<float> Features, Table<float> Targets);
}
