namespace Selector.Runner;

/// <summary>
/// Maps core numbers to the kernel's processors. Several Selectors on one machine would all pin their solvers to its
/// first processors. So each takes a flock on /sys/devices/system/cpu/cpuN for those that it uses, and prefers unlocked
/// ones. The locks are advisory, leave no file, and end with the process.
/// </summary>
internal sealed class ProcessorClaim : IDisposable
{
    private readonly List<Descriptor> _locks = [];
    private readonly List<int> _processors = [];

    /// <summary>Takes this many processors, physical cores first.</summary>
    public ProcessorClaim(int cores)
    {
        // With too few processors the kernel spreads the load better than pinning would. Under a CPU quota, as in many
        // containers, the processors are shared with other processes that take no lock.
        IReadOnlyList<int> usable = Machine.Processors;
        if (cores > usable.Count || Machine.Cores < usable.Count)
        {
            return;
        }

        List<int> taken = [];
        for (int i = 0; i < usable.Count && _processors.Count < cores; i++)
        {
            (TryLock(usable[i]) ? _processors : taken).Add(usable[i]);
        }

        // Too few are free. Pinning could put all later Selectors on the same processor, so nothing is pinned.
        if (_processors.Count < cores && cores < usable.Count)
        {
            _processors.Clear();
            return;
        }

        _processors.AddRange(taken);
    }

    /// <summary>The processors for some cores, counted from 0; empty where solvers are better left unpinned.</summary>
    public IReadOnlyList<int> ProcessorsOf(IReadOnlyList<int> cores) =>
        _processors.Count == 0 ? [] : [.. cores.Select(core => _processors[core])];

    /// <summary>Leaves the processors to others.</summary>
    public void Dispose() => _locks.ForEach(held => held.Dispose());

    // Without the folder there is no way to agree, and every processor counts as free.
    private bool TryLock(int processor)
    {
        string path = $"/sys/devices/system/cpu/cpu{processor}";
        var folder = new Descriptor(Libc.open(path, Libc.O_RDONLY | Libc.O_CLOEXEC));
        _locks.Add(folder);
        return !folder.IsOpen || Libc.flock(folder.Number, Libc.LOCK_EX | Libc.LOCK_NB) == 0;
    }
}
