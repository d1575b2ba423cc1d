using System.Diagnostics;
using Selector.Scheduling;

namespace Selector.Runner;

/// <summary>
/// Carries out schedules as real processes, until the first answer. A solver is started at its first slice, paused
/// between slices and resumed on the cores of the next, also when one schedule gives way to another.
/// </summary>
/// <param name="clock">Running since the start of solving.</param>
/// <param name="cores">The number of cores, for which it claims processors.</param>
/// <param name="timeout">The seconds on that clock at which all solvers are stopped; may be infinite.</param>
/// <param name="memoryBytes">The limit on all solvers together, paused ones included; null for the machine's.</param>
/// <param name="requestFor">Gives the run of a solver, by its name, when its first slice begins.</param>
internal sealed class Race(
    Stopwatch clock, int cores, double timeout, long? memoryBytes, Func<string, RunRequest> requestFor) : IDisposable
{
    private const double SecondsBetweenMemoryChecks = 0.05;

    private readonly ProcessorClaim _processors = new(cores);

    // Guards all that follows, and is pulsed whenever the thread in Advance has something to see.
    private readonly object _gate = new();
    private readonly List<Entrant> _entrants = [];
    private readonly List<SolverRun> _droppedOut = [];
    private readonly List<Slice> _slices = [];
    private Timeline _timeline = new(Schedule.Empty, 0);
    private Entrant? _winner;
    private Entrant? _evicted;
    private double? _end;
    private bool _isInterrupted;

    public double Now => clock.Elapsed.TotalSeconds;

    public double Timeout => timeout;

    public long MemoryBytes => memoryBytes ?? Machine.MemoryBytes;

    /// <summary>The solvers that have ended without an answer, in that order.</summary>
    public IReadOnlyList<SolverRun> DroppedOut => _droppedOut;

    /// <inheritdoc cref="ProcessorClaim.ProcessorsOf"/>
    public IReadOnlyList<int> ProcessorsOf(IReadOnlyList<int> someCores) => _processors.ProcessorsOf(someCores);

    /// <summary>What has been tried up to now, for a planner.</summary>
    public Situation Situation()
    {
        lock (_gate)
        {
            double now = Now;
            return new Situation(SlicesUntil(now), now, _droppedOut.ConvertAll(run => run.Solver));
        }
    }

    /// <summary>Puts a schedule into effect at once, from its moment <paramref name="start"/> on.</summary>
    public void Follow(Schedule schedule, double start)
    {
        lock (_gate)
        {
            if (_end is null)
            {
                _timeline = new Timeline(schedule, start);
                MoveTo(start);
            }
        }
    }

    /// <summary>Follows the schedule up to its moment <paramref name="until"/>, or until something happens.</summary>
    public RaceEvent Advance(double until)
    {
        lock (_gate)
        {
            while (true)
            {
                if (Happening() is { } happening)
                {
                    return happening;
                }

                double next = _timeline.NextChange(until);
                double wait = Math.Min(_timeline.DueAt(next), timeout) - Now;
                if (wait > 0)
                {
                    Monitor.Wait(_gate, (int)Math.Ceiling(1000 * Math.Min(wait, SecondsBetweenMemoryChecks)));
                    HoldMemoryLimit();
                }
                else if (Now < timeout && MoveTo(next) >= until)
                {
                    return RaceEvent.Reached;
                }
            }
        }
    }

    /// <summary>Makes <see cref="Advance"/> return. Any thread may call it.</summary>
    public void Interrupt() => Announce(() => _isInterrupted = true);

    /// <summary>Stops all solvers. Any thread may call it.</summary>
    public void CallOff() => Announce(() => End(Ending.Stopped));

    /// <summary>Stops all solvers, and waits until no process of theirs is left.</summary>
    public RaceResult Finish()
    {
        Dispose();
        List<SolverRun> runs = _entrants.ConvertAll(entrant => entrant.EndedRun());
        SolverRun? winner = _winner is null ? null : runs[_entrants.IndexOf(_winner)];

        // Two answers can come at once. An assignment that checks is a proof, and "unsatisfiable" only a claim.
        if (runs.Find(run => run.Result.Answer.Kind == AnswerKind.Satisfiable) is { } proof)
        {
            winner = winner?.Result.Answer.Kind == AnswerKind.Unsatisfiable ? proof : winner;
            runs = runs.ConvertAll(
                run => run.Result.Answer.Kind == AnswerKind.Unsatisfiable ? Refuted(run, proof) : run);
        }

        double end = _end!.Value;
        var planned = new Schedule([.. _timeline.Remainder(end).Slices.Where(slice => !HasDroppedOut(slice.Solver))]);
        return new RaceResult(winner, end, SlicesUntil(end).Then(planned).Until(timeout), runs);
    }

    public void Dispose()
    {
        CallOff();
        _entrants.ForEach(entrant => entrant.Supervisor.Stop(Ending.Stopped));
        _entrants.ForEach(entrant => entrant.Join());
        _processors.Dispose();
    }

    private static SolverRun Refuted(SolverRun liar, SolverRun proof) => liar with
    {
        Result = liar.Result with
        {
            Ending = Ending.Wrong,
            Answer = Answer.Unknown,
            Detail = $"it says unsatisfiable, but the assignment of {proof.Solver} checks",
        },
    };

    private bool HasDroppedOut(string solver) => _droppedOut.Exists(run => run.Solver == solver);

    private void Announce(Action change)
    {
        lock (_gate)
        {
            change();
            Monitor.PulseAll(_gate);
        }
    }

    // The winner's own thread comes here, so the others are stopped even while the caller is busy planning.
    private void End(Ending ending, Entrant? winner = null)
    {
        if (_end is null)
        {
            (_end, _winner) = (Now, winner);
            _entrants.FindAll(entrant => entrant != winner).ForEach(entrant => entrant.Supervisor.Stop(ending));
        }
    }

    private RaceEvent? Happening()
    {
        if (Now >= timeout)
        {
            End(Ending.Timeout);
        }

        if (_end is not null)
        {
            return RaceEvent.Over;
        }

        if (_entrants.Find(entrant => entrant.HasEnded && !entrant.IsOut) is { } ended)
        {
            ended.IsOut = true;
            CloseSlice(ended, Now);
            _droppedOut.Add(ended.EndedRun());
            return RaceEvent.DroppedOut;
        }

        RaceEvent? interruption = _isInterrupted ? RaceEvent.Interrupted : null;
        _isInterrupted = false;
        return interruption;
    }

    private double MoveTo(double moment)
    {
        double now = Now;
        _timeline.MoveTo(moment, now);
        List<Slice> wanted = _timeline.Current();
        foreach (Entrant entrant in _entrants.FindAll(entrant => entrant.Slice is not null))
        {
            Slice? next = wanted.Find(slice => slice.Solver == entrant.Name);
            if (next is not null && next.HasCoresOf(entrant.Slice!))
            {
                wanted.Remove(next);
                continue;
            }

            CloseSlice(entrant, now);
            if (next is null)
            {
                entrant.IsOut = !entrant.Supervisor.TryPause();
            }
        }

        wanted.FindAll(slice => !HasDroppedOut(slice.Solver)).ForEach(slice => OpenSlice(slice with { Start = now }));
        return moment;
    }

    private void OpenSlice(Slice slice)
    {
        IReadOnlyList<int> processors = ProcessorsOf(slice.Cores);
        Entrant? entrant = _entrants.Find(entrant => entrant.Name == slice.Solver && !entrant.IsOut);
        if (entrant is null)
        {
            entrant = new Entrant(
                RequestFor(slice.Solver) with { Processors = processors },
                answered: winner => Announce(() => End(Ending.Stopped, winner)),
                ended: () => Announce(() => { }));
            _entrants.Add(entrant);
        }
        else
        {
            entrant.Supervisor.Resume(processors);
        }

        entrant.Slice = slice;
        _slices.Add(slice);
    }

    // Joining a control group takes the kernel up to 20 ms. In a race only a limit on memory is worth that.
    private RunRequest RequestFor(string solver)
    {
        RunRequest request = requestFor(solver);
        return request is { Enforcement: Enforcement.ControlGroups, Limits.MemoryBytes: null }
            ? request with { Enforcement = Enforcement.Sampling }
            : request;
    }

    private void CloseSlice(Entrant entrant, double now)
    {
        if (entrant.Slice is { } slice)
        {
            _slices[_slices.LastIndexOf(slice)] = slice.EndingAt(now);
            entrant.Slice = null;
        }
    }

    private Schedule SlicesUntil(double now) =>
        new(_slices.ConvertAll(
            slice => _entrants.Exists(entrant => entrant.Slice == slice) ? slice.EndingAt(now) : slice));

    // The largest solver goes first, and the next only once its memory is free.
    private void HoldMemoryLimit()
    {
        long total = 0;
        Entrant? largest = null;
        foreach (Entrant entrant in _entrants)
        {
            total += entrant.Supervisor.ResidentBytes;
            largest = largest?.Supervisor.ResidentBytes >= entrant.Supervisor.ResidentBytes ? largest : entrant;
        }

        if (total > MemoryBytes && _evicted is null or { HasEnded: true })
        {
            _evicted = largest;
            _evicted?.Supervisor.Stop(Ending.Memout);
        }
    }
}
