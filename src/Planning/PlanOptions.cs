namespace Selector.Planning;

/// <summary>Which solvers a <see cref="Planner"/> has to use, and which it may not.</summary>
public sealed record PlanOptions
{
    /// <summary>Solvers that run from start to end. The other cores are planned around them.</summary>
    public IReadOnlyList<string> Pinned { get; init; } = [];

    /// <summary>Solvers that cannot be run here.</summary>
    public IReadOnlyCollection<string> Unavailable { get; init; } = [];
}
