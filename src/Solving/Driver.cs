using System.Diagnostics;
using Selector.Cnf;
using Selector.Foundation;
using Selector.Planning;
using Selector.Planning.Policy;
using Selector.Problems;
using Selector.Problems.Sat;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>
/// Carries out a <see cref="SolvePolicy"/> for real: solvers in a <see cref="Race"/>, and reading, features and checks
/// as <see cref="Jobs"/> beside it. Every solve goes through here.
/// </summary>
internal sealed class Driver : IDriver, IDisposable
{
    private const double HorizonWithoutCutoff = 3600;
    private const double FarthestFirstHorizon = 1e7;

    private readonly SolveRequest _request;
    private readonly StagedInstance _staged;
    private readonly Proofs _proofs;
    private readonly SolvePolicy _policy;
    private readonly MemoryWatch _memory;
    private readonly Race _race;
    private readonly Jobs _jobs;
    private readonly SolveAccount _account;
    private readonly double _secondsToStop;
    private PortfolioLineup _lineup;
    private PortfolioSolver? _trial;
    private SecondOpinions? _opinions;
    private decimal? _offered;
    private bool _needsOpinions;

    /// <param name="clock">Running since the start of solving.</param>
    /// <param name="request">The limits.</param>
    /// <param name="staged">The instance, which is open and need not be read yet.</param>
    /// <param name="lineup">Who takes part.</param>
    /// <param name="report">Is told of each event, on the thread that calls <see cref="Solve"/>.</param>
    /// <exception cref="InputException">The proof's file or the pins are of no use.</exception>
    public Driver(
        Stopwatch clock, SolveRequest request, StagedInstance staged, PortfolioLineup lineup, Action<SolveEvent> report)
    {
        (_request, _staged, _proofs) = (request, staged, new Proofs(request, staged.Kind));
        _lineup = _proofs.Among(lineup, report);
        SolveRemarks.Make(request, _lineup, report);

        // A solver that is asked to stop may be deep in its work, so a long solve gives it more time.
        double least = lineup.Portfolio.SecondsToStop;
        _secondsToStop = Math.Min(Math.Clamp(request.Timeout / 100, least, 10 * least), request.Timeout / 2);
        _policy = new SolvePolicy(End)
        {
            Early = _lineup.Early(staged.Source),
            Referee = new Referee(_lineup.Model?.WrongSolvers)
            {
                Demand = _proofs.Demand,
                CodeBaseOf = solver => _opinions?.CodeBaseOf(solver) ?? solver,
                DoubtAbout = solver => _opinions?.DoubtAbout(solver),
            },
        };
        _memory = new MemoryWatch(request.Cores, request.MemoryBytes, request.Nodes);
        _race = new Race(clock, request.Cores, End, _memory, RunOf)
        {
            Nodes = request.Nodes,
            Prepare = request.Prepare ?? (run => run.Prepare()),
        };
        _jobs = new Jobs(_race);
        _account = new SolveAccount(_policy, _race, report) { IsGeneral = _lineup.Model?.IsGeneral == true };
    }

    private double End => _request.Timeout - _secondsToStop;

    // The best checked solution. It is withheld while a verdict awaits a second opinion: a solver that starts from it
    // and wrongly finds no better one would call it optimal, and so confirm the verdict.
    private Claim? Incumbent => _policy.Referee is { Unconfirmed: null, Ruling.Finding: var best }
        && best is { Verification: Verification.Checked, Claim.Objective: not null }
            ? best.Claim
            : null;

    /// <summary>Makes the solve, and returns when nothing of it is left running. Call it once.</summary>
    /// <exception cref="InputException">The instance cannot be read, or no solver takes it.</exception>
    public SolveResult Solve(CancellationToken cancellation)
    {
        using CancellationTokenRegistration stopping = cancellation.Register(() =>
        {
            _race.Cancel();
            _jobs.Cancel();
        });
        _account.Report(new SolveEvent.Opened(_staged.Kind));
        _policy.Run(this);
        return _account.Result(_lineup);
    }

    /// <inheritdoc cref="Proofs.Delivered"/>
    public SolveResult Delivered(SolveResult result) => _proofs.Delivered(result);

    public Situation Situation() => _race.Situation();

