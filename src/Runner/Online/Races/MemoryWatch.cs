using Selector.Runner.Clusters;
using Selector.Scheduling;

namespace Selector.Runner;

/// <summary>Compares the memory of a race's members with its limit, machine by machine.</summary>
internal sealed class MemoryWatch : IDisposable
{
    public const double SecondsBetweenLooks = 0.05;

    // The cores of all races that this process is running.
    private static int AllCores;

    private readonly int _cores;
    private readonly long? _limit;
    private readonly IReadOnlyList<ClusterNode?> _machines;
    private double _lookedAt;

    /// <param name="cores">The race's cores. Races in one process share the machine's memory in proportion.</param>
    /// <param name="limit">The user's limit on each machine's solvers together, if there is one.</param>
    /// <param name="nodes">Where the solvers run; null for this machine.</param>
    public MemoryWatch(int cores, long? limit, SlurmNodes? nodes)
    {
        (_cores, _limit, _machines) = (cores, limit, nodes?.All ?? (IReadOnlyList<ClusterNode?>)[null]);
        Interlocked.Add(ref AllCores, cores);
    }

    /// <summary>What the solvers of all machines may hold.</summary>
    public long TotalBytes => _machines.Sum(LimitOn);

    /// <summary>The first machine that is over its limit; null if none is, or if no look is due.</summary>
    public RaceEvent.OverMemory? Excess(IEnumerable<Member> members, double now)
    {
        if (now < _lookedAt + SecondsBetweenLooks)
        {
            return null;
        }

        _lookedAt = now;
        return members.Where(member => member.IsCurrent)
            .GroupBy(member => member.Request.Node, (node, own) => new RaceEvent.OverMemory(
                [.. own.Select(member => new MemoryUse(member.Name, member.Run.ResidentBytes, member.Slice is null))],
                LimitOn(node)))
            .FirstOrDefault(use => use.Solvers.Sum(solver => solver.Bytes) > use.Limit);
    }

    public void Dispose() => Interlocked.Add(ref AllCores, -_cores);

    // By default Selector's own memory counts too.
    private long LimitOn(ClusterNode? node) => _limit ?? node?.MemoryBytes
        ?? (long)((double)_cores / Volatile.Read(ref AllCores) * (Machine.MemoryBytes - Environment.WorkingSet));
}
