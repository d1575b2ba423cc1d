using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;

namespace Selector.Evaluation.Statistics;

/// <summary>
/// Friedman's test of whether k methods rank alike over n scenarios, and Nemenyi's critical difference between two mean
/// ranks, as Demšar (2006) recommends them.
/// </summary>
internal static class Friedman
{
    /// <summary>From 1 for the least. Equal values share the mean of their ranks.</summary>
    public static double[] RanksOf(IEnumerable<double> costs) => costs.Ranks(RankDefinition.Average);

    /// <summary>
    /// χ² = (k − 1) · Σⱼ (Rⱼ − n·r̄)² / Σᵢⱼ (rᵢⱼ − r̄)², with the rank sums Rⱼ and r̄ = (k + 1) / 2. This form
    /// corrects for ties. Where all is tied, it is 0.
    /// </summary>
    /// <param name="ranks">Scenarios by methods.</param>
    public static (double Statistic, double PValue) Test(double[][] ranks)
    {
        int k = ranks[0].Length;
        double mean = (k + 1) / 2.0;
        double between = Enumerable.Range(0, k).Sum(j => Math.Pow(ranks.Sum(row => row[j] - mean), 2));
        double total = ranks.Sum(row => row.Sum(rank => (rank - mean) * (rank - mean)));
        double statistic = total > 0 ? (k - 1) * between / total : 0;
        return (statistic, SpecialFunctions.GammaUpperRegularized((k - 1) / 2.0, statistic / 2));
    }

    /// <summary>q / √2 · √(k (k + 1) / 6n), with the quantile q of the range of k standard normal values.</summary>
    public static double CriticalDifference(int methods, int scenarios)
    {
        double q = Brent.FindRoot(width => RangeBelow(width, methods) - (1 - MethodStanding.Level), 0.1, 20, 1e-10);
        return q * Math.Sqrt(methods * (methods + 1) / (12.0 * scenarios));
    }

    // P(range < w) = k ∫ φ(z) (Φ(z + w) − Φ(z))^(k−1) dz: one value is the least, and the others lie within w above it.
    private static double RangeBelow(double width, int k) => k * Integrate.GaussLegendre(
        z => Normal.PDF(0, 1, z) * Math.Pow(Normal.CDF(0, 1, z + width) - Normal.CDF(0, 1, z), k - 1), -9, 9, 128);
}
