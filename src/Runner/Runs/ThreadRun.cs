using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>
/// The run of a solver within this process. It pauses and stops only at the solver's own checkpoints, and its memory is
/// neither seen nor limited. A solver that does not stop is left behind, so that the time limit holds all the same.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The source has no timer, and a solver may outlive its run.")]
internal sealed class ThreadRun(RunRequest request, ISolver solver) : SolverContext, IRun
{
    private const double LeastSecondsToStop = 1;

    private readonly CancellationTokenSource _stop = new();
    private readonly Stopwatch _running = new();
    private readonly Referee _heard = new();

    // Guards all that follows, and is pulsed whenever any of it changes.
    private readonly object _gate = new();
    private volatile bool _isPaused;
    private volatile Claim? _incumbent = request.Best;
    private RunEnd? _verdict;
    private bool _hasReturned;

    public long ResidentBytes => 0;

    public bool IsDelivering => false;

    public override Instance Instance => request.Instance.Instance;

    public override string Path => request.Instance.Path;

    public override int Seed => request.SolverSeed;

    public override int Threads => request.Solver.Threads;

    public override IReadOnlyList<KeyValuePair<string, string>> Values => request.Solver.ValuesWithPresets;

    public override Claim? Best => _incumbent;

    public override string? ProofFile => request.ProofFile;

    public override CancellationToken Stopped => _stop.Token;

    private double SecondsLeft =>
        Math.Min(request.Limits.WallSeconds, (request.Solver.CpuLimit ?? double.MaxValue) / Threads)
        - _running.Elapsed.TotalSeconds;

    public RunResult Run()
    {
        if (request.Refusal is { } refusal)
        {
            return refusal;
        }

        new Thread(Search) { IsBackground = true, Name = request.Solver.Name }.Start();
        RunEnd end = AwaitEnd();
        double seconds = _running.Elapsed.TotalSeconds;
        if (end.Ending == Ending.Solved)
        {
            request.Found?.Invoke(end.Finding!);
        }

        _stop.Cancel();
        Finding? last = AwaitReturn();
        if (end.Ending == Ending.Crashed)
        {
            new ProofRoom(request.ProofFile).Require(end.Detail);
        }

        return (end with { Finding = end.Finding ?? last }).ToResult(seconds, seconds * Threads, peakBytes: 0);
    }

    public bool TryPause()
    {
        Change(() => _isPaused = true);
        return true;
    }

    public void Resume(IReadOnlyList<int> processors) => Change(() =>
    {
        _isPaused = false;
        _running.Start();
    });

    public void Offer(Claim incumbent) => _incumbent = incumbent;

    public void Stop(Ending ending, bool softly = false) => Change(() => _verdict ??= new RunEnd(ending));

    public override bool Checkpoint()
    {
        if (_isPaused)
        {
            lock (_gate)
            {
                while (_isPaused && _verdict is null)
                {
                    _running.Stop();
                    Monitor.Wait(_gate);
                }
            }
        }

        return Volatile.Read(ref _verdict) is null;
    }

    public override void Report(Claim claim)
    {
        ArgumentNullException.ThrowIfNull(claim);
        Finding finding = Instance.Verify(claim);
        _heard.Hear(request.Solver.Name, finding);
        finding = finding.Reason is null ? _heard.Ruling?.Finding ?? finding : finding;
        if (RunEnd.On(finding) is { } end)
        {
            Change(() => _verdict ??= end);
        }
        else
        {
            request.Found?.Invoke(finding);
        }
    }

    private void Change(Action change)
    {
        lock (_gate)
        {
            change();
            Monitor.PulseAll(_gate);
        }
    }

    private void Search()
    {
        var end = new RunEnd(Ending.GaveUp, "it returned without an answer");
        try
        {
            Change(_running.Start);

            // Only a first try is pinned. Other runs may be resumed on other cores, and this thread is not re-pinned.
            Affinity.On(request.IsTrial ? request.Processors : [], () =>
            {
                solver.Solve(this);
                return true;
            });
        }
        catch (Exception failure)
        {
            // Thrown on this thread, it would end the whole process.
            end = failure is OutOfMemoryException
                ? new RunEnd(Ending.Memout)
                : new RunEnd(Ending.Crashed, $"it threw {failure.GetType().Name}: {failure.Message.TrimEnd('.')}");
        }

        Change(() => (_hasReturned, _verdict) = (true, _verdict ?? end));
    }

    private RunEnd AwaitEnd()
    {
        const double SecondsBetweenLooks = 0.02;
        lock (_gate)
        {
            while (_verdict is null && SecondsLeft > 0)
            {
                Monitor.Wait(_gate, TimeSpan.FromSeconds(Math.Clamp(SecondsLeft, 0.001, SecondsBetweenLooks)));
            }

            bool isLate = _running.Elapsed.TotalSeconds >= request.Limits.WallSeconds;
            _verdict ??= new RunEnd(isLate ? Ending.Timeout : Ending.CpuTimeout);
            Monitor.PulseAll(_gate);
            return _verdict;
        }
    }

    /// <summary>Gives the solver a moment to return, and then the best that it has reported.</summary>
    private Finding? AwaitReturn()
    {
        var waited = Stopwatch.StartNew();
        TimeSpan patience = TimeSpan.FromSeconds(Math.Max(LeastSecondsToStop, request.SecondsToStop));
        lock (_gate)
        {
            while (!_hasReturned && patience - waited.Elapsed is { Ticks: > 0 } left)
            {
                Monitor.Wait(_gate, left);
            }

            return _heard.Ruling?.Finding;
        }
    }
}