    public void Execute(PolicyCommand command)
    {
        _account.Before(command);
        switch (command)
        {
            case PolicyCommand.Load:
                _jobs.Start(Load);
                break;
            case PolicyCommand.Try first:
                _race.Follow(first.Schedule, 0);
                break;
            case PolicyCommand.Follow follow:
                _race.Follow(follow.Schedule, follow.Start);
                break;
            case PolicyCommand.ComputeFeatures features:
                // The built-in features start no process, so an answer need not wait for their step to end.
                IReadOnlyList<int> processors = _race.ProcessorsOf([features.Core]);
                _jobs.Start(
                    abandon => ComputeFeatures(features.Seconds, processors, abandon),
                    isAwaited: !_lineup.Portfolio.HasBuiltInFeatures());
                break;
            case PolicyCommand.Check check:
                _race.Follow(Schedule.Empty, _race.Now);
                _jobs.Start(abandon => Check(check, abandon));
                break;
            case PolicyCommand.Evict evict:
                _race.Evict(evict.Solver, evict.MayRestart);
                break;
            case PolicyCommand.End end:
                _race.End(end.Winner);

                // An answer that has come in time is checked, even if the instance is read only after the timeout.
                if (_staged.IsLoaded || !_race.IsDelivering)
                {
                    _jobs.Cancel();
                }

                break;
        }
    }

    public PolicyEvent? Next(double wakeAt)
    {
        _account.CatchUp();
        if (!_policy.IsOver && _request.IsGoodEnough?.Invoke(Answer.Of(_policy.Referee.Ruling?.Finding)) == true)
        {
            _race.Cancel();
        }

        ShareIncumbent();
        RaceEvent? next = _race.Next(wakeAt) ?? (_jobs.Finish() ? _race.Next(wakeAt) : null);
        _account.Note(next);
        return next switch
        {
            null => null,
            RaceEvent.Reached => new PolicyEvent.Timer(),
            RaceEvent.Found found => new PolicyEvent.Found(found.Solver, found.Finding),
            RaceEvent.Ended ended => new PolicyEvent.RunEnded(ended.Run.Solver),
            RaceEvent.OverMemory over => new PolicyEvent.OverMemory(over.Solvers, over.Limit),
            RaceEvent.NodeLost => new PolicyEvent.NodeLost(),
            Jobs.Ended job => job.Conclude(),
            _ => new PolicyEvent.TimeUp(),
        };
    }

    public void Dispose()
    {
        _jobs.Dispose();
        _race.Dispose();
        _memory.Dispose();
        _proofs.Dispose();
    }

    /// <summary>
    /// Offers a new incumbent to the other solvers. Where second opinions are needed, only incomplete solvers get it,
    /// so that the complete ones stay independent.
    /// </summary>
    private void ShareIncumbent()
    {
        if (Incumbent is { } incumbent && incumbent.Objective != _offered)
        {
            (_offered, string finder) = (incumbent.Objective, _policy.Referee.Ruling!.Solver);
            _race.Offer(
                incumbent, run => run.Solver.Name != finder && (!_needsOpinions || run.Profile?.IsIncomplete == true));
        }
    }

    /// <summary>Reads the instance and fits the line-up to it.</summary>
    private Func<PolicyEvent> Load(CancellationToken abandon)
    {
        _staged.Load(abandon);
        (Instance instance, List<string> leftOut) = (_staged.Instance, []);
        Footprint? footprint = Footprint.Of(instance.Size, _request.Cores, () => _memory.TotalBytes);
        footprint = footprint is null ? null : footprint with { First = (_policy.Early ?? _lineup.First)?.Name };
        PortfolioLineup fitted = _lineup.FittedTo(instance, footprint, leftOut);
        PortfolioSolver? lasting =
            _policy.Early is null && _request.MemoryBytes is null ? fitted.LastingEngine(instance) : null;
        PortfolioSolver? trial = lasting ?? fitted.Engine(instance, _policy.Early, abandon);
        if (trial is null && _request.Prepare is null)
        {
            WriteCopies(fitted, abandon);
        }

        var opinions = new SecondOpinions(fitted, instance, _request.Verifies && !_staged.Kind.HasProofs);
        Problem? scale = opinions.ScaleWarning();
        Finding? start = _request.Start is { } given ? instance.Verify(given) : null;
        return () =>
        {
            if (start is { Verification: Verification.Checked, Claim.IsFinal: false })
            {
                _policy.Referee.Hear(SolveResult.GivenStart, start);
            }

            (_lineup, _trial, _opinions, Solver? first) = (fitted, trial, opinions, _policy.Early ?? fitted.First);
            _needsOpinions = scale is not null || _request.Verifies;
            _account.Loaded(instance, scale, fitted.Model?.IsGeneral == true ? [] : leftOut);
            return new PolicyEvent.Loaded(FirstPlanner)
            {
                First = first,
                Engine = trial?.Name,
                EngineLasts = lasting is not null,
                BothAtOnce = fitted.StartsBeside(first, trial?.Name, instance),
                Reviewers = opinions.Reviewers,
                IsDoubtful = scale is not null,
            };
        };
    }

