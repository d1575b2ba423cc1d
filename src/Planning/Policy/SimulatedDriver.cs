using Selector.Problems;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning.Policy;

/// <summary>What a solver did on an instance, as far as a simulation heeds it.</summary>
/// <param name="Seconds">The time to its end; infinite if it never ends.</param>
/// <param name="Finding">What it has found by then; null if it drops out.</param>
/// <param name="Bytes">Its memory, from its start on.</param>
internal readonly record struct RecordedRun(double Seconds, Finding? Finding, long Bytes = 0)
{
    /// <summary>Stands for any answer that needs no trust.</summary>
    public static Finding Answer { get; } = new(new Claim(ClaimKind.Feasible), Verification.Checked);

    public static RecordedRun Endless => new(double.PositiveInfinity, null);
}

/// <summary>What an instance's features took and gave, and whether they solved it.</summary>
internal sealed record RecordedFeatures(double Seconds, IReadOnlyList<double>? Values, bool Presolved = false);

/// <summary>How a simulated solve went.</summary>
/// <param name="Time">The moment of the answer; null if there is none.</param>
/// <param name="Winner">Whose it is.</param>
/// <param name="Schedule">The slices as they ran, and after the end as they were planned.</param>
/// <param name="Features">When the features were computed; null if they were never begun.</param>
internal sealed record SimulatedSolve(double? Time, string? Winner, Schedule Schedule, FeatureSlot? Features)
{
    /// <summary>The solvers that came to their end, with an answer or without.</summary>
    public IReadOnlyList<string> Ended { get; init; } = [];
}

