using Selector.Foundation;
using Selector.Planning;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>
/// Where a solve gets its schedules: from the model's planner, or else by taking turns. A schedule needs an end, so
/// without a timeout it reaches to a horizon, which moves out whenever it is reached.
/// </summary>
internal sealed class Strategy
{
    private const double HorizonWithoutCutoff = 3600;
    private const double FarthestFirstHorizon = 1e7;
    private const double HorizonGrowth = 4;

    private readonly SolveRequest _request;
    private readonly Field _field;
    private readonly PlanOptions _options;
    private Budget _budget;
    private Planner? _planner;

    private Strategy(SolveRequest request, Field field)
    {
        (_request, _field) = (request, field);
        _options = new PlanOptions { Pinned = request.Pinned, Unavailable = field.Unavailable };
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

    /// <exception cref="InputException">The pinned solvers are unknown, or do not fit.</exception>
    public static Strategy For(SolveRequest request, Field field, Action<Problem> warn)
    {
        var strategy = new Strategy(request, field);
        if (strategy.Presolving.Features is null)
        {
            return strategy;
        }

        var features = new ModelFeatures(request.Model!, field.Portfolio);
        if (features.Obstacle is { } obstacle)
        {
            warn(obstacle with { Cause = $"{obstacle.Cause} So every instance gets the same schedule." });
            strategy.Presolving = new Presolving(strategy.Plan(null, Situation.Start), null);
        }
        else
        {
            strategy.Features = features;
        }

        return strategy;
    }

    /// <summary>Plans all cores from now on. It is empty if no solver is left.</summary>
    public Schedule Plan(double[]? features, Situation situation)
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
        List<string> absent = [.. _field.Unavailable, .. situation.DroppedOut];
        Budget others = _budget with { Cores = _budget.Cores - 1 };
        if (_field.Solvers.All(solver => absent.Contains(solver.Name) || solver.Threads > others.Cores))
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
        List<string> absent = [.. _field.Unavailable, .. situation.DroppedOut, .. _options.Pinned];
        Situation forOthers = situation with { DroppedOut = absent };
        if (_options.Pinned.Count == 0)
        {
            return RoundRobin.Plan(_field.Solvers, _budget, forOthers);
        }

        Schedule pinned = Pinning.Remaining(Pinning.Arrange(_field.Solvers, _budget, _options), situation);
        int[] free = [.. Enumerable.Range(0, _budget.Cores).Except(pinned.Slices.SelectMany(slice => slice.Cores))];
        if (free.Length == 0)
        {
            return pinned;
        }

        Budget rest = _budget with { Cores = free.Length };
        Schedule turns = RoundRobin.Plan(_field.Solvers, rest, forOthers with { Past = Schedule.Empty });
        return new Schedule([.. pinned.Slices, .. OnCores(turns, core => free[core]).Slices]);
    }
}
