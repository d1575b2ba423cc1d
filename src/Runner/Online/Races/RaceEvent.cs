using Selector.Problems;
using Selector.Runner.Clusters;
using Selector.Scheduling;

namespace Selector.Runner;

/// <summary>What a <see cref="Race"/> reports. Its caller may post events of further kinds.</summary>
internal abstract record RaceEvent
{
    /// <summary>The schedule has come to the moment that was asked for.</summary>
    public sealed record Reached : RaceEvent;

    /// <summary>A run has a verdict, a solution or a bound.</summary>
    public sealed record Found(string Solver, Finding Finding) : RaceEvent;

    /// <summary>A run has ended by itself, or was evicted for good.</summary>
    public sealed record Ended(SolverRun Run) : RaceEvent;

    /// <summary>The running and paused solvers of one machine hold more than <paramref name="Limit"/> bytes.</summary>
    public sealed record OverMemory(IReadOnlyList<MemoryUse> Solvers, long Limit) : RaceEvent;

    /// <summary>A node of the cluster is gone. Its solvers start afresh wherever they next get a slice.</summary>
    public sealed record NodeLost(ClusterNode Node) : RaceEvent;

    /// <summary>The timeout is reached, or the race is cancelled.</summary>
    public sealed record TimeUp : RaceEvent;
}