/// <summary>Drives a <see cref="SolvePolicy"/> on one instance's recorded runs, with a virtual clock.</summary>
/// <param name="runOf">A solver's run, by its name.</param>
/// <param name="featuresWithin">The features, if they may take so many seconds.</param>
internal sealed class SimulatedDriver(Func<string, RecordedRun> runOf, Func<double, RecordedFeatures> featuresWithin)
    : IDriver
{
    private readonly List<string> _droppedOut = [];

    // For a solver that had to start afresh: when it was last ended.
    private Dictionary<string, double>? _evictedAt;
    private Schedule _schedule = Schedule.Empty;
    private PolicyEvent? _due;
    private RecordedFeatures? _pendingFeatures;
    private FeatureSlot? _slot;
    private double _timeout;
    private double _now;
    private double _lag;
    private bool _hasEnded;

    /// <summary>What a solve costs beyond its solvers and its features. All of it is charged at the start.</summary>
    public double Overhead { get; init; }

    /// <summary>The solver that makes the first try, if one does.</summary>
    public Solver? First { get; init; }

    public Referee Referee { get; init; } = new();

    /// <summary>The limit on all solvers together; null for none.</summary>
    public long? MemoryBytes { get; init; }

    /// <summary>Whether a paused solver goes on where it stopped.</summary>
    public bool Resumes { get; init; } = true;

    private double FeaturesDone => _pendingFeatures is null ? double.PositiveInfinity : _slot!.Start + _slot.Seconds;

    /// <summary>Plays the solve up to the planner's timeout. Call it once.</summary>
    public SimulatedSolve Run(IPlanner planner)
    {
        _timeout = planner.Budget.Timeout;
        _due = new PolicyEvent.Loaded(() => planner) { First = First };
        new SolvePolicy(_timeout) { Referee = Referee }.Run(this);
        string? winner = Referee.Ruling?.Solver;
        FeatureSlot? slot = _pendingFeatures is null ? _slot : _slot! with { Seconds = _now - _slot.Start };
        return new SimulatedSolve(winner is null ? null : _now, winner, _schedule, slot) { Ended = _droppedOut };
    }

    public Situation Situation()
    {
        Schedule past = _schedule.Until(_now);
        return new Situation(_evictedAt is null ? past : new([.. past.Slices.Where(Counts)]), _now, [.. _droppedOut]);
    }

    public void Execute(PolicyCommand command)
    {
        switch (command)
        {
            case PolicyCommand.Load:
                _now = Math.Min(Overhead, _timeout);
                break;
            case PolicyCommand.Try first:
                Follow(first.Schedule.Until(_timeout), 0);
                break;
            case PolicyCommand.Follow follow:
                Follow(follow.Schedule, follow.Start);
                break;
            case PolicyCommand.ComputeFeatures features:
                _pendingFeatures = featuresWithin(features.Seconds);
                _slot = new FeatureSlot(features.Core, _now, _pendingFeatures.Seconds);
                break;
            case PolicyCommand.Evict { MayRestart: true } evict:
                (_evictedAt ??= [])[evict.Solver] = _now;
                break;
            case PolicyCommand.Evict evict:
                DropOut(evict.Solver);
                break;
            case PolicyCommand.End:
                _hasEnded = true;
                break;
        }
    }

    public PolicyEvent? Next(double wakeAt)
    {
        (PolicyEvent? due, _due) = (_due, null);
        return _hasEnded ? null : due ?? Advance(wakeAt);
    }

    private bool Counts(Slice slice) => !(slice.Start < _evictedAt?.GetValueOrDefault(slice.Solver));

    private void Follow(Schedule schedule, double start)
    {
        _lag = _now - start;
        Schedule later = _lag > 0 ? schedule.PutOff(_lag).Until(_timeout) : schedule;
        _schedule = _now > 0 ? _schedule.Until(_now).Then(later) : later;
    }

    private void DropOut(string solver)
    {
        _droppedOut.Add(solver);
        _due = new PolicyEvent.RunEnded(solver);
    }

    /// <summary>Moves the clock to the next event. At one moment, a run's end goes before all else.</summary>
    private PolicyEvent Advance(double wakeAt)
    {
        Schedule counting = _evictedAt is null ? _schedule : new([.. _schedule.Slices.Where(Counts)]);
        (Slice? last, double ends) = counting.FirstToFinish(
            solver => _droppedOut.Contains(solver) ? double.PositiveInfinity : runOf(solver).Seconds, Resumes);
        (double crowded, PolicyEvent? overMemory) = FirstExcess(counting);
        double wake = Math.Max(_now, wakeAt + _lag);
        _now = Math.Min(Math.Min(Math.Min(ends, crowded), Math.Min(FeaturesDone, wake)), _timeout);
        if (last is not null && Math.Min(ends, _timeout) <= _now)
        {
            DropOut(last.Solver);
            return runOf(last.Solver).Finding is { } found ? new PolicyEvent.Found(last.Solver, found) : Next(wakeAt)!;
        }

        if (FeaturesDone <= _now)
        {
            (RecordedFeatures features, _pendingFeatures) = (_pendingFeatures!, null);
            return new PolicyEvent.FeaturesEnded(features.Values, features.Presolved ? RecordedRun.Answer : null);
        }

        return _now >= _timeout ? new PolicyEvent.TimeUp() : crowded <= _now ? overMemory! : new PolicyEvent.Timer();
    }

    /// <summary>The first moment from now on at which the solvers that have started hold too much.</summary>
    private (double Time, PolicyEvent? Event) FirstExcess(Schedule schedule)
    {
        if (MemoryBytes is not long limit)
        {
            return (double.PositiveInfinity, null);
        }

        foreach (double time in schedule.Slices.Select(slice => Math.Max(slice.Start, _now)).Distinct().Order())
        {
            MemoryUse[] uses =
            [
                .. schedule.Slices
                    .Where(slice => slice.Start <= time && !_droppedOut.Contains(slice.Solver))
                    .GroupBy(slice => slice.Solver, (solver, own) => new MemoryUse(
                        solver, runOf(solver).Bytes, IsPaused: own.All(slice => slice.End <= time * (1 + 1e-12)))),
            ];
            if (uses.Sum(use => use.Bytes) > limit)
            {
                return (time, new PolicyEvent.OverMemory(uses, limit));
            }
        }

        return (double.PositiveInfinity, null);
    }
}
