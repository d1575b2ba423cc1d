using Selector.Problems;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning.Policy;

/// <summary>
/// The whole life of a solve: loading, a first try, presolving beside the features, a plan from them, a new plan
/// whenever a solver drops out or the last has run out, the check of a verdict or a second opinion on it, and the end.
/// It is a state machine with no clock, thread or process, so real runs and the <see cref="SimulatedDriver"/> of
/// recorded ones take the same way.
/// </summary>
/// <param name="timeout">The end of the solve. It may be infinite, or lie beyond the planner's.</param>
internal sealed class SolvePolicy(double timeout)
{
    /// <summary>Stands for the solver where the features decide the instance.</summary>
    public const string Simplification = "simplification";

    /// <summary>
    /// How long the first try runs alone: several times the cost of planning and starting a second solver.
    /// </summary>
    public const double SecondsForFirstTry = 0.05;

    /// <summary>The features' limit where no timeout gives them one. A model's cutoff says nothing of it.</summary>
    public const double MostFeatureSeconds = 1800;

    /// <summary>
    /// The least wait for an optional second opinion. The wait is the longer of this and the time that the verdict
    /// took.
    /// </summary>
    public const double LeastSecondsOfDoubt = 1;

    // A schedule needs an end. Without a timeout it ends at a horizon, which is multiplied by this when reached.
    private const double HorizonGrowth = 4;

    // The verdicts that wait for their check. The first is being checked.
    private readonly List<PolicyCommand.Check> _unchecked = [];
    private Stage _stage;
    private PolicyEvent.Loaded? _loaded;
    private IPlanner? _planner;
    private FeatureSlot? _slot;
    private IReadOnlyList<double>? _features;

    // The solver whose verdict waits for a second opinion, and when the wait for an optional one ends.
    private string? _doubted;
    private double _lapsesAt = double.PositiveInfinity;
    private bool _hasDoubted;

    private enum Stage
    {
        Loading,
        EngineTry,
        FirstTry,
        Lead,
        Features,
        Planned,
        Over,
    }

    /// <summary>The solver that starts on the user's file while that is still being read, if one does.</summary>
    public Solver? Early { get; init; }

    /// <summary>Gets every finding, also after the end, and decides which one is the answer.</summary>
    public Referee Referee { get; init; } = new();

    public bool IsOver => _stage == Stage.Over;

    /// <summary>When the next timer event is due, in the time of the current schedule; infinite for none.</summary>
    public double WakeAt => _stage switch
    {
        _ when _unchecked.Count > 0 => double.PositiveInfinity,
        not Stage.Over when _doubted is not null => Math.Min(_lapsesAt, Horizon),
        Stage.FirstTry => SecondsForFirstTry,
        Stage.Lead => _slot!.Start,
        Stage.Features or Stage.Planned => Horizon,
        _ => double.PositiveInfinity,
    };

    private IPlanner Planner => _planner ??= _loaded!.Planner();

    private double Horizon => Planner.Budget.Timeout < timeout ? Planner.Budget.Timeout : double.PositiveInfinity;

    /// <summary>Makes the solve. Call it once.</summary>
    public void Run(IDriver driver)
    {
        Func<Situation> situation = driver.Situation;
        for (PolicyEvent? next = new PolicyEvent.Started(); next is not null; next = driver.Next(WakeAt))
        {
            foreach (PolicyCommand command in On(next, situation))
            {
                driver.Execute(command);
            }
        }
    }

    /// <summary>Whether features that are still NaN could change the plan. The features' own thread may ask.</summary>
    public bool CouldChange(IReadOnlyList<double> features) => Planner.CouldChange(features);

    /// <summary>Whether a solver's verdict is yet to be checked.</summary>
    public bool IsChecking(string solver) => _unchecked.Exists(check => check.Solver == solver);

    /// <summary>
    /// Evicts a paused solver if there is one, as it can start again: the smallest that frees enough, or else the
    /// largest. Where none is paused, the largest of all drops out.
    /// </summary>
    private static PolicyCommand[] MakeRoom(PolicyEvent.OverMemory memory)
    {
        long excess = memory.Solvers.Sum(use => use.Bytes) - memory.Limit;
        MemoryUse[] paused = [.. memory.Solvers.Where(use => use.IsPaused && use.Bytes > 0)];
        MemoryUse? victim = paused.Where(use => use.Bytes >= excess).MinBy(use => use.Bytes)
            ?? paused.MaxBy(use => use.Bytes)
            ?? memory.Solvers.MaxBy(use => use.Bytes);
        return excess > 0 && victim is not null ? [new PolicyCommand.Evict(victim.Solver, victim.IsPaused)] : [];
    }

