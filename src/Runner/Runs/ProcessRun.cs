using System.Diagnostics;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>
/// The run of a program: starts it, reads its output, enforces its limits, and cleans up. Other threads only request a
/// pause, a resumption or a stop, which the thread in <see cref="Run"/> carries out.
/// </summary>
internal sealed class ProcessRun(RunRequest request) : IRun
{
    private const double SecondsBetweenLooks = 0.02;
    private const double SecondsBetweenLooksWhilePaused = 0.25;

    // After its answer a solver may print the rest, free its memory and be timed by its wrapper.
    private const double SecondsToExit = 1;

    // The time after an answer in which a solver may finish its solution or proof. Printing a solution also ends after
    // SecondsOfSilence without output.
    private const double SecondsToPrint = 60;
    private const double SecondsOfSilence = 3;

    // Once a solver has exited, its pipes hold this many pieces at most. More would come from a process it left behind.
    private const int MostPiecesAfterExit = 64;

    private readonly Lock _lock = new();
    private readonly Stopwatch _running = new();
    private readonly ProofRoom _proofRoom = new(request.ProofFile);
    private readonly IncumbentFile _incumbent = new(request);
    private ISolverProcess? _process;
    private IReadOnlyList<int>? _wantedProcessors = request.Processors;
    private IReadOnlyList<int>? _processors = request.Processors;
    private Ending? _wantedEnding;
    private bool _stopsSoftly = true;
    private volatile bool _isDelivering;
    private long _residentBytes;

    public long ResidentBytes => Volatile.Read(ref _residentBytes);

    public bool IsDelivering => _isDelivering;

    private bool IsPaused => _processors is null;

    public bool TryPause()
    {
        if (request.Enforcement == Enforcement.Portable)
        {
            Stop(Ending.Stopped);
            return false;
        }

        Order(() => _wantedProcessors = null);
        return true;
    }

    public void Resume(IReadOnlyList<int> processors) => Order(() => _wantedProcessors = processors);

    public void Offer(Claim incumbent) => _incumbent.Offer(incumbent);

    public void Stop(Ending ending, bool softly = false) =>
        Order(() => (_wantedEnding, _stopsSoftly) = (_wantedEnding ?? ending, _stopsSoftly && softly));

    public RunResult Run()
    {
        PortfolioSolver solver = request.Solver;
        if (solver.Commands.Any(command => Programs.Find(command[0], solver.Folder) is null))
        {
            return new RunResult(Ending.Missing, 0, 0, 0) { Detail = solver.WhyNotInstalled };
        }

        if (request.Refusal is { } refusal)
        {
            return refusal;
        }

        using var folder = new TemporaryFolder("result", isGuarded: false);
        _incumbent.OpenIn(folder.Path);
        using ISolverProcess process = new CommandLine(request, folder.File).Start();
        _running.Start();
        Order(() => _process = process);
        try
        {
            if (request.Early is { } early && AwaitInstance(process, early, folder.File) is { } stop)
            {
                Usage used = process.Kill();
                return stop.ToResult(_running.Elapsed.TotalSeconds, used.CpuSeconds, used.Bytes);
            }

            var output = SolverOutput.Of(request, folder.File);
            request.Early?.HandOver(output.Take);
            RunResult result = Conclude(process, output, output.HasAnswer ? null : Watch(process, output));
            if (request.IsRecorded && result.Ending is Ending.Wrong or Ending.Crashed or Ending.GaveUp)
            {
                folder.RequireRoom();
            }

            if (result.Ending == Ending.Crashed)
            {
                _proofRoom.Require(result.Detail);
            }

            if (process is PreprocessedProcess { HasFailed: true } && result.Detail is { } detail)
            {
                result = result with { Detail = $"its preprocessor left nothing to solve: {detail}" };
            }

            string? guard = request.Limits.MemoryBytes is null ? null : process.MemoryGuard ?? "sampling";
            return result with { MemoryGuard = guard };
        }
        finally
        {
            Order(() => _process = null);
            Volatile.Write(ref _residentBytes, 0);
        }
    }

    private void Order(Action change)
    {
        lock (_lock)
        {
            change();
            _process?.Wake();
        }
    }

