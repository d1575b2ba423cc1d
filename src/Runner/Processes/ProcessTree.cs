using System.Diagnostics;
using System.Globalization;

namespace Selector.Runner;

/// <summary>
/// A process and all its descendants, followed through /proc. A new process belongs to the tree if it bears the tree's
/// <see cref="ProcessMark"/>, is in the root's session, or has its parent in the tree.
/// </summary>
internal sealed class ProcessTree
{
    // Listing /proc takes about a microsecond a process, so this keeps it to a hundredth of a core on any machine.
    private const double SecondsBetweenSearchesPerProcess = 1e-4;
    private const double LeastSecondsBetweenSearches = 0.03;

    // A process that is stuck in the kernel, or that runs as another user, cannot be killed.
    private const double MostSecondsToDie = 10;

    private readonly int _root;
    private readonly ulong _mark;
    private readonly Dictionary<int, ProcessStatus> _members = [];
    private readonly Stopwatch _sinceSearch = Stopwatch.StartNew();
    private HashSet<int> _seen = [.. IdsIn("/proc")];
    private double _cpuSecondsOfOrphans;
    private bool _isExtinct;
    private long? _lastId;
    private long _searchesAtLastId;

    /// <summary>Starts to follow a process that leads its session, and has no children yet.</summary>
    public ProcessTree(int root, ulong mark)
    {
        (_root, _mark) = (root, mark);
        ProcessMark.TrySet(root, mark);
        if (ProcessStatus.Of(root) is { } status)
        {
            _members[root] = status;
        }
    }

    public bool IsAlive => _members.Values.Any(member => member.IsAlive);

    /// <summary>The processes by their id, as of the last <see cref="Refresh"/>.</summary>
    public IReadOnlyDictionary<int, ProcessStatus> Members => _members;

    /// <summary>The CPU time so far, as of the last <see cref="Refresh"/>.</summary>
    public double CpuSeconds { get; private set; }

    /// <summary>Reads the members anew, and looks for new ones if that is due or asked for.</summary>
    public void Refresh(bool thoroughly)
    {
        double pause = Math.Max(LeastSecondsBetweenSearches, _seen.Count * SecondsBetweenSearchesPerProcess);
        if (thoroughly || (_sinceSearch.Elapsed.TotalSeconds >= pause && MayHaveBeenBorn()))
        {
            Search();
        }

        ReadMembers();
    }

    /// <summary>Stops every member, also those that are born meanwhile.</summary>
    public void Pause()
    {
        // Bounded, since on a busy machine unrelated short-lived processes keep Search returning true.
        const int MostRounds = 100;
        int round = 0;
        do
        {
            Signal(Libc.SIGSTOP);
        }
        while (Search() && ++round < MostRounds);
    }

    public void Resume() => Signal(Libc.SIGCONT);

    /// <summary>
    /// Asks the solver's process group to end. A paused member would not hear of it, so all are resumed.
    /// </summary>
    public void Terminate(int signal)
    {
        Libc.kill(-_root, signal);
        Resume();
    }

    /// <summary>Confines every thread of every member to these processors.</summary>
    public void Pin(IReadOnlyList<int> processors)
    {
        foreach (int pid in _members.Keys)
        {
            IdsIn($"/proc/{pid}/task").ForEach(thread => Affinity.Set(thread, processors));
        }
    }

    /// <summary>Kills every member, and returns when all are dead.</summary>
    public void Kill()
    {
        var clock = Stopwatch.StartNew();
        do
        {
            Signal(Libc.SIGKILL);
            if (IsAlive)
            {
                Thread.Sleep(1);
            }

            ReadMembers(countCpu: false);
        }
        while (!_isExtinct && (Search() || IsAlive) && clock.Elapsed.TotalSeconds < MostSecondsToDie);
    }

    /// <summary>The ids of the processes or threads that a folder of /proc lists.</summary>
    public static List<int> IdsIn(string folder)
    {
        List<int> ids = [];
        try
        {
            foreach (string path in Directory.EnumerateFileSystemEntries(folder))
            {
                if (int.TryParse(Path.GetFileName(path.AsSpan()), CultureInfo.InvariantCulture, out int id))
                {
                    ids.Add(id);
                }
            }
        }
        catch (IOException)
        {
            // The process has just ended.
        }

        return ids;
    }

    // Skips listing /proc while the kernel's last PID is unchanged. A new process may not be listed at once, so that
    // PID must have stayed the same through two searches.
    private bool MayHaveBeenBorn()
    {
        long? last = KernelFile.NumberAfter("/proc/sys/kernel/ns_last_pid", ""u8);
        _searchesAtLastId = last is not null && last == _lastId ? _searchesAtLastId + 1 : 0;
        _lastId = last;
        return _searchesAtLastId < 2;
    }

    private void Signal(int signal)
    {
        Libc.kill(-_root, signal);
        foreach (int pid in _members.Keys)
        {
            Libc.kill(pid, signal);
        }
    }

    // Returns whether the tree may have grown. A process that is gone before it is read may have left a child.
    private bool Search()
    {
        List<int> present = IdsIn("/proc");
        bool mayHaveGrown = false;
        foreach (int pid in present.Where(pid => !_seen.Contains(pid)))
        {
            bool isMarked = ProcessMark.Of(pid) == _mark;
            if (ProcessStatus.Of(pid) is not { } status)
            {
                mayHaveGrown = true;
            }
            else if (isMarked || status.Session == _root || _members.ContainsKey(status.Parent))
            {
                _members[pid] = status;
                mayHaveGrown = true;
            }
        }

        // The members were dead before the listing began, so none can have had a child that it missed.
        _isExtinct = !mayHaveGrown && !IsAlive;
        _seen = [.. present];
        _sinceSearch.Restart();
        return mayHaveGrown;
    }

    // When a member reaps a child, the child's time moves into its own. An orphan's time has to be kept here instead.
    // Parents are read before their children, so a child that is reaped in between is missed once, not counted twice.
    private void ReadMembers(bool countCpu = true)
    {
        int[] pids = [.. _members.Keys.Order()];
        HashSet<int> members = [.. pids];
        double seconds = 0;
        foreach (int pid in pids)
        {
            ProcessStatus before = _members[pid];
            if (ProcessStatus.Of(pid) is { } now && now.Birth == before.Birth)
            {
                _members[pid] = now;
                seconds += now.CpuSeconds;
            }
            else
            {
                _members.Remove(pid);
                _cpuSecondsOfOrphans += members.Contains(before.Parent) ? 0 : before.CpuSeconds;
            }
        }

        if (countCpu)
        {
            CpuSeconds = Math.Max(CpuSeconds, seconds + _cpuSecondsOfOrphans);
        }
    }
}
