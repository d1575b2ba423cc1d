using Selector.Foundation;
using Selector.Planning.Methods;
using Selector.Scheduling;

namespace Selector.Planning;

/// <summary>
/// Plans instances within one budget. Solving, planning and evaluating all go through it, so what is evaluated is what
/// runs. It may be used from several threads.
/// </summary>
public sealed class Planner
{
    private readonly Model _model;
    private readonly Schedule _pinned;
    private readonly Window _whole;
    private readonly Lazy<AgendaFor> _agendaFor;

    internal Planner(Model model, Budget budget, PlanOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(budget.Cores);
        if (!(budget.Timeout > 0 && double.IsFinite(budget.Timeout)))
        {
            throw new ArgumentOutOfRangeException(nameof(budget), "The timeout must be finite and above 0.");
        }

        (_model, Budget) = (model, budget);
        _pinned = Pinning.Arrange(model.Solvers, budget, options);
        _whole = Around(
            _pinned,
            Situation.Start with { DroppedOut = options.Unavailable },
            model.Experience.WindowOf(budget));
        if (_pinned.Slices.Count == 0 && !_whole.Fitting.Any())
        {
            throw _whole.Candidates.Count == 0
                ? new InputException("none of the model's solvers can be run here.", "Install one of them.")
                : new InputException(
                    $"every solver needs more cores than {budget.Cores}.",
                    "Raise --cores.");
        }

        _agendaFor = new Lazy<AgendaFor>(() => model.Strategy!.Prepare(_whole));
        Presolving = !FeaturesCanPay() ? new Presolving(Plan(null, Situation.Start), null)
            : !model.Experience.IsTimed ? new Presolving(Schedule.Empty, new FeatureSlot(0, 0, budget.Timeout))
            : WithPinned(model.Presolver.For(model.Experience, _whole));
    }

    /// <summary>The cores and the time that each instance gets.</summary>
    public Budget Budget { get; }

    /// <summary>What runs first on every instance.</summary>
    public Presolving Presolving { get; }

    /// <summary>Plans the rest of the time, once the features are done or a solver has dropped out.</summary>
    /// <param name="features">
    /// The values of <see cref="Model.Features"/>, with NaN for a missing one. Where this is null or all are missing, a
    /// method that needs them gives way to the best static portfolio.
    /// </param>
    /// <param name="situation">What has run so far. A solver that is chosen again keeps its progress.</param>
    public Schedule Plan(IReadOnlyList<double>? features, Situation situation)
    {
        ArgumentNullException.ThrowIfNull(situation);
        if (situation.Now >= Budget.Timeout)
        {
            return Schedule.Empty;
        }

        Schedule pinned = Pinning.Remaining(_pinned, situation);
        Window window = Around(pinned, situation, _whole);
        return window.Fitting.Any() ? pinned.With(Layout.Arrange(AgendaFor(features, window), window)) : pinned;
    }

    /// <summary>The whole schedule, from the start to the timeout, if the features take the given time.</summary>
    public Schedule Forecast(IReadOnlyList<double>? features, double featureSeconds)
    {
        if (Presolving.Features is not FeatureSlot slot)
        {
            return Presolving.Schedule;
        }

        // Solution quality is planned without regard to time.
        double done = _model.Experience.IsTimed ? Math.Min(slot.Start + featureSeconds, Budget.Timeout) : 0;
        Schedule past = Presolving.Schedule.Until(done);
        return past.Then(Plan(features, new Situation(past, done, [])));
    }

    /// <summary>What would run on an instance with these features, and why.</summary>
    public InstancePlan Preview(string instance, IReadOnlyList<double>? features)
    {
        double seconds = _model.Experience.IsTimed ? _model.TypicalFeatureSeconds : 0;
        FeatureSlot? slot = Presolving.Features is FeatureSlot planned ? planned with { Seconds = seconds } : null;
        Schedule schedule = Forecast(features, seconds);
        (double? chance, Neighbour[] nearest) = Explainer.Explain(_model, Prepare(features), schedule);
        return new InstancePlan(instance, Budget, slot, schedule, chance, nearest);
    }

    private static bool Uses(Schedule schedule, string solver) => schedule.Slices.Any(slice => slice.Solver == solver);

    /// <summary>
    /// What is left to plan beside the pinned solvers. Their slices count as tried, since they are sure to run.
    /// </summary>
    private Window Around(Schedule pinned, Situation situation, Window whole) =>
        whole with
        {
            Candidates =
            [
                .. whole.Candidates.Where(s =>
                    !situation.DroppedOut.Contains(whole.Solvers[s].Name) && !Uses(pinned, whole.Solvers[s].Name)),
            ],
            Cores = [.. Enumerable.Range(0, Budget.Cores).Except(pinned.Slices.SelectMany(slice => slice.Cores))],
            Start = situation.Now,
            Past = situation.Past.With(pinned),
        };

    // Features are of no use where every solver has its cores anyway, or where they would take most of the time.
    private bool FeaturesCanPay() =>
        _model.Features.Count > 0
        && _whole.Fitting.Sum(_whole.Threads) > _whole.Cores.Count
        && (!_model.Experience.IsTimed || _model.TypicalFeatureSeconds < Budget.Timeout / 2);

    private Presolving WithPinned(Presolving presolving) =>
        presolving with { Schedule = _pinned.With(presolving.Schedule) };

    private Agenda AgendaFor(IReadOnlyList<double>? features, Window window)
    {
        float[]? prepared = _model.Method.UsesFeatures ? Prepare(features) : [];
        return prepared is null || _model.Strategy is null
            ? _model.Experience.StaticAgenda(window)
            : _agendaFor.Value(prepared, window);
    }

    private float[]? Prepare(IReadOnlyList<double>? features)
    {
        if (features is not null && features.Count != _model.Features.Count)
        {
            throw new ArgumentException($"The model needs {_model.Features.Count} feature values.", nameof(features));
        }

        return features is null ? null : _model.Experience.Preparation.Apply([.. features]);
    }
}
