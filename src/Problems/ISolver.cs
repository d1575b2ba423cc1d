using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Problems;

/// <summary>A solver that runs in the caller's process, on a thread of its own.</summary>
[Experimental(Seam.Id)]
public interface ISolver
{
    /// <summary>
    /// Searches, reports what it finds, and returns when it is done. An exception is a crash of this run alone. It may
    /// be called for several runs at once.
    /// </summary>
    void Solve(SolverContext context);
}

/// <summary>One run of an <see cref="ISolver"/>. Any of its threads may use it.</summary>
[Experimental(Seam.Id)]
public abstract class SolverContext
{
    /// <summary>The instance; for SAT, a <see cref="Sat.SatInstance"/>.</summary>
    public abstract Instance Instance { get; }

    /// <summary>A file that holds the instance. It is written on first use where there is none.</summary>
    public abstract string Path { get; }

    /// <summary>The seed of its random choices.</summary>
    public abstract int Seed { get; }

    /// <summary>The cores that it may keep busy.</summary>
    public abstract int Threads { get; }

    /// <summary>The values that the portfolio gives its parameters.</summary>
    public abstract IReadOnlyList<KeyValuePair<string, string>> Values { get; }

    /// <summary>The best solution that the other solvers have found so far; null while there is none.</summary>
    public virtual Claim? Best => null;

    /// <summary>The file in which to prove "infeasible"; null if no proof is wanted.</summary>
    public virtual string? ProofFile => null;

    /// <summary>Cancelled when the run is to end.</summary>
    public abstract CancellationToken Stopped { get; }

    /// <summary>
    /// Waits for as long as the run is paused, and tells whether to go on. Call it every few milliseconds: a thread
    /// cannot be paused or stopped from outside.
    /// </summary>
    public abstract bool Checkpoint();

    /// <summary>Hands in a claim, which is verified. A final claim ends the run, and so does a false one.</summary>
    public abstract void Report(Claim claim);
}
