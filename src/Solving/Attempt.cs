using System.Diagnostics;
using Selector.Foundation;
using Selector.Planning;
using Selector.Planning.Policy;
using Selector.Problems;
using Selector.Problems.Sat;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>One solve from start to end: find the solvers, read the instance, and race as the policy says.</summary>
internal sealed class Attempt
{
    private const double HorizonWithoutCutoff = 3600;
    private const double FarthestFirstHorizon = 1e7;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly SolveRequest _request;
    private readonly Action<SolveEvent> _report;
    private readonly AvailableSolvers _solvers;
    private readonly PlanOptions _options;
    private FirstTry? _engineTry;

    /// <exception cref="InputException">The model or the pins are of no use, or no solver can run.</exception>
    public Attempt(SolveRequest request, Action<SolveEvent> report)
    {
        if (request.Model is { TimeUnit: not "s" and var unit })
        {
            throw new InputException($"the model's times are in {unit}.", "Train it on runs that are in seconds.");
        }

        Machine.SpareAddressSpace();
        (_request, _report, _solvers) = (request, report, AvailableSolvers.For(request));
        _options = new() { Pinned = request.Pinned, Unavailable = _solvers.Missing, Resumes = Machine.CanPause };
        RemarkOnSolvers();
        RemarkOnRequest();
        if (request.Pinned.Count > 0)
        {
            // A mistake shows now, and not after a long instance has been read.
            _ = new Pinning(Window.Of(_solvers.All, new Budget(request.Cores, request.Timeout)), _options);
        }
    }

    private double Now => _clock.Elapsed.TotalSeconds;

    private ProblemKind Kind => _solvers.Portfolio.Kind;

    /// <exception cref="InputException">The instance cannot be read, or changes meanwhile.</exception>
    public SolveResult Run(CancellationToken cancellation)
    {
        using CancellationTokenSource inTime = TimeLimit.CancelAfter(_request.Timeout, cancellation);
        StagedInstance? staged = null;
        try
        {
            staged = _request.Open(Kind, inTime.Token);
            Warn(staged.Instance.Warnings);
            return Completed(Solve(staged, inTime.Token, cancellation));
        }
        catch (OperationCanceledException) when (inTime.IsCancellationRequested)
        {
            return Completed(new SolveResult { Seconds = Now });
        }
        finally
        {
            staged?.Dispose();
        }

        SolveResult Completed(SolveResult result) => result with
        {
            Formula = (staged?.Instance as SatInstance)?.Formula,
            FirstTry = result.FirstTry ?? _engineTry,
        };
    }

    private SolveResult Solve(StagedInstance staged, CancellationToken inTime, CancellationToken cancellation)
    {
        bool isTried = FirstTries.Suit(_request, _solvers, staged.Instance);
        PortfolioSolver? engine = isTried ? FirstTries.Engine(_solvers, _request.Model) : null;
        if (engine is not null && TryInProcess(engine, (SatInstance)staged.Instance, inTime) is { } decided)
        {
            return decided;
        }

        // A copy that is written now costs no solver its slice.
        if (_solvers.NeedFile)
        {
            staged.Stage(inTime);
        }

        // Solvers that are stopped softly have to be asked before the time is up.
        double end = Math.Max(_request.Timeout - Kind.SecondsToStop, _request.Timeout / 2);
        var policy = new SolvePolicy(() => FirstPlanner(end), end)
        {
            FirstTry = isTried && engine is null ? _request.Model?.BestOf(_solvers.CanRun) : null,
            Referee = new Referee(_request.Model?.WrongSolvers),
        };
        using var race = new Race(_clock, _request.Cores, end, _request.MemoryBytes, name => RunOf(name, staged))
        {
            Settles = policy.Referee.Settles,
        };
        using CancellationTokenRegistration registration = cancellation.Register(race.CallOff);
        using var live = new LiveSolve(policy, race, staged, _report)
        {
            Model = _request.Model,
            Portfolio = _solvers.Portfolio,
        };
        return UnlessChanged(staged, live.Run());
    }

    // Returns null if the instance is still open.
    private SolveResult? TryInProcess(PortfolioSolver engine, SatInstance instance, CancellationToken cancellation)
    {
        var firstTry = new FirstTry(engine.Name, isInProcess: true, Now);
        _report(new SolveEvent.FirstTryBegan(firstTry));
        int seed = _solvers.Portfolio.SeedOf(engine, _request.Seed);
        Finding? finding = FirstTries.Search(engine, instance, seed, cancellation);
        double seconds = Now - firstTry.Start;
        _engineTry = firstTry with { Seconds = seconds };
        return finding is null || Verdict.On(finding) is not { Ending: Ending.Solved } verdict ? null : new SolveResult
        {
            Finding = finding,
            Answer = Answer.Of(finding),
            Solver = engine.Name,
            Seconds = firstTry.Start + seconds,
            Schedule = new Schedule([new Slice(engine.Name, [0], firstTry.Start, seconds)]),
            Runs = [new SolverRun(engine.Name, verdict.ToResult(seconds, seconds, peakBytes: 0))],
        };
    }

    private IPlanner FirstPlanner(double end)
    {
        double horizon = double.IsFinite(end) ? end
            : _request.Model?.Cutoff is > 0 and < double.PositiveInfinity and var cutoff ? cutoff
            : HorizonWithoutCutoff;
        var budget = new Budget(_request.Cores, Math.Min(horizon, FarthestFirstHorizon));
        if (_request.Model is not { } model)
        {
            return new TurnsPlanner(_solvers.All, budget, _options, _request.Favourites);
        }

        Planner planner = model.PlannerFor(budget, _options);
        if (planner.Presolving.Features is null || new ModelFeatures(model, _solvers.Portfolio).Obstacle is not { } why)
        {
            return planner;
        }

        Warn([why with { Cause = $"{why.Cause} So every instance gets the same schedule." }]);
        return model.PlannerFor(budget, _options with { HasFeatures = false });
    }

    private RunRequest RunOf(string name, StagedInstance instance)
    {
        PortfolioSolver solver = _solvers.Portfolio.Find(name)!;
        var limits = new Limits(_request.Timeout - Now) { MemoryBytes = _request.MemoryBytes };
        return new RunRequest(solver, instance, limits)
        {
            Seed = _solvers.Portfolio.SeedOf(solver, _request.Seed),
            SecondsToStop = Math.Min(Kind.SecondsToStop, _request.Timeout / 2),
        };
    }

    /// <summary>A solver that read the file later may have solved another instance, unless its answer checks.</summary>
    private SolveResult UnlessChanged(StagedInstance staged, SolveResult result) =>
        result.Finding is not { Verification: Verification.Checked } && staged.HasChanged
            ? throw new InputException(
                _request.Path,
                null,
                "it changed while it was being solved, so the solvers may have read another instance.",
                "Solve it again, and leave it as it is until then.")
            : result;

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

        _solvers.Moves.ForEach(move => _report(new SolveEvent.Noted(move)));
    }

    private void RemarkOnRequest()
    {
        Warn(Machine.Shortcomings);
        if (_request.Cores > Machine.Cores)
        {
            Warn($"only {Machine.Cores} of the {_request.Cores} cores may be used here; solvers share them.");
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
