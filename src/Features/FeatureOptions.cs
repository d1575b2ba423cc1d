namespace Selector.Features;

/// <summary>Which features to compute, and what they may cost.</summary>
public sealed record FeatureOptions
{
    /// <summary>The steps to compute. Pre runs whether it is listed or not.</summary>
    public IReadOnlyList<BaseStep> Steps { get; init; } = BaseFeatures.Steps;

    /// <summary>The seconds for all steps together. The default sets no limit.</summary>
    public double Seconds { get; init; } = double.PositiveInfinity;

    /// <summary>The seconds for each step. The default, 1200, is what ASlib's SAT12 scenarios allowed.</summary>
    public double StepSeconds { get; init; } = 1200;

    /// <summary>
    /// The step CG is left out if the clauses' neighbourhoods hold more pairs than this, as SATzilla's extractor would
    /// have run out of time. Unlike a time limit, this gives the same result on every machine. The default lies just
    /// above all instances for which ASlib has the step.
    /// </summary>
    public long ClauseGraphWork { get; init; } = 900_000_000;

    /// <summary>
    /// False for a formula that has been simplified already: only units are then propagated. For any other formula the
    /// values are not those of <see cref="BaseFeatures.Definition"/>.
    /// </summary>
    public bool Simplify { get; init; } = true;
}
