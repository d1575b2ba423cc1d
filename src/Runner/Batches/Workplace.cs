namespace Selector.Runner.Batches;

/// <summary>What a batch gives one task to work with.</summary>
public sealed class Workplace
{
    private readonly InstanceCache _instances;
    private readonly long _memoryBytes;

    internal Workplace(InstanceCache instances, IReadOnlyList<int> processors, long memoryBytes) =>
        (_instances, Processors, _memoryBytes) = (instances, processors, memoryBytes);

    /// <summary>The processors that are this task's alone; empty where it is not to be pinned.</summary>
    public IReadOnlyList<int> Processors { get; }

    internal WatchdogPool? Watchdogs { get; init; }

    /// <summary>
    /// The limits of a run. One that names no memory gets its share of the machine's, which so stays up.
    /// </summary>
    public Limits LimitsFor(Demand demand) =>
        new(demand.Seconds) { MemoryBytes = demand.Megabytes is int megabytes ? (long)megabytes << 20 : _memoryBytes };

    /// <summary>Lends out an instance, which is read, and copied if need be, only once for many tasks.</summary>
    /// <exception cref="Foundation.InputException">It cannot be read.</exception>
    public T With<T>(string path, bool isSat, Func<Instance, T> work, CancellationToken cancel) =>
        _instances.Lend(path, isSat, work, cancel);
}
