using Selector.Foundation;
using Selector.Planning.Learning;
using Selector.Planning.Methods;
using Selector.Planning.Policy;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning;

/// <summary>
/// Plans instances within one budget. Solving, planning and evaluating all go through it, so what is evaluated is what
/// runs. It may be used from several threads.
/// </summary>
public sealed class Planner : IPlanner
{
    private readonly Model _model;
    private readonly PlanOptions _options;
    private readonly Pinning _pinning;
    private readonly Champion? _champion;
    private readonly Cooperation? _cooperation;
    private readonly Lazy<AgendaFor> _agendaFor;
    private readonly UsualShares _usual;

    // What the latest solves say of an instance whose features are not known.
    private readonly Evidence? _recent;

    internal Planner(Model model, Budget budget, PlanOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(budget.Cores);
        if (!(budget.Timeout > 0 && double.IsFinite(budget.Timeout)))
        {
            throw new ArgumentOutOfRangeException(nameof(budget), "The timeout must be finite and above 0.");
        }

        (_model, Budget, _options) = (model, budget, options);
        _pinning = new Pinning(model.TrainingData.WindowOf(budget), options);
        if (options.Pinned.Count == 0 && Whole.Fitting.Count == 0)
        {
            throw Whole.Candidates.Count == 0
                ? new InputException("none of the model's solvers can be run here.", "Install one of them.")
                : new InputException(
                    $"every solver needs more cores than {budget.Cores}.",
                    "Allow more cores.").About("cores");
        }

        (_usual, _recent) = (new UsualShares(model.TrainingData, Whole), options.Experience?.About(features: null));
        Champion? learnt = _recent is { Prevails: true } && options.First is { } first
            ? new([model.PlaceOf(first)], double.PositiveInfinity)
            : null;
        bool isDeposed = _recent is { Prevails: true } && model.Champions.Count == 0;
        _champion = isDeposed ? learnt : model.ChampionWith(options.First);
        _cooperation = Cooperating.In(model);
        _agendaFor = new Lazy<AgendaFor>(() => model.Strategy!.Prepare(Whole));
        Agenda? opening = null;
        Presolving = !FeaturesCanPay() ? new Presolving(_pinning.Plan(Situation.Start, busyCore: null, Open), null)
            : _cooperation is not null ? BesideFeaturesOn(Whole.Cores[^1])
            : !model.TrainingData.IsTimed ? new Presolving(Schedule.Empty, new FeatureSlot(0, 0, budget.Timeout))
            : WithPinned(
                model.Presolver.For(model.TrainingData, Whole, model.FittedMethod, learnt ?? _champion, Blind));
        IsOptimal = opening?.IsOptimal;

        Presolving BesideFeaturesOn(int core) =>
            new(_pinning.Plan(Situation.Start, core, Open), new FeatureSlot(core, 0, budget.Timeout));

        Agenda Blind(Window window) => _recent?.Plan(window, _usual) ?? model.TrainingData.StaticAgenda(window);

        Schedule Open(Window window) => Layout.Arrange(opening = AgendaFor(features: null, window), window);
    }

    /// <summary>The cores and the time that each instance gets.</summary>
    public Budget Budget { get; }

    /// <summary>What runs first on every instance.</summary>
    public Presolving Presolving { get; }

    /// <summary>Whether the one schedule for all instances is proven optimal; null where that is not sought.</summary>
    internal bool? IsOptimal { get; }

    private Window Whole => _pinning.Whole;

    private double TypicalFeatureSeconds => _model.TrainingData.IsTimed ? _model.TypicalFeatureSeconds : 0;

    private Schedule Usual => field ??= Forecast(features: null, TypicalFeatureSeconds);

    /// <summary>Plans the rest of the time, once the features are done or a solver has dropped out.</summary>
    /// <param name="features">
    /// The values of <see cref="Model.Features"/>, with NaN for a missing one. Where this is null or all are missing, a
    /// method that needs them falls back to the hedged schedule without features.
    /// </param>
    /// <param name="situation">What has run so far. A solver that is chosen again keeps its progress.</param>
    public Schedule Plan(IReadOnlyList<double>? features, Situation situation)
    {
        ArgumentNullException.ThrowIfNull(situation);
        return ((IPlanner)this).Plan(features, situation, busyCore: null);
    }

    /// <summary>The whole schedule, from the start to the timeout, if the features take the given time.</summary>
    public Schedule Forecast(IReadOnlyList<double>? features, double featureSeconds)
    {
        // Solution quality is planned without regard to time.
        var recorded = new RecordedFeatures(_model.TrainingData.IsTimed ? featureSeconds : 0, features);
        return new SimulatedDriver(_ => RecordedRun.Endless, _ => recorded).Run(this).Schedule;
    }

    /// <summary>What would run on an instance with these features, and why.</summary>
    public InstancePlan Preview(string instance, IReadOnlyList<double>? features)
    {
        double seconds = TypicalFeatureSeconds;
        FeatureSlot? slot = Presolving.Features is FeatureSlot planned ? planned with { Seconds = seconds } : null;
        Schedule schedule = Forecast(features, seconds);
        float[]? prepared = Prepare(features);
        Neighbour[] nearest = prepared is null ? [] : Neighbours.Of(_model, prepared);
        var explanation = new Explanation(_model, schedule, Usual, prepared, _options.Resumes);
        SolverShare[] shares = explanation.Shares();
        return new InstancePlan(instance, Budget, slot, schedule, ChanceOf(schedule, features), nearest)
        {
            Novelty = _model.NoveltyOf(features),
            IsOptimal = IsOptimal,
            Shares = shares,
            Choice = explanation.ChoiceAmong(shares),
            DecidingFeatures = explanation.DecidingFeatures(features),
        };
    }

