namespace Selector.Features;

/// <summary>Which features to compute, and what they may cost.</summary>
public sealed record FeatureSettings
{
    /// <summary>
    /// The default of <see cref="ClauseGraphWork"/>: just above all instances for which ASlib has the step.
    /// </summary>
    public const long DefaultClauseGraphWork = 900_000_000;

    /// <summary>The steps to compute. Pre runs whether it is listed or not.</summary>
    public IReadOnlyList<BaseStep> Steps { get; init; } = BaseFeatures.Steps;

    /// <summary>The time for all steps together.</summary>
    public double Seconds { get; init; } = double.PositiveInfinity;

    /// <summary>The time for each step. The default is what ASlib's later scenarios gave the simplification.</summary>
    public double StepSeconds { get; init; } = 1200;

    /// <summary>
    /// The step CG is left out if the clauses' neighbourhoods hold more pairs than this, as SATzilla's extractor would
    /// have run out of time. Unlike a time limit, this gives the same result on every machine.
    /// </summary>
    public long ClauseGraphWork { get; init; } = DefaultClauseGraphWork;

    /// <summary>
    /// False for a formula that has been simplified already: only units are then propagated. For any other formula the
    /// values are not those of <see cref="BaseFeatures.Definition"/>.
    /// </summary>
    public bool Simplify { get; init; } = true;
}
