namespace Selector.Evaluation.Statistics;

/// <summary>The figures of a method or a baseline, with their confidence intervals.</summary>
/// <param name="Score">The mean PAR10, or the mean quality.</param>
/// <param name="Speedup">The single best solver's PAR10 over this one.</param>
/// <param name="GapClosed">How far the score is from the single best (0) to the virtual best (1).</param>
internal sealed record Estimates(Estimate Score, Estimate Speedup, Estimate GapClosed);

/// <summary>How one method stands among those with the same number of cores.</summary>
/// <param name="Result">The method's result.</param>
/// <param name="Estimates">Its figures.</param>
/// <param name="PAgainstBest">The p-value of its difference from the best method; null for that method itself.</param>
/// <param name="PAgainstSingleBest">The p-value of its difference from the single best solver.</param>
internal sealed record MethodStanding(
    MethodResult Result, Estimates Estimates, double? PAgainstBest, double PAgainstSingleBest)
{
    /// <summary>The level below which a p-value shows a difference.</summary>
    public const double Level = 0.05;

    /// <summary>
    /// Whether no method with as many cores has a better score. Of equal ones, the first is the best.
    /// </summary>
    public bool IsBest => PAgainstBest is null;

    /// <summary>Whether it is the best, or the test cannot tell it from the best.</summary>
    public bool IsAmongBest => !(PAgainstBest < Level);
}
