using System.Diagnostics;
using Selector.Problems;
using Selector.Runner.Clusters;
using Selector.Scheduling;

namespace Selector.Runner;

/// <summary>
/// Carries out schedules as real runs, and reports what comes of them. It decides nothing, not even the end. A solver
/// is started at its first slice, paused between slices and resumed on the cores of the next, also when one schedule
/// gives way to another. One thread uses it; only <see cref="Post"/> is for others.
/// </summary>
/// <param name="clock">Running since the start of solving.</param>
/// <param name="cores">The number of cores, for which it claims processors.</param>
/// <param name="timeout">The seconds on that clock at which the time is up; may be infinite.</param>
/// <param name="memory">The limit on all solvers together, paused ones included.</param>
/// <param name="requestFor">Gives the run of a solver, by its name, when its first slice begins.</param>
internal sealed class Race(
    Stopwatch clock, int cores, double timeout, MemoryWatch memory, Func<string, RunRequest> requestFor) : IDisposable
{
    // A winner mostly exits within this time, and its exit code is then known.
    private const double SecondsForWinnerToExit = 0.003;

    private readonly Lazy<ProcessorClaim> _processors = new(() => new ProcessorClaim(cores));
    private readonly Inbox _inbox = new();
    private readonly List<Member> _members = [];
    private readonly List<string> _droppedOut = [];
    private readonly List<ClusterNode> _lost = [];

    // The slices so far, each with the member that ran in it.
    private readonly List<(Slice Slice, Member Member)> _slices = [];
    private Timeline _timeline = new(Schedule.Empty, 0);
    private Member? _winner;
    private Member? _evicted;
    private volatile bool _isCancelled;

    public double Now => clock.Elapsed.TotalSeconds;

    /// <summary>When <see cref="End"/> was called; null before.</summary>
    public double? EndedAt { get; private set; }

    /// <summary>Where the solvers run; null for this machine.</summary>
    public SlurmNodes? Nodes { get; init; }

    /// <summary>Gives the run for a request. What is behind a run, such as a process, may outlive it.</summary>
    public Func<RunRequest, IRun> Prepare { get; init; } = request => request.Prepare();

    /// <summary>Whether a solver has answered, and its answer is still on its way.</summary>
    public bool IsDelivering => _members.Exists(member => member.Run.IsDelivering);

    /// <summary>Once all have ended: each solver that was started, in that order.</summary>
    public IEnumerable<SolverRun> Runs => _members.Where(Counts).Select(member => member.EndedRun());

    /// <summary>Once all have ended: the slices as they really ran, and after the end as they were planned.</summary>
    public Schedule Schedule => SlicesUntil(EndedAt!.Value, Counts)
        .Then(new([.. _timeline.Remainder(EndedAt.Value).Slices.Where(slice => !_droppedOut.Contains(slice.Solver))]))
        .Until(timeout);

    private bool IsTimeUp => _isCancelled || Now >= timeout;

    /// <inheritdoc cref="ProcessorClaim.ProcessorsOf"/>
    public IReadOnlyList<int> ProcessorsOf(IReadOnlyList<int> someCores) =>
        Nodes is null ? _processors.Value.ProcessorsOf(someCores) : [];

    /// <summary>What has been tried up to now. A solver that starts afresh has lost the slices before.</summary>
    public Situation Situation()
    {
        double now = Now;
        return new Situation(SlicesUntil(now, member => member.WhyRestarted is null), now, [.. _droppedOut])
        {
            LostCores = [.. _lost.SelectMany(node => node.AllCores)],
        };
    }

    /// <summary>Puts a schedule into effect at once, from its moment <paramref name="start"/> on.</summary>
    public void Follow(Schedule schedule, double start)
    {
        _timeline = new Timeline(schedule, start);
        MoveTo(start);
    }

    /// <summary>Tells some of the running and the paused solvers of a better solution.</summary>
    public void Offer(Claim incumbent, Func<RunRequest, bool> isTold) =>
        _members.FindAll(member => member.IsCurrent && isTold(member.Request)).ForEach(own => own.Run.Offer(incumbent));

    /// <summary>Stops a solver to free its memory. Unless it may restart in a later slice, it drops out.</summary>
    public void Evict(string solver, bool mayRestart)
    {
        _evicted = Current(solver);
        _evicted?.Run.Stop(mayRestart ? Ending.Stopped : Ending.Memout);
        Restart(mayRestart ? _evicted : null, "it gave way, as the solvers together needed too much memory");
    }

    /// <summary>Stops all solvers. A winner may first print its solution.</summary>
    /// <param name="winner">
    /// Null if the instance is unsolved. The solvers then get their grace period to print their best solutions.
    /// </param>
    public void End(string? winner)
    {
        Ending ending = winner is null && Now >= timeout ? Ending.Timeout : Ending.Stopped;
        (EndedAt, _winner) = (Now, winner is null ? null : Current(winner));
        foreach (Member member in _members.Where(member => member != _winner))
        {
            member.Run.Stop(ending, softly: winner is null);
        }
    }

    /// <summary>Makes <see cref="Next"/> give an event, after those that have come before.</summary>
    public void Post(RaceEvent happened) => _inbox.Add(happened);

    /// <summary>Acts as if the timeout were reached. Any thread may call it.</summary>
    public void Cancel()
    {
        _isCancelled = true;
        Post(new RaceEvent.TimeUp());
    }

    /// <summary>
    /// Follows the schedule up to its moment <paramref name="until"/>, or until something happens. After
    /// <see cref="End"/> it gives what the runs still report, and null once none is left.
    /// </summary>
    public RaceEvent? Next(double until)
    {
        while (EndedAt is null)
        {
            if ((IsTimeUp ? new RaceEvent.TimeUp() : (RaceEvent?)LostNode() ?? Excess()) is { } urgent)
            {
                return urgent;
            }

            double next = _timeline.NextChange(until);
            double wait = Math.Min(_timeline.DueAt(next), timeout) - Now;
            if (Receive(Math.Min(wait, MemoryWatch.SecondsBetweenLooks)) is { } received)
            {
                return received;
            }

            if (wait <= 0 && !IsTimeUp && MoveTo(next) >= until)
            {
                return new RaceEvent.Reached();
            }
        }

        return NextAfterEnd();
    }

    /// <summary>Kills whatever is left, and waits until it is gone.</summary>
    public void Dispose()
    {
        _members.ForEach(member => member.Run.Stop(Ending.Stopped));
        while (!_members.TrueForAll(member => member.HasExited))
        {
            (_inbox.Take(seconds: 1) as Member.Exited)?.Member.HasExited = true;
        }

        (_processors.IsValueCreated ? _processors.Value : null)?.Dispose();
    }

    // An in-process first try that did not solve the instance is not reported as a run.
    private static bool Counts(Member member) =>
        !member.Request.IsTrial || member.EndedRun().Result.Ending == Ending.Solved;

    private Member? Current(string solver) => _members.Find(member => member.Name == solver && member.IsCurrent);

    private RaceEvent? NextAfterEnd()
    {
        while (!_members.TrueForAll(member => member.HasExited))
        {
            if (IsTimeUp || (_winner is { Run.IsDelivering: false } && Now >= EndedAt + SecondsForWinnerToExit))
            {
                _winner?.Run.Stop(Ending.Stopped);
            }

            if (Receive(SecondsForWinnerToExit) is { } received)
            {
                return received;
            }
        }

        return _inbox.Take(seconds: 0);
    }

    /// <summary>Waits at most so long for what is posted; null unless that is worth reporting.</summary>
    private RaceEvent? Receive(double seconds)
    {
        RaceEvent? received = _inbox.Take(seconds);
        if (received is not Member.Exited { Member: var member })
        {
            return received;
        }

        member.HasExited = true;
        if (member.WhyRestarted is not null || EndedAt is not null)
        {
            return null;
        }

        CloseSlice(member, Now);
        SolverRun run = member.EndedRun();
        if (member.Request.IsTrial || run.Result.Ending == Ending.Stopped)
        {
            member.WhyRestarted = run.Result.Detail ?? "";
        }
        else
        {
            _droppedOut.Add(member.Name);
        }

        return new RaceEvent.Ended(run);
    }

    // No further solver is evicted until the last evicted one has exited and freed its memory.
    private RaceEvent.OverMemory? Excess() => _evicted is { HasExited: false } ? null : memory.Excess(_members, Now);

    private RaceEvent.NodeLost? LostNode()
    {
        if (Nodes?.All.Except(_lost).FirstOrDefault(node => node.IsLost) is not { } node)
        {
            return null;
        }

        _lost.Add(node);
        _members.FindAll(member => member.IsCurrent && member.Request.Node == node)
            .ForEach(member => Restart(member, $"node {node.Name} was lost"));
        return new RaceEvent.NodeLost(node);
    }

    private void Restart(Member? member, string why)
    {
        if (member is not null)
        {
            member.Run.Stop(Ending.Stopped);
            CloseSlice(member, Now);
            member.WhyRestarted = why;
        }
    }

    private double MoveTo(double moment)
    {
        double now = Now;
        _timeline.MoveTo(moment, now);
        List<Slice> wanted = _timeline.Current();
        foreach (Member member in _members.Where(member => member.Slice is not null))
        {
            Slice? next = wanted.Find(slice => slice.Solver == member.Name);
            if (next is not null && next.HasCoresOf(member.Slice!))
            {
                wanted.Remove(next);
                continue;
            }

            CloseSlice(member, now);
            if (next is null && member.Request.SecondsToStop > 0 && _timeline.IsDoneWith(member.Name, timeout))
            {
                // Many solvers print their solution only at their end, and the others can still make use of it.
                member.Run.Stop(Ending.Stopped, softly: true);
                member.WhyRestarted = "its last slice was over";
            }
            else if (next is null && !member.Run.TryPause())
            {
                member.WhyRestarted = "this system cannot pause it";
            }
        }

        foreach (Slice slice in wanted.Where(slice => !_droppedOut.Contains(slice.Solver)))
        {
            OpenSlice(slice with { Start = now });
        }

        return moment;
    }

    private void OpenSlice(Slice slice)
    {
        ClusterNode? node = Nodes?.NodeOf(slice.Cores[0]);
        IReadOnlyList<int> processors = node?.OwnNumbers(slice.Cores) ?? ProcessorsOf(slice.Cores);
        Member? member = Current(slice.Solver);
        if (member is null || member.Request.Node != node)
        {
            Restart(member, "it had to move to another node");
            RunRequest request = requestFor(slice.Solver).InRace();
            bool staysHere = request.IsTrial && node is not null;
            request = staysHere ? request : request with { Processors = processors, Node = node };
            _members.Add(member = new Member(request, Prepare, Post));
        }
        else
        {
            member.Run.Resume(processors);
        }

        member.Slice = slice;
        _slices.Add((slice, member));
    }

    private void CloseSlice(Member member, double now)
    {
        if (member.Slice is { } slice)
        {
            _slices[_slices.LastIndexOf((slice, member))] = (slice.EndingAt(now), member);
            member.Slice = null;
        }
    }

    private Schedule SlicesUntil(double now, Func<Member, bool> counts) => new(
    [
        .. _slices.Where(ran => counts(ran.Member))
            .Select(ran => ran.Member.Slice == ran.Slice ? ran.Slice.EndingAt(now) : ran.Slice),
    ]);
}
