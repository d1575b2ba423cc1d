namespace Selector.Runner;

/// <summary>
/// A number that every descendant of a process bears. It is kept as the soft limit on file locks, which Linux has not
/// enforced since 2.4.25. Unlike a parent, a session or an environment variable, a limit survives whatever a daemon
/// does to cut itself loose, and it needs no privilege.
/// </summary>
internal static unsafe class ProcessMark
{
    public const ulong None = ulong.MaxValue;

    /// <summary>Whether a Selector has started this process, or one of its ancestors, as a solver.</summary>
    public static bool IsOnThisProcess => Of(Environment.ProcessId) is >= 1L << 60 and not None;

    public static ulong New() => (ulong)Random.Shared.NextInt64(1L << 60, 1L << 62);

    /// <summary>Marks a process. Returns false where the hard limit or a sandbox forbids it.</summary>
    public static bool TrySet(int pid, ulong mark)
    {
        var limit = new Libc.ResourceLimit { Soft = mark, Hard = None };
        return Libc.prlimit(pid, Libc.RLIMIT_LOCKS, &limit, null) == 0;
    }

    public static ulong Of(int pid)
    {
        Libc.ResourceLimit limit;
        return Libc.prlimit(pid, Libc.RLIMIT_LOCKS, null, &limit) == 0 ? limit.Soft : None;
    }
}
