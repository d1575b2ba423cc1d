using System.Diagnostics;

namespace Selector.Runner;

/// <summary>
/// Sees one run through: starts the solver, reads its output, holds it to its limits, and leaves nothing behind. One
/// thread calls <see cref="Run"/>. Others may pause, resume and stop the run, which that thread then carries out.
/// </summary>
internal sealed class Supervisor(RunRequest request)
{
    private const double SecondsBetweenLooks = 0.02;
    private const double SecondsBetweenLooksWhilePaused = 0.25;

    // After its answer a solver may print the rest, free its memory and be timed by its wrapper.
    private const double SecondsToExit = 1;

    // Once a solver has exited, its pipes hold this many pieces at most. More would come from a process it left behind.
    private const int MostPiecesAfterExit = 64;

    private readonly Lock _lock = new();
    private readonly Stopwatch _running = new();
    private ISolverProcess? _process;
    private IReadOnlyList<int>? _wantedProcessors = request.Processors;
    private IReadOnlyList<int>? _processors = request.Processors;
    private Ending? _wantedEnding;
    private long _residentBytes;

    /// <summary>Called as soon as an answer is believed, which is before the solver is gone.</summary>
    public Action? Answered { get; init; }

    public long ResidentBytes => Volatile.Read(ref _residentBytes);

    private bool IsPaused => _processors is null;

    /// <summary>Pauses the run. Where the system cannot do that, it stops the run and returns false.</summary>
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

    public void Stop(Ending ending) => Order(() => _wantedEnding ??= ending);

    public RunResult Run()
    {
        PortfolioSolver solver = request.Solver;
        if (Programs.Find(solver.Command[0], solver.Folder) is not { } program)
        {
            return new RunResult(Ending.Missing, 0, 0, 0) { Detail = solver.WhyNotInstalled };
        }

        using var folder = new TemporaryFolder("result", isGuarded: false);
        bool hasResultFile = Placeholders.Occurs(Placeholders.Result, solver.Command);
        var output = new SolverOutput(NewReader(), hasResultFile ? folder.File : null, request.OutputBytes);
        using ISolverProcess process = Start([program, .. request.Arguments(folder.File)[1..]], folder.Path);
        _running.Start();
        Order(() => _process = process);
        try
        {
            return Conclude(process, output, Watch(process, output));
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

    private IAnswerReader NewReader() => request.Solver.SolvedRule is { } rule
        ? new RuleReader(rule)
        : new SatReader(
            request.Instance.Formula ?? throw new InvalidOperationException("A SAT solver needs a formula."));

    private ISolverProcess Start(List<string> arguments, string temporaryFolder)
    {
        PortfolioSolver solver = request.Solver;
        var launch = new Launch(
            arguments,
            Directory.Exists(solver.Folder) ? solver.Folder : null,
            temporaryFolder,
            Placeholders.Occurs(Placeholders.Instance, solver.Command) ? null : request.Instance.Path,
            request.Processors,
            request.Limits.MemoryBytes);
        return request.Enforcement == Enforcement.Portable
            ? new PortableProcess(launch)
            : new LinuxProcess(launch, request.Enforcement == Enforcement.ControlGroups, request.Watchdogs);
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
            if (ending is null && secondsToLook <= 0)
            {
                sinceLook.Restart();
                output.Look();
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

            wanted = _wantedProcessors;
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
        : usage.CpuSeconds > request.CpuSeconds ? Ending.CpuTimeout
        : null;

    private RunResult Conclude(ISolverProcess process, SolverOutput output, Ending? interruption)
    {
        double seconds = _running.Elapsed.TotalSeconds;
        if (interruption is { } ending)
        {
            Usage used = process.Kill();
            return new RunResult(ending, seconds, used.CpuSeconds, used.Bytes);
        }

        Usage atAnswer = process.Measure();
        Verdict verdict = AwaitVerdict(process, output, seconds, atAnswer);
        int? exitCode = process.ExitCode;
        Usage total = process.Kill();

        // What a solver burns while it hangs after its answer is not the answer's cost.
        double cpuSeconds = exitCode is null ? atAnswer.CpuSeconds : total.CpuSeconds;
        if (verdict.Ending != Ending.Solved && LimitReachedBy(total) is { } limit)
        {
            verdict = new Verdict(limit);
        }

        return new RunResult(verdict.Ending, seconds, cpuSeconds, total.Bytes)
        {
            Answer = verdict.Answer,
            ExitCode = exitCode,
            Detail = verdict.Detail,
        };
    }

    private Verdict AwaitVerdict(ISolverProcess process, SolverOutput output, double seconds, Usage usage)
    {
        // The line that ends another problem's run may be followed by the solution, which the user wants.
        bool mayPrintMore = request.Solver.SolvedRule is not null;
        if (mayPrintMore || !output.HasAnswer)
        {
            AwaitExit(process, output);
        }

        Verdict verdict = output.Judge(process.ExitCode);
        if (verdict.Ending != Ending.Solved)
        {
            return verdict;
        }

        if ((seconds > request.Limits.WallSeconds ? Ending.Timeout : LimitReachedBy(usage)) is { } limit)
        {
            return new Verdict(limit);
        }

        Answered?.Invoke();
        if (!mayPrintMore)
        {
            AwaitExit(process, output);
        }

        return verdict;
    }

    private void AwaitExit(ISolverProcess process, SolverOutput output)
    {
        var clock = Stopwatch.StartNew();
        while (process.ExitCode is null && clock.Elapsed.TotalSeconds < SecondsToExit && Obey(process) is null)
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
