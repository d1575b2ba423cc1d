using System.Diagnostics;
using Selector.Cnf;
using Selector.Foundation;
using Selector.Planning;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>One solve from start to end: find the solvers, read the instance, make a first try, and race.</summary>
internal sealed class Attempt
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly SolveRequest _request;
    private readonly Action<SolveEvent> _report;
    private AvailableSolvers _solvers;
    private FirstTry? _firstTry;

    /// <exception cref="InputException">The model or the pins are of no use, or no solver can run.</exception>
    public Attempt(SolveRequest request, Action<SolveEvent> report)
    {
        if (request.Model is { TimeUnit: not "s" and var unit })
        {
            throw new InputException($"the model's times are in {unit}.", "Train it on runs that are in seconds.");
        }

        (_request, _report, _solvers) = (request, report, AvailableSolvers.For(request));
        RemarkOnSolvers();
        RemarkOnRequest();
        if (request.Pinned.Count > 0)
        {
            // A mistake shows now, and not after a long instance has been read.
            var options = new PlanOptions { Pinned = request.Pinned, Unavailable = _solvers.Missing };
            Pinning.Arrange(_solvers.All, new Budget(request.Cores, request.Timeout), options);
        }
    }

    private double Now => _clock.Elapsed.TotalSeconds;

    /// <exception cref="InputException">The instance cannot be read.</exception>
    public SolveResult Run(CancellationToken cancellation)
    {
        using CancellationTokenSource inTime = TimeLimit.CancelAfter(_request.Timeout, cancellation);
        DimacsFile? file;
        try
        {
            file = _solvers.Portfolio.IsSat ? DimacsFile.Read(_request.Path, inTime.Token) : null;
        }
        catch (OperationCanceledException)
        {
            return new SolveResult { Seconds = Now };
        }

        Warn(file?.Warnings ?? []);
        bool getsFirstTry = FirstTries.Suit(_request, _solvers, file?.Formula);
        PortfolioSolver? engine = getsFirstTry ? FirstTries.Engine(_solvers) : null;
        SolveResult result = (engine is null ? null : TryInProcess(engine, file!.Formula, inTime.Token))
            ?? RunRace(file, getsFirstTry && engine is null, cancellation);
        return result with { Formula = file?.Formula, FirstTry = _firstTry };
    }

    // Returns null if the instance is still open.
    private SolveResult? TryInProcess(PortfolioSolver engine, Formula formula, CancellationToken cancellation)
    {
        var firstTry = new FirstTry(engine.Name, isInProcess: true, Now);
        _report(new SolveEvent.FirstTryBegan(firstTry));
        Answer answer = FirstTries.Search(engine, formula, _request.Seed, cancellation);
        double seconds = Now - firstTry.Start;
        _firstTry = firstTry with { Seconds = seconds };
        return answer.Kind == AnswerKind.Unknown ? null : new SolveResult
        {
            Answer = answer,
            Solver = engine.Name,
            Seconds = firstTry.Start + seconds,
            Schedule = new Schedule([new Slice(engine.Name, [0], firstTry.Start, seconds)]),
            Runs = [new SolverRun(engine.Name, new RunResult(Ending.Solved, seconds, seconds, 0) { Answer = answer })],
        };
    }

    private SolveResult RunRace(DimacsFile? file, bool getsFirstTry, CancellationToken cancellation)
    {
        using Instance instance = file is null ? Instance.OpenOther(_request.Path) : Instance.Of(file, _request.Path);
        using var race = new Race(
            _clock, _request.Cores, _request.Timeout, _request.MemoryBytes, name => RunRequestFor(name, instance));
        using CancellationTokenRegistration registration = cancellation.Register(race.CallOff);
        if (getsFirstTry && _request.Model is { } model && !IsOpenAfterTry(model.BestOf(_solvers.CanRun), race))
        {
            return SolveResult.Of(race.Finish());
        }

        var scheduler = Scheduler.For(_request, _solvers, problem => Warn([problem]));
        return new PlannedRace(race, scheduler, instance, _report).Run();
    }

    private bool IsOpenAfterTry(Solver solver, Race race)
    {
        // The slice outlasts the wait, so the solver runs on while the plan is made.
        const double Wait = FirstTries.SecondsForProcess;
        var firstTry = new FirstTry(solver.Name, isInProcess: false, Now);
        race.Follow(new Schedule([new Slice(solver.Name, Window.FirstCores(solver.Threads), 0, 2 * Wait)]), 0);
        _report(new SolveEvent.FirstTryBegan(firstTry));
        RaceEvent happening = race.Advance(until: Wait);
        _firstTry = firstTry with { Seconds = Now - firstTry.Start };
        if (happening == RaceEvent.DroppedOut)
        {
            _report(new SolveEvent.DroppedOut(Now, race.DroppedOut[^1]));
            _solvers = _solvers.Without(solver.Name);
        }

        return happening != RaceEvent.Over && _solvers.All.Any(_solvers.CanRun);
    }

    private RunRequest RunRequestFor(string name, Instance instance)
    {
        PortfolioSolver solver = _solvers.Portfolio.Find(name)!;
        var limits = new Limits(_request.Timeout - Now) { MemoryBytes = _request.MemoryBytes };
        return new RunRequest(solver, instance, limits)
        {
            Seed = unchecked(_request.Seed + _solvers.TwinsBefore(solver)),
        };
    }

    private void RemarkOnSolvers()
    {
        // The default model lists all that might be there, so what is missing is no fault of the user's.
        if (!DefaultModel.Is(_request.Model))
        {
            Warn(_solvers.Warnings());
        }
        else if (_solvers.Note() is { } note)
        {
            _report(new SolveEvent.Noted(note));
        }
    }

    private void RemarkOnRequest()
    {
        Warn(Machine.Shortcomings);
        if (_request.Cores > Machine.Cores)
        {
            Warn($"--cores is {_request.Cores}, but only {Machine.Cores} may be used here; solvers share them.");
        }

        if (_request.Model is { Objective: not Objective.RunningTime })
        {
            Warn("the model chooses by quality, but solve cannot compare solutions: the first solver to finish wins.");
        }
    }

    private void Warn(string cause) => Warn([new Problem(null, null, cause)]);

    private void Warn(IReadOnlyList<Problem> problems)
    {
        foreach (Problem problem in problems)
        {
            _report(new SolveEvent.Warned(problem));
        }
    }
}
