namespace Selector.Runner.Batches;

/// <summary>What a batch gives one task to work with.</summary>
/// <param name="Instances">The instances, each of which is read, and copied if need be, once for many tasks.</param>
/// <param name="Processors">Those that are this task's alone; empty where it is not to be pinned.</param>
/// <param name="MemoryBytes">Its share of the machine's memory.</param>
internal sealed record TaskContext(InstanceCache Instances, IReadOnlyList<int> Processors, long MemoryBytes)
{
    /// <summary>The limits of a run. One that names no memory gets its share, so that the machine stays up.</summary>
    public Limits LimitsFor(Demand demand) =>
        new(demand.Seconds) { MemoryBytes = demand.Megabytes is int megabytes ? (long)megabytes << 20 : MemoryBytes };
}