    /// <summary>The chance that <see cref="Preview"/> states.</summary>
    internal double? ChanceOf(IReadOnlyList<double>? features) =>
        ChanceOf(Forecast(features, TypicalFeatureSeconds), features);

    Schedule IPlanner.Plan(IReadOnlyList<double>? features, Situation situation, int? busyCore) =>
        _pinning.Plan(situation, busyCore, window => Layout.Arrange(AgendaFor(features, window), window));

    /// <summary>
    /// Fills in the missing features from each of the training instances that are nearest in the known ones, and tests
    /// whether other solvers would then get the cores.
    /// </summary>
    bool IPlanner.CouldChange(IReadOnlyList<double> features)
    {
        const int Completions = 6;
        if (_options.Experience is not null || Prepare(features) is not { } prepared || _model.Strategy is null)
        {
            return true;
        }

        bool[] isOpen =
            [.. _model.TrainingData.FeatureScaling.Sources.Select(source => double.IsNaN(features[source]))];
        Table<float> known = _model.TrainingData.Features;
        float[] Completed(int row) => [.. prepared.Select((own, column) => isOpen[column] ? known[row, column] : own)];
        HashSet<int> leaders = LeadersFor(prepared);
        return Enumerable.Range(0, known.Rows)
            .OrderBy(
                row => prepared.Select((own, column) => isOpen[column] ? 0 : Math.Abs(own - known[row, column])).Sum())
            .Take(Completions)
            .Any(row => !leaders.SetEquals(LeadersFor(Completed(row))));
    }

    IPlanner IPlanner.Until(double horizon) => new Planner(_model, Budget with { Timeout = horizon }, _options);

    /// <summary>The solvers that would get the most time, one for each core.</summary>
    private HashSet<int> LeadersFor(float[] prepared)
    {
        Agenda agenda = _agendaFor.Value(prepared, Whole);
        IEnumerable<int> byTime = agenda.Turns.GroupBy(turn => turn.Solver)
            .OrderByDescending(own => own.Sum(turn => turn.Seconds))
            .Select(own => own.Key);
        return [.. byTime.Union(agenda.Reserve).Intersect(Whole.Fitting).Take(Whole.Cores.Count)];
    }

    private double? ChanceOf(Schedule schedule, IReadOnlyList<double>? features)
    {
        double[] seconds = schedule.SecondsOf(_model.Solvers, _options.Resumes);
        return !_model.TrainingData.IsTimed ? null
            : _model.Prepare(features, showsExcess: true) is { } prepared ? _model.Chances.Of(seconds, prepared)
            : features is { Count: > 0 } ? _model.Chances.WithoutValues(seconds)
            : _model.Chances.Of(seconds);
    }

    // Features are of no use where they cannot change who runs, or where they would take most of the time.
    private bool FeaturesCanPay() =>
        _model.Features.Count > 0
        && _options.HasFeatures
        && Whole.Fitting.Sum(Whole.Threads) > Whole.Cores.Count
        && _champion?.Fills(Whole) != true
        && Whole.Footprint is not { MostSolvers: 1, First: not null }
        && TypicalFeatureSeconds < Presolver.MostFeatureShare * Budget.Timeout;

    private Presolving WithPinned(Presolving presolving) =>
        presolving with { Schedule = _pinning.Pinned.With(presolving.Schedule) };

    private Agenda AgendaFor(IReadOnlyList<double>? features, Window window) =>
        _cooperation?.Plan(window, wider => MethodsAgenda(features, wider).Reserve)
        ?? MethodsAgenda(features, window);

    private Agenda MethodsAgenda(IReadOnlyList<double>? features, Window window)
    {
        float[]? prepared = _model.FittedMethod.UsesFeatures ? Prepare(features) : [];

        // The default method always blends in earlier solves. Any other is replaced once they outweigh its training.
        Evidence? evidence = _recent is null ? null
            : _model.Prepare(features, showsExcess: true) is { } known ? _options.Experience!.About(known)
            : _recent;
        Agenda agenda = evidence is not null && (evidence.Prevails || _model.FittedMethod.IsForest)
            ? evidence.Plan(window, _usual)
            : prepared is null || _model.Strategy is null
                ? _model.TrainingData.StaticAgenda(window)
                : _agendaFor.Value(prepared, window);
        bool IsFamiliar() =>
            evidence is { Prevails: true } || _model.NoveltyOf(features) < InstancePlan.LeastNoveltyOfUnlike;
        return _champion?.Favour(agenda, window, IsFamiliar) ?? agenda;
    }

    // Reading Strategy decompresses it, so a plan without features avoids that.
    private float[]? Prepare(IReadOnlyList<double>? features) =>
        _model.Prepare(features, showsExcess: features is not null && _model.Strategy is { HeedsNovelty: true });
}