    /// <summary>
    /// Buffers an early solver's output until the instance is parsed. Returns null if the run goes on, and else its
    /// end. An answer stops the run's clock, and waits for its check however late that is.
    /// </summary>
    private RunEnd? AwaitInstance(ISolverProcess process, EarlyStart early, string resultFile)
    {
        const double SecondsBetweenAsks = 0.002;
        while (!request.Instance.AwaitLoad(_isDelivering || !early.HasRoom ? SecondsBetweenLooks : 0))
        {
            if (_isDelivering)
            {
                continue;
            }

            if (Obey(process) is { } ending)
            {
                return new RunEnd(ending);
            }

            bool printed = early.HasRoom && process.Wait(SecondsBetweenAsks, early.Keep);
            if (early.Listener.IsComplete || (!printed && process.ExitCode >= 0 && File.Exists(resultFile)))
            {
                _running.Stop();
                _isDelivering = true;
            }
        }

        // If solvers may parse the original file differently from Selector, the early run is discarded.
        _isDelivering = false;
        return !request.Instance.IsLoaded ? new RunEnd(_wantedEnding ?? Ending.Stopped)
            : request.Instance.Instance.IsReadAlike ? null
            : new RunEnd(Ending.Stopped, "it was given the file before that was known to need a clean copy");
    }

    // Returns null when the solver has answered or exited, and otherwise why it has to be killed.
    private Ending? Watch(ISolverProcess process, SolverOutput output)
    {
        var sinceLook = Stopwatch.StartNew();
        OutputSink sink = output.Take;
        while (true)
        {
            double secondsLeft =
                IsPaused ? double.PositiveInfinity : request.Limits.WallSeconds - _running.Elapsed.TotalSeconds;
            double secondsBetweenLooks = IsPaused ? SecondsBetweenLooksWhilePaused : SecondsBetweenLooks;
            double secondsToLook = secondsBetweenLooks - sinceLook.Elapsed.TotalSeconds;
            bool printed = process.Wait(Math.Max(0, Math.Min(secondsLeft, secondsToLook)), sink);
            Ending? ending = Obey(process);
            if (!IsPaused)
            {
                _incumbent.Update();
            }

            if (ending is null && secondsToLook <= 0)
            {
                sinceLook.Restart();
                _proofRoom.Look();
                output.Look();
                if (output.TakeNews() is { } news)
                {
                    request.Found?.Invoke(news);
                }

                Usage usage = process.Measure();
                Volatile.Write(ref _residentBytes, usage.Bytes);
                ending = LimitReachedBy(usage);
            }

            if (output.HasAnswer || (process.ExitCode is { } exitCode && !GoesOn(process, output, exitCode, printed)))
            {
                return null;
            }

            ending ??= output.IsOverLimit ? Ending.OutputLimit : secondsLeft <= 0 ? Ending.Timeout : null;
            if (ending is not null)
            {
                return ending;
            }
        }
    }

    private Ending? Obey(ISolverProcess process)
    {
        IReadOnlyList<int>? wanted;
        lock (_lock)
        {
            if (_wantedEnding is not null)
            {
                return _wantedEnding;
            }

            wanted = _wantedProcessors ?? (_isDelivering ? _processors ?? [] : null);
        }

        if (wanted is null && !IsPaused)
        {
            process.Pause();
            _running.Stop();
        }
        else if (wanted is not null && wanted != _processors && request.Enforcement != Enforcement.Portable)
        {
            process.Resume(wanted);
            _running.Start();
        }

        _processors = wanted;
        return null;
    }

    // A wrapper may start the solver in the background and exit. The run goes on while that solver can still answer.
    private static bool GoesOn(ISolverProcess process, SolverOutput output, int exitCode, bool printed)
    {
        if (exitCode != 0)
        {
            return false;
        }

        return printed || ((process.OutputIsOpen || output.HasResultFile) && process.HasSurvivors());
    }

    private Ending? LimitReachedBy(Usage usage) =>
        usage.KilledForMemory || usage.Bytes > request.Limits.MemoryBytes ? Ending.Memout
        : usage.CpuSeconds > request.Solver.CpuLimit ? Ending.CpuTimeout
        : null;

    private RunResult Conclude(ISolverProcess process, SolverOutput output, Ending? interruption)
    {
        double seconds = _running.Elapsed.TotalSeconds;
        if (interruption is { } ending)
        {
            Finding? last = FinalFinding(process, output, ending);
            Usage used = process.Kill();
            bool hasLied = last?.Reason is not null && process.ExitCode >= 0;
            Finding? kept = last?.Reason is null ? last : output.Best;
            return (hasLied ? RunEnd.On(last!)! : new RunEnd(ending) { Finding = kept })
                .ToResult(seconds, used.CpuSeconds, used.Bytes);
        }

        Usage atAnswer = process.Measure();
        RunEnd end = AwaitEnd(process, output, seconds, atAnswer);
        int? exitCode = process.ExitCode;
        Usage total = process.Kill();

        // What a solver burns while it hangs after its answer is not the answer's cost.
        double cpuSeconds = exitCode is null ? atAnswer.CpuSeconds : total.CpuSeconds;
        if (end.Ending != Ending.Solved && LimitReachedBy(total) is { } limit)
        {
            end = new RunEnd(limit) { Finding = output.Best };
        }

        return end.ToResult(seconds, cpuSeconds, total.Bytes) with { ExitCode = exitCode };
    }

