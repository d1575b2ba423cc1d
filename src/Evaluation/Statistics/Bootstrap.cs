using MathNet.Numerics.Statistics;
using Selector.Foundation;

namespace Selector.Evaluation.Statistics;

/// <summary>
/// Efron's percentile bootstrap over <see cref="SamplingUnits"/>. Every series is resampled on the same units, so the
/// interval of a ratio such as the speedup keeps the pairing.
/// </summary>
internal static class Bootstrap
{
    public const int Resamples = 2000;

    private const double Tail = 0.025;

    /// <summary>For each series of the units' totals, the mean over the instances of each resample.</summary>
    public static double[][] Means(double[][] series, double[] sizes, int seed, CancellationToken cancellation)
    {
        double[][] means = [.. series.Select(_ => new double[Resamples])];
        int[] drawn = new int[sizes.Length];
        var random = new SplitMix(seed, stream: 0);
        for (int resample = 0; resample < Resamples; resample++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < drawn.Length; i++)
            {
                drawn[i] = random.Below(drawn.Length);
            }

            double instances = SumOver(drawn, sizes);
            for (int s = 0; s < series.Length; s++)
            {
                means[s][resample] = SumOver(drawn, series[s]) / instances;
            }
        }

        return means;
    }

    /// <summary>
    /// The middle 95% of a figure. Resamples on which it is undefined are left out; null if those are over 5%.
    /// </summary>
    public static Interval? IntervalOf(Func<int, double> figureOnResample)
    {
        double[] figures = [.. Enumerable.Range(0, Resamples).Select(figureOnResample).Where(double.IsFinite)];
        Func<double, double> quantile = figures.QuantileCustomFunc(QuantileDefinition.R7);
        return figures.Length < (1 - (2 * Tail)) * Resamples ? null : new Interval(quantile(Tail), quantile(1 - Tail));
    }

    private static double SumOver(int[] units, double[] values)
    {
        double sum = 0;
        foreach (int unit in units)
        {
            sum += values[unit];
        }

        return sum;
    }
}
