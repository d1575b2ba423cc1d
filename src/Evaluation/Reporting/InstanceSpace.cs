using MathNet.Numerics.LinearAlgebra;
using OxyPlot;
using Selector.Scenarios;
using Selector.Selection;

namespace Selector.Evaluation.Reporting;

/// <summary>
/// The instances in a plane, after Smith-Miles et al. (2014): the first two principal components of the most important
/// features. Each is scaled as for learning, and then by the root of its importance.
/// </summary>
/// <param name="Points">For each instance; null where it has no features.</param>
/// <param name="Across">What the first axis is mostly made of.</param>
/// <param name="Up">The same for the second.</param>
internal sealed record InstanceSpace(DataPoint?[] Points, string Across, string Up)
{
    private const int MostFeatures = 20;

    // So that a second feature spreads the dots even where one explains everything.
    private const double LeastImportance = 1e-4;

    /// <summary>Null where no feature varies.</summary>
    public static InstanceSpace? Of(Scenario scenario, (string Feature, double Share)[] importance)
    {
        (string Feature, double Share)[] used = [.. importance.Take(MostFeatures)];
        int[] columns = Array.ConvertAll(used, own => scenario.Features.ToList().IndexOf(own.Feature));
        var values =
            new Table<double>(scenario.Instances.Count, used.Length, (i, f) => scenario.FeatureValues[i, columns[f]]);
        var scaling = FeatureScaling.Fit(values);
        used = [.. scaling.Sources.Select(source => used[source])];
        double[] weights = Array.ConvertAll(used, own => Math.Sqrt(Math.Max(own.Share, LeastImportance)));
        double[]?[] rows =
            [.. scaling.ApplyToRows(values).Select(row => row?.Zip(weights, (level, w) => level * w).ToArray())];
        if (used.Length < 2)
        {
            // Vertical jitter by the golden-ratio sequence, which spreads any range of consecutive instances evenly.
            return used.Length == 0 ? null : new(
                [.. rows.Select((row, i) => row is null ? (DataPoint?)null : new(row[0], i * 0.618034 % 1))],
                $"more {used[0].Feature}",
                "no meaning: it only parts the dots");
        }

        (double[] across, double[] up) = PrincipalAxes([.. rows.OfType<double[]>()]);
        return new(
            [.. rows.Select(row => row is null ? (DataPoint?)null : new(Along(across, row), Along(up, row)))],
            TitleOf(across),
            TitleOf(up));

        string TitleOf(double[] axis) => string.Join(", ", axis.Zip(used)
            .OrderByDescending(own => Math.Abs(own.First))
            .Take(2)
            .Where(own => Math.Abs(own.First) > axis.Max() / 3)
            .Select(own => $"{(own.First > 0 ? "more" : "less")} {own.Second.Feature}"));
    }

    private static double Along(double[] axis, double[] row) => axis.Zip(row, (a, b) => a * b).Sum();

    /// <summary>The covariance's leading eigenvectors, each turned so that its largest part is positive.</summary>
    private static (double[] First, double[] Second) PrincipalAxes(double[][] rows)
    {
        int width = rows[0].Length;
        double[] means = [.. Enumerable.Range(0, width).Select(column => rows.Average(row => row[column]))];
        Matrix<double> vectors = CreateMatrix
            .Dense(width, width, (a, b) => rows.Sum(row => (row[a] - means[a]) * (row[b] - means[b])))
            .Evd(Symmetricity.Symmetric).EigenVectors;
        return (Upright(vectors.Column(width - 1)), Upright(vectors.Column(width - 2)));

        static double[] Upright(Vector<double> axis) => [.. axis * Math.Sign(axis[axis.AbsoluteMaximumIndex()])];
    }
}
