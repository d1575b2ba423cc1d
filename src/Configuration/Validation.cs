using MathNet.Numerics.Statistics;

namespace Selector.Configuration;

/// <summary>
/// A portfolio beside the defaults on held-out instances. The defaults get as many cores, each with a seed of its own.
/// </summary>
public sealed class Validation
{
    /// <param name="heldOut">The number of instances that were kept back.</param>
    /// <param name="scores">The PAR10 of both on each of these, as far as the budget reached.</param>
    /// <param name="cutoff">The seconds after which a run counted as unsolved.</param>
    internal Validation(int heldOut, IReadOnlyList<(double Defaults, double Portfolio)> scores, double cutoff)
    {
        (HeldOut, Compared) = (heldOut, scores.Count);
        DefaultsPar10 = scores.Sum(score => score.Defaults) / Compared;
        PortfolioPar10 = scores.Sum(score => score.Portfolio) / Compared;
        DefaultsSolved = scores.Count(score => score.Defaults <= cutoff);
        PortfolioSolved = scores.Count(score => score.Portfolio <= cutoff);
        (double saving, double deviation) = scores.Select(s => s.Defaults - s.Portfolio).MeanStandardDeviation();
        IsGainClear = saving > 2 * deviation / Math.Sqrt(Compared);
    }

    /// <summary>The number of instances that were kept back.</summary>
    public int HeldOut { get; }

    /// <summary>On how many of them both had run when the budget ended. The other figures are of these.</summary>
    public int Compared { get; }

    /// <summary>The defaults' mean PAR10; NaN where nothing was compared.</summary>
    public double DefaultsPar10 { get; }

    /// <summary>The portfolio's mean PAR10; NaN where nothing was compared.</summary>
    public double PortfolioPar10 { get; }

    /// <summary>The number of instances that the defaults solved.</summary>
    public int DefaultsSolved { get; }

    /// <summary>The number of instances that the portfolio solved.</summary>
    public int PortfolioSolved { get; }

    /// <summary>The share of the defaults' PAR10 that the portfolio saves. It is negative for a loss.</summary>
    public double Gain => 1 - (PortfolioPar10 / DefaultsPar10);

    /// <summary>Whether the mean saving is more than twice its standard error, and so unlikely to be chance.</summary>
    public bool IsGainClear { get; }
}