    private static Slice OpenEnded(string solver, int firstCore, int threads) =>
        new(solver, [.. Enumerable.Range(firstCore, threads)], 0, double.PositiveInfinity);

    private static PolicyCommand.Try TryOf(Solver solver) =>
        new(new Schedule([OpenEnded(solver.Name, 0, solver.Threads)]));

    private PolicyCommand[] On(PolicyEvent happened, Func<Situation> situation)
    {
        PolicyCommand.Check? checking = _unchecked.FirstOrDefault();
        string? winner = TakeIn(happened);
        return happened switch
        {
            _ when IsOver => [],
            _ when winner is not null => End(winner),
            PolicyEvent.TimeUp => End(winner: null),
            PolicyEvent.OverMemory memory => MakeRoom(memory),
            _ when _unchecked is [var first, ..] => ReferenceEquals(first, checking) ? [] : [first],
            _ when _loaded is not null && Referee.Unconfirmed is { Solver: var doubted } =>
                doubted == _doubted && (happened is PolicyEvent.Found || happened == new PolicyEvent.RunEnded(doubted))
                    ? []
                    : Confirm(doubted, situation()),
            PolicyEvent.Found when _doubted is null => [],
            _ => GoOn(happened, situation),
        };
    }

    /// <summary>Gives the cores to the solvers of other code bases.</summary>
    private PolicyCommand[] Confirm(string doubted, Situation situation)
    {
        PolicyCommand[] announcement = _doubted is null ? [new PolicyCommand.Confirm(doubted)] : [];
        double patience = Math.Max(LeastSecondsOfDoubt, situation.Now);
        (_doubted, _lapsesAt) = (doubted, _doubted is null ? situation.Now + patience : _lapsesAt);
        Schedule schedule = Review(doubted, situation);
        bool awaitsCore = schedule.Slices.Count == 0 && _stage == Stage.Features;
        if ((schedule.Slices.Count == 0 && !awaitsCore) || situation.Now >= _lapsesAt)
        {
            (Referee.HasWaited, _lapsesAt) = (true, double.PositiveInfinity);
        }

        return Referee.IsSettled ? End(doubted)
            : awaitsCore ? [.. announcement, new PolicyCommand.Follow(schedule, situation.Now)]
            : [.. announcement, .. Follow(schedule, situation)];
    }

    /// <summary>Records an event's data. Returns the solver whose finding thereby settles the instance.</summary>
    private string? TakeIn(PolicyEvent happened)
    {
        switch (happened)
        {
            case PolicyEvent.Loaded loaded:
                _loaded = loaded;
                return null;
            case PolicyEvent.Found found:
                return Hear(found.Solver, found.Finding);
            case PolicyEvent.FeaturesEnded features:
                (_features, _stage) = (features.Values, IsOver ? Stage.Over : Stage.Planned);
                return features.Finding is { } finding ? Hear(Simplification, finding) : null;
            case PolicyEvent.CheckEnded check:
                _unchecked.RemoveAt(0);
                return Hear(check.Solver, check.Finding);
            default:
                return null;
        }
    }

    private string? Hear(string solver, Finding finding)
    {
        if (Referee.Demand == ProofDemand.Checked
            && finding is { Verification: Verification.Trusted, Claim.Proof: not null })
        {
            _unchecked.Add(new PolicyCommand.Check(solver, finding));
            return null;
        }

        Referee.Hear(solver, finding);
        return !Referee.IsSettled ? null : _doubted is null ? solver : Referee.Ruling!.Solver;
    }

    /// <summary>
    /// The next step while no verdict is being checked. If a verdict was in doubt, it has been refuted by now.
    /// </summary>
    private PolicyCommand[] GoOn(PolicyEvent happened, Func<Situation> situation)
    {
        (_hasDoubted, _doubted) = (_hasDoubted || _doubted is not null, null);
        return NextStep(happened, situation);
    }