    /// <summary>
    /// Writes the solvers' copies of the instance now, so that no slice pays for that. Nodes get the plain file and
    /// make their own.
    /// </summary>
    private void WriteCopies(PortfolioLineup lineup, CancellationToken abandon)
    {
        if (_request.Nodes is not null || lineup.Portfolio.FeatureSource is { NeedsFile: true })
        {
            _staged.Stage(abandon);
        }

        foreach (Solver solver in lineup.Solvers.Where(solver => _request.Nodes is null && lineup.CanRun(solver)))
        {
            if (lineup.Portfolio.Find(solver.Name)!.InThisProcess is null)
            {
                _staged.StageFor(lineup.ProfileOf(solver), abandon);
            }
        }
    }

    private IPlanner FirstPlanner()
    {
        double horizon = Math.Min(FarthestFirstHorizon, double.IsFinite(End) ? End
            : _lineup.Model?.Cutoff is > 0 and < double.PositiveInfinity and var cutoff ? cutoff
            : HorizonWithoutCutoff);
        IPlanner planner = _lineup.PlannerUntil(horizon);
        if (planner.Presolving.Features is null
            || new ModelFeatures(_lineup.Model!, _lineup.Portfolio).Obstacle is not { } why)
        {
            return planner;
        }

        _account.Warn(why with { Cause = $"{why.Cause} So every instance gets the same schedule." });
        return (_lineup with { Options = _lineup.Options with { HasFeatures = false } }).PlannerUntil(horizon);
    }

    private Func<PolicyEvent> ComputeFeatures(double seconds, IReadOnlyList<int> processors, CancellationToken abandon)
    {
        Model model = _lineup.Model!;
        var source = new ModelFeatures(model, _lineup.Portfolio)
        {
            CouldChange = _policy.CouldChange,
            ProofFile = _proofs.NewFile(),
        };
        var limits = new Limits(seconds) { MemoryBytes = _request.MemoryBytes ?? Machine.MemoryBytes };
        InstanceFeatures features = Affinity.On(
            _lineup.Portfolio.HasBuiltInFeatures() ? processors : [],
            () => source.Compute(_staged, limits, processors, abandon));
        return () =>
        {
            _account.FeaturesEnded(features, model);
            return new PolicyEvent.FeaturesEnded(features.Values, features.Finding);
        };
    }

    private Func<PolicyEvent> Check(PolicyCommand.Check check, CancellationToken abandon)
    {
        Finding finding = Proofs.Check(check.Finding, _staged.Instance, abandon);
        return () =>
        {
            _account.Checked(check.Solver, finding);
            return new PolicyEvent.CheckEnded(check.Solver, finding);
        };
    }

    private RunRequest RunOf(string name)
    {
        PortfolioSolver solver = _lineup.Find(name);
        var limits = new Limits(_request.Timeout - _race.Now) { MemoryBytes = _request.MemoryBytes };
        PortfolioSolver? trial = name == _trial?.Name ? Interlocked.Exchange(ref _trial, null) : null;
        return new RunRequest(trial ?? solver, _staged, limits)
        {
            IsTrial = trial is not null && trial.InProcess != SatEngine.Cdcl,
            Seed = _lineup.Portfolio.SeedOf(solver, _request.Seed),
            SecondsToStop = _secondsToStop,
            ProofFile = _proofs.NewFile(),
            Early = _staged.IsLoaded
                ? null
                : new EarlyStart(Path.GetFullPath(_request.Path), new SatInstance(Formula.Of()).NewReader()),
            Best = Incumbent,
        };
    }
}