    /// <summary>
    /// The last finding of an interrupted solver: what it prints when it is asked to stop, or had printed just before.
    /// </summary>
    private Finding? FinalFinding(ISolverProcess process, SolverOutput output, Ending ending)
    {
        bool isAsked = ending is Ending.Timeout or Ending.CpuTimeout or Ending.Stopped
            && request.SecondsToStop > 0 && Volatile.Read(ref _stopsSoftly)
            && process.TryTerminate(request.Profile?.StopsOn ?? StopSignal.Terminate);
        if (isAsked)
        {
            Listen(process, output, request.SecondsToStop, () => process.ExitCode is null || process.HasSurvivors());
        }
        else if (ending == Ending.Timeout && !output.KeepsOutput)
        {
            process.Wait(0, output.Take);
            output.Look();
        }

        bool hasSpoken = isAsked || (output.HasAnswer && !output.KeepsOutput);
        Finding? last = hasSpoken ? output.Judge(process.ExitCode).Finding : output.Best;

        // A solver that is asked to stop may end as if it had finished, so only its solution and its bound count.
        return !isAsked || last is not { Reason: null, Claim.IsFinal: true } ? last
            : last.Claim.Objective is null ? output.Best
            : last with { Claim = last.Claim with { Kind = ClaimKind.Feasible } };
    }

    private RunEnd AwaitEnd(ISolverProcess process, SolverOutput output, double seconds, Usage usage)
    {
        bool wantsRest = output.HasAnswer && output.KeepsOutput && request.Found is not null;
        if (!output.HasAnswer || (output.KeepsOutput && !wantsRest))
        {
            AwaitExit(process, output);
        }

        RunEnd end = output.Judge(process.ExitCode);
        if (end.Ending != Ending.Solved)
        {
            return end;
        }

        if (LimitReachedBy(usage) is { } limit)
        {
            return new RunEnd(limit);
        }

        if (seconds > request.Limits.WallSeconds)
        {
            return new RunEnd(Ending.Timeout) { Finding = wantsRest ? null : end.Finding };
        }

        end = WithProof(process, output, end);
        _isDelivering = wantsRest;
        request.Found?.Invoke(end.Finding!);
        if (!output.KeepsOutput && !output.IsDecided)
        {
            AwaitExit(process, output);
        }

        return wantsRest ? WithRestOfOutput(process, output, end) : end;
    }

    /// <summary>A proof is whole only once its solver has exited.</summary>
    private RunEnd WithProof(ISolverProcess process, SolverOutput output, RunEnd end)
    {
        if (request.ProofFile is null || end.Finding is not { Claim.Kind: ClaimKind.Infeasible } finding)
        {
            return end;
        }

        _isDelivering = true;
        Listen(process, output, SecondsToPrint, () => process.ExitCode is null && Obey(process) is null);
        _proofRoom.Require();
        return process.ExitCode >= 0 && File.Exists(request.ProofFile)
            ? end with { Finding = finding with { Claim = finding.Claim with { Proof = request.ProofFile } } }
            : end;
    }

    private RunEnd WithRestOfOutput(ISolverProcess process, SolverOutput output, RunEnd first)
    {
        (long heard, var silence) = (output.Bytes, Stopwatch.StartNew());
        bool MayPrintMore() => process.ExitCode is not { } code || GoesOn(process, output, code, printed: false);
        Listen(process, output, SecondsToPrint, () =>
        {
            output.Look();
            (heard, silence) = output.Bytes == heard ? (heard, silence) : (output.Bytes, Stopwatch.StartNew());
            return MayPrintMore() && silence.Elapsed.TotalSeconds < SecondsOfSilence && Obey(process) is null;
        });
        _isDelivering = false;
        RunEnd whole = output.Judge(process.ExitCode) is { Ending: Ending.Solved } later ? later : first;
        return MayPrintMore() || process.ExitCode < 0
            ? whole with { Detail = "it was stopped before it had ended, so its output may be cut short" }
            : whole;
    }

    private void AwaitExit(ISolverProcess process, SolverOutput output) =>
        Listen(process, output, SecondsToExit, () => process.ExitCode is null && Obey(process) is null);

    /// <summary>Reads on for at most so long, and while a condition holds.</summary>
    private void Listen(ISolverProcess process, SolverOutput output, double seconds, Func<bool> goesOn)
    {
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed.TotalSeconds < seconds && goesOn())
        {
            process.Wait(SecondsBetweenLooks, output.Take);
            if (LimitReachedBy(process.Measure()) == Ending.Memout)
            {
                break;
            }
        }

        int pieces = 0;
        while (process.ExitCode is not null && pieces < MostPiecesAfterExit && process.Wait(0, output.Take))
        {
            pieces++;
        }
    }
}
