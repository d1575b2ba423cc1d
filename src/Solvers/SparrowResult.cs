using Selector.Cnf;

namespace Selector.Solvers;

/// <summary>How a run of <see cref="SparrowEngine"/> ended.</summary>
public sealed class SparrowResult
{
    internal SparrowResult(EngineStatus status) => Status = status;

    /// <summary>What it found out. Only unit propagation can tell it that a formula is unsatisfiable.</summary>
    public EngineStatus Status { get; }

    /// <summary>A checked assignment if the formula is satisfiable; else null.</summary>
    public Assignment? Assignment { get; internal init; }

    /// <summary>The flips of all threads.</summary>
    public long Flips { get; internal init; }

    /// <summary>The times that a thread restarted from the assignments of its group.</summary>
    public long Restarts { get; internal init; }

    /// <summary>The number of clauses that the best assignment left unsatisfied.</summary>
    public int FewestUnsatisfied { get; internal init; }
}
