using Selector.Foundation;
using Selector.Planning;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>
/// Where a solve gets its schedules: from the model's planner, or else by taking turns. A schedule needs an end, so
/// without a timeout it reaches to a horizon, which moves out whenever it is reached.
/// </summary>
internal sealed class Scheduler
{
    private const double HorizonWithoutCutoff = 3600;
    private const double FarthestFirstHorizon = 1e7;
    private const double HorizonGrowth = 4;

    private readonly SolveRequest _request;
    private readonly AvailableSolvers _solvers;
    private readonly PlanOptions _options;
    private Budget _budget;
    private Planner? _planner;

    private Scheduler(SolveRequest request, AvailableSolvers solvers)
    {
        (_request, _solvers) = (request, solvers);
        _options = new PlanOptions { Pinned = request.Pinned, Unavailable = solvers.Missing };
        double horizon = double.IsFinite(request.Timeout) ? request.Timeout
            : request.Model?.Cutoff is > 0 and < double.PositiveInfinity and var cutoff ? cutoff
            : HorizonWithoutCutoff;
        _budget = new Budget(request.Cores, Math.Min(horizon, FarthestFirstHorizon));
        _planner = request.Model?.PlannerFor(_budget, _options);
        Presolving = _planner?.Presolving ?? new Presolving(Plan(null, Situation.Start), null);
    }

    /// <summary>What runs first.</summary>
    public Presolving Presolving { get; private set; }

    /// <summary>Null where <see cref="Presolving"/> has no features.</summary>
    public ModelFeatures? Features { get; private set; }

    /// <summary>The moment at which a new schedule is due; infinite if the latest one reaches to the timeout.</summary>
    public double Horizon => _budget.Timeout < _request.Timeout ? _budget.Timeout : double.PositiveInfinity;

    public static Scheduler For(SolveRequest request, AvailableSolvers solvers, Action<Problem> warn)
    {
        var scheduler = new Scheduler(request, solvers);
        if (scheduler.Presolving.Features is null)
        {
            return scheduler;
        }

        var features = new ModelFeatures(request.Model!, solvers.Portfolio);
        if (features.Obstacle is { } obstacle)
        {
            warn(obstacle with { Cause = $"{obstacle.Cause} So every instance gets the same schedule." });
            scheduler.Presolving = new Presolving(scheduler.Plan(null, Situation.Start), null);
        }
        else
        {
            scheduler.Features = features;
        }

        return scheduler;
    }

    /// <summary>Plans all cores from now on. It is empty if no solver is left.</summary>
    public Schedule Plan(IReadOnlyList<double>? features, Situation situation)
    {
        if (situation.Now >= Horizon)
        {
            _budget = _budget with { Timeout = Math.Min(situation.Now * HorizonGrowth, _request.Timeout) };
            _planner = _request.Model?.PlannerFor(_budget, _options);
        }

        return _planner?.Plan(features, situation) ?? TakeTurns(situation);
    }

    /// <summary>Plans the other cores while one is still busy with the features.</summary>
    public Schedule PlanBeside(int featureCore, Situation situation)
    {
        List<string> absent = [.. _solvers.Missing, .. situation.DroppedOut];
        Budget others = _budget with { Cores = _budget.Cores - 1 };
        if (_solvers.All.All(solver => absent.Contains(solver.Name) || solver.Threads > others.Cores))
        {
            return Schedule.Empty;
        }

        var options = new PlanOptions { Pinned = [.. _options.Pinned.Except(absent)], Unavailable = absent };
        Schedule plan = _request.Model!.PlannerFor(others, options).Plan(null, situation);
        return OnCores(plan, core => core < featureCore ? core : core + 1);
    }

    private static Schedule OnCores(Schedule schedule, Func<int, int> coreFor) =>
        new([.. schedule.Slices.Select(slice => slice with { Cores = [.. slice.Cores.Select(coreFor)] })]);

    private Schedule TakeTurns(Situation situation)
    {
        List<string> absent = [.. _solvers.Missing, .. situation.DroppedOut, .. _options.Pinned];
        Situation forOthers = situation with { DroppedOut = absent };
        if (_options.Pinned.Count == 0)
        {
            return RoundRobin.Plan(_solvers.All, _budget, forOthers);
        }

        Schedule pinned = Pinning.Remaining(Pinning.Arrange(_solvers.All, _budget, _options), situation);
        int[] free = [.. Enumerable.Range(0, _budget.Cores).Except(pinned.Slices.SelectMany(slice => slice.Cores))];
        if (free.Length == 0)
        {
            return pinned;
        }

        Budget rest = _budget with { Cores = free.Length };
        Schedule turns = RoundRobin.Plan(_solvers.All, rest, forOthers with { Past = Schedule.Empty });
        return new Schedule([.. pinned.Slices, .. OnCores(turns, core => free[core]).Slices]);
    }
}
