using System.Diagnostics;
using Selector.Problems;
using Selector.Problems.Smt;
using Selector.Runner;

namespace Selector.Solving.Interactive;

/// <summary>One check by a participant, as a member of a race. The process outlives it.</summary>
/// <param name="solver">Who makes it.</param>
/// <param name="check">The client's command.</param>
/// <param name="headStart">The seconds that it has spent on the check already.</param>
/// <param name="gaveUp">Told of a reply that is no verdict, on the run's thread.</param>
internal sealed class QueryRun(Participant solver, SmtCommand check, double headStart, Action<SmtReply> gaveUp) : IRun
{
    private readonly Lock _lock = new();
    private readonly Stopwatch _running = new();
    private Ending? _ending;
    private bool _wantsPause;
    private long _residentBytes;

    public Participant Solver => solver;

    /// <summary>What the solver has printed; null if it was stopped first.</summary>
    public SmtReply? Reply { get; private set; }

    public long ResidentBytes => Volatile.Read(ref _residentBytes);

    public bool IsDelivering => false;

    public bool TryPause()
    {
        Order(() => (_wantsPause, _ending) = (true, Machine.CanPause ? _ending : Ending.Stopped));
        return Machine.CanPause;
    }

    // The process is not pinned, since it outlives the race's claim to its processors.
    public void Resume(IReadOnlyList<int> processors) => Order(() => _wantsPause = false);

    public void Stop(Ending ending, bool softly = false) => Order(() => _ending ??= ending);

    public RunResult Run()
    {
        double cpuBefore = solver.Process?.Measure().CpuSeconds ?? 0;
        (Usage last, long peak, Ending? ending) = (default, 0, null);
        for (var sinceLook = Stopwatch.StartNew(); Reply is null && (ending = Obey()) is null;)
        {
            Reply = solver.Poll(check, Panel.SecondsBetweenLooks);
            if (sinceLook.Elapsed.TotalSeconds >= Panel.SecondsBetweenLooks && solver.Process is { } process)
            {
                sinceLook.Restart();
                last = process.Measure();
                Volatile.Write(ref _residentBytes, last.Bytes);
                peak = Math.Max(peak, last.Bytes);
            }
        }

        // A run that is stopped while paused may be an eviction, so the process is ended to free its memory.
        if (ending == Ending.Memout || (ending is not null && _wantsPause))
        {
            solver.Close();
        }

        return (ending is { } why ? new RunEnd(why) : Judge(Reply!))
            .ToResult(headStart + _running.Elapsed.TotalSeconds, Math.Max(0, last.CpuSeconds - cpuBefore), peak);
    }

    private RunEnd Judge(SmtReply reply)
    {
        if (reply.IsSatisfiable is { } isSatisfiable)
        {
            var claim = new Claim(isSatisfiable ? ClaimKind.Feasible : ClaimKind.Infeasible)
            {
                VerdictLetters = Verdicts.Of([isSatisfiable]).Letters,
            };
            return RunEnd.On(new Finding(claim, Verification.Trusted))!;
        }

        gaveUp(reply);
        return new RunEnd(
            reply.Failure is null || solver.StandsAside ? Ending.GaveUp : Ending.Crashed,
            reply.Failure ?? (reply.IsUnknown ? "it said unknown" : "it refused the check"));
    }

    private void Order(Action change)
    {
        lock (_lock)
        {
            change();
        }

        solver.Wake();
    }

    /// <summary>Pauses or resumes the process as the race wants. Returns why it is to stop, if it is.</summary>
    private Ending? Obey()
    {
        lock (_lock)
        {
            if (_ending is null)
            {
                solver.IsPaused = _wantsPause;
                (_wantsPause ? (Action)_running.Stop : _running.Start)();
            }

            return _ending;
        }
    }
}