    private PolicyCommand[] NextStep(PolicyEvent happened, Func<Situation> situation) => (_stage, happened) switch
    {
        (Stage.Loading, PolicyEvent.Started) when Early is { } early => [TryOf(early), new PolicyCommand.Load()],
        (Stage.Loading, PolicyEvent.Started) => [new PolicyCommand.Load()],
        (Stage.Loading, _) when _loaded is null => [],
        (Stage.Loading, _) when _loaded.Engine is { } engine => TryEngine(engine, situation()),
        (Stage.EngineTry, PolicyEvent.RunEnded ended) when ended.Solver != _loaded!.Engine => [],
        (Stage.Loading or Stage.EngineTry, _) => TryFirst(situation()),
        (Stage.FirstTry, _) => Presolve(situation()),

        // Where a solver drops out before the features are due, they begin at once.
        (Stage.Lead, PolicyEvent.Timer) => [BeginFeatures()],
        (Stage.Lead, _) => [PlanBesideFeatures(situation()), BeginFeatures()],
        (Stage.Features, _) => [PlanBesideFeatures(situation())],
        _ => Plan(situation()),
    };

    private PolicyCommand[] TryEngine(string engine, Situation situation)
    {
        _stage = _loaded!.EngineLasts ? Stage.FirstTry : Stage.EngineTry;
        Slice[] slices = _loaded is { BothAtOnce: true, First: { } first }
            && !situation.DroppedOut.Contains(first.Name)
            ? [OpenEnded(engine, first.Threads, 1), OpenEnded(first.Name, 0, first.Threads)]
            : [OpenEnded(engine, 0, 1)];
        return [new PolicyCommand.Try(new Schedule(slices), engine)];
    }

    private PolicyCommand[] TryFirst(Situation situation)
    {
        if (_loaded!.First is not { } first || situation.DroppedOut.Contains(first.Name))
        {
            return Presolve(situation);
        }

        _stage = Stage.FirstTry;
        return [TryOf(first)];
    }

    private PolicyCommand[] Presolve(Situation situation)
    {
        (Schedule schedule, FeatureSlot? slot) = Planner.Presolving;
        bool isAsForeseen = situation is { DroppedOut.Count: 0, LostCores.Count: 0 };
        if (slot is null)
        {
            _stage = Stage.Planned;
            return isAsForeseen ? [new PolicyCommand.Follow(schedule, 0)] : Plan(situation);
        }

        bool isOpenEnded = Planner.Budget.Timeout < timeout;
        double limit = Math.Min(MostFeatureSeconds, Presolver.MostFeatureShare * timeout);
        _slot = isOpenEnded ? slot with { Seconds = limit } : slot;
        _stage = Stage.Lead;
        return isAsForeseen
            ? [new PolicyCommand.Follow(schedule, 0, _slot)]
            : [PlanBesideFeatures(situation), BeginFeatures()];
    }

    private PolicyCommand.ComputeFeatures BeginFeatures()
    {
        _stage = Stage.Features;
        return new PolicyCommand.ComputeFeatures(_slot!.Core, _slot.Seconds);
    }

    private PolicyCommand.Follow PlanBesideFeatures(Situation situation) => new(
        PlannerAt(situation.Now).Plan(features: null, situation, _slot!.Core),
        situation.Now,
        _slot with { Start = situation.Now });

    // The reviewers take over from an exhausted line-up if the instance is badly scaled or a doubted verdict was
    // refuted.
    private PolicyCommand[] Plan(Situation situation)
    {
        Schedule schedule = PlannerAt(situation.Now).Plan(_features, situation, busyCore: null);
        bool callsOthersIn = schedule.Slices.Count == 0 && (_loaded!.IsDoubtful || _hasDoubted);
        return Follow(callsOthersIn ? Review(author: null, situation) : schedule, situation);
    }

    private Schedule Review(string? author, Situation situation) => _loaded!.Reviewers?.Invoke()
        .Plan(author, PlannerAt(situation.Now).Budget, situation, _stage == Stage.Features ? _slot!.Core : null)
        ?? Schedule.Empty;

    // At the timeout nothing is left to plan, but the driver's TimeUp event ends the solve.
    private PolicyCommand[] Follow(Schedule schedule, Situation situation) =>
        schedule.Slices.Count > 0 ? [new PolicyCommand.Follow(schedule, situation.Now)]
        : situation.Now < timeout ? End(winner: null)
        : [];

    private PolicyCommand[] End(string? winner)
    {
        (_stage, Referee.HasWaited) = (Stage.Over, true);
        return [new PolicyCommand.End(winner)];
    }

    private IPlanner PlannerAt(double now) => now >= Planner.Budget.Timeout && Planner.Budget.Timeout < timeout
        ? _planner = Planner.Until(Math.Min(now * HorizonGrowth, timeout))
        : Planner;
}
