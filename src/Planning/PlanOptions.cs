namespace Selector.Planning;

/// <summary>Which solvers a <see cref="Planner"/> has to use, and which it may not.</summary>
public sealed record PlanOptions
{
    /// <summary>Solvers that run from start to end. The other cores are planned around them.</summary>
    public IReadOnlyList<string> Pinned { get; init; } = [];

    /// <summary>Solvers that cannot be run here.</summary>
    public IReadOnlyCollection<string> Unavailable { get; init; } = [];

    /// <summary>Whether a paused solver goes on where it stopped. If not, it starts afresh in each slice.</summary>
    public bool Resumes { get; init; } = true;

    /// <summary>False where the model's features cannot be computed, so that no core waits for them.</summary>
    internal bool HasFeatures { get; init; } = true;
}
