using MathNet.Numerics.Statistics;
using Selector.Foundation;

namespace Selector.Evaluation.Statistics;

/// <summary>
/// Efron's percentile bootstrap over instances. Every series is resampled on the same instances, so the interval of a
/// ratio such as the speedup keeps the pairing.
/// </summary>
internal static class Bootstrap
{
    public const int Resamples = 2000;

    private const double Tail = 0.025;

    /// <summary>For each series, its mean on each resample.</summary>
    public static double[][] Means(double[][] series, int seed, CancellationToken cancellation = default)
    {
        int instances = series[0].Length;
        double[][] means = [.. series.Select(_ => new double[Resamples])];
        int[] drawn = new int[instances];
        var random = new SplitMix(seed, stream: 0);
        for (int resample = 0; resample < Resamples; resample++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < instances; i++)
            {
                drawn[i] = random.Below(instances);
            }

            for (int s = 0; s < series.Length; s++)
            {
                means[s][resample] = MeanOver(drawn, series[s]);
            }
        }

        return means;
    }

    /// <summary>
    /// The middle 95% of a figure. Resamples on which it is undefined are left out, unless they are many.
    /// </summary>
    public static Interval? IntervalOf(Func<int, double> figureOnResample)
    {
        double[] figures = [.. Enumerable.Range(0, Resamples).Select(figureOnResample).Where(double.IsFinite)];
        Func<double, double> quantile = figures.QuantileCustomFunc(QuantileDefinition.R7);
        return figures.Length < (1 - (2 * Tail)) * Resamples ? null : new Interval(quantile(Tail), quantile(1 - Tail));
    }

    private static double MeanOver(int[] instances, double[] values)
    {
        double sum = 0;
        foreach (int instance in instances)
        {
            sum += values[instance];
        }

        return sum / instances.Length;
    }
}
