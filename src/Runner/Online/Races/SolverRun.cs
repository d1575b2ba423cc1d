namespace Selector.Runner;

/// <summary>What became of one solver that a schedule started.</summary>
/// <param name="Solver">The solver's name.</param>
/// <param name="Result">How it ended, and what it used in all its slices.</param>
public sealed record SolverRun(string Solver, RunResult Result)
{
    /// <summary>The node of a cluster on which it ran; null for this machine.</summary>
    public string? Node { get; init; }
}
