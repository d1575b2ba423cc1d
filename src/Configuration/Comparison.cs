namespace Selector.Configuration;

/// <summary>A portfolio beside the defaults on as many cores, each core with a seed of its own.</summary>
/// <param name="HeldOut">The number of instances that were kept back.</param>
/// <param name="Scores">The PAR10 of both on each of these, as far as the budget reached.</param>
/// <param name="Cutoff">The seconds after which a run counted as unsolved.</param>
public sealed record Comparison(int HeldOut, IReadOnlyList<(double Defaults, double Portfolio)> Scores, double Cutoff)
{
    /// <summary>The defaults' mean PAR10; NaN where nothing was compared.</summary>
    public double DefaultsPar10 => Scores.Sum(score => score.Defaults) / Scores.Count;

    /// <summary>The portfolio's mean PAR10; NaN where nothing was compared.</summary>
    public double PortfolioPar10 => Scores.Sum(score => score.Portfolio) / Scores.Count;

    /// <summary>The instances that the defaults solved.</summary>
    public int DefaultsSolved => Scores.Count(score => score.Defaults <= Cutoff);

    /// <summary>The instances that the portfolio solved.</summary>
    public int PortfolioSolved => Scores.Count(score => score.Portfolio <= Cutoff);

    /// <summary>The share of the defaults' PAR10 that the portfolio saves. It is negative for a loss.</summary>
    public double Gain => 1 - (PortfolioPar10 / DefaultsPar10);

    /// <summary>Whether the mean saving is more than twice its standard error, and so unlikely to be chance.</summary>
    public bool IsGainClear
    {
        get
        {
            double saving = DefaultsPar10 - PortfolioPar10;
            double squares = Scores.Sum(score => Math.Pow(score.Defaults - score.Portfolio - saving, 2));
            return Scores.Count > 1 && saving > 2 * Math.Sqrt(squares / (Scores.Count - 1) / Scores.Count);
        }
    }
}
