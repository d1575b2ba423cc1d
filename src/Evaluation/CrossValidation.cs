using System.Collections.Concurrent;
using Selector.Evaluation.Foreign;
using Selector.Evaluation.Splitting;
using Selector.Foundation;
using Selector.Planning;
using Selector.Planning.Policy;
using Selector.Scenarios;
using Selector.Selection;
using Selector.Selection.Online;

namespace Selector.Evaluation;

/// <summary>Measures methods on instances that they were not trained on. docs/evaluation.md has the rules.</summary>
public sealed class CrossValidation
{
    /// <summary>Stands among the methods for a solve without a model, in which the solvers take turns.</summary>
    public const string Turns = TurnsPlanner.Name;

    // Models train on _recorded. Solves are scored on _scenario: the same runs, with the timeout as the cutoff.
    private readonly Scenario _recorded;
    private readonly Scenario _scenario;
    private readonly EvaluationOptions _options;
    private readonly SimulationScorer _scorer;
    private readonly FoldAssignment _assignment;
    private readonly int[] _foldOf;
    private readonly int[] _tested;
    private readonly int[] _counted;
    private readonly int[] _coreCounts;
    private readonly GivenSplit? _given;
    private readonly ConcurrentDictionary<int, CollectionSimulation> _collections = [];

    private CrossValidation(Scenario scenario, EvaluationOptions options, int given)
    {
        (_recorded, _options) = (scenario, options);
        _scenario = scenario with { Cutoff = options.Timeout ?? scenario.Cutoff };
        _scorer = new SimulationScorer(_scenario, options);
        _coreCounts = [.. options.Cores.Distinct()];
        _given = options.Folds == FoldKind.Splits ? scenario.Splits![given] : null;
        _assignment = new FoldAssignment(_scenario, options, given);
        (_foldOf, _tested) = (_assignment.FoldOf, _assignment.Tested);
        _counted = Array.FindAll(_tested, instance => options.KeepUnsolvable || _scenario.IsSolvable(instance));
    }

    private IProgress<WorkProgress>? Progress { get; init; }

    private CancellationToken Cancellation { get; init; }

    private Problem? Obstacle => _assignment.Obstacle ?? (_counted.Length > 0 ? null
        : new Problem(null, null, $"no solver solves any test instance of {Title}.", "Check those, and the cutoff."));

    private string Title => _given is null ? _scenario.Name : $"{_scenario.Name}, split {_given.Name}";

    /// <summary>The instances that count, in the order in which they are played.</summary>
    private int[] InOrder =>
        field ??= _options.Stream is null ? _counted : _assignment.FamilyByFamily(_counted, _options.Training.Seed);

    /// <summary>For a stream, the order of play as indexes into the counted instances; else null.</summary>
    private int[]? Stream => field ??=
        _options.Stream is null ? null : Array.ConvertAll(InOrder, instance => Array.BinarySearch(_counted, instance));

    /// <summary>
    /// Trains each method on each fold's complement and plays its schedules on the fold, folds in parallel.
    /// </summary>
    /// <exception cref="InputException">
    /// The options do not fit the scenario, or it has too few solved instances.
    /// </exception>
    public static ScenarioResult Run(
        Scenario scenario,
        EvaluationOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        options ??= new EvaluationOptions();
        EvaluationRules.Check(scenario, options);
        if (options.Test is { } test)
        {
            bool isOther = scenario.Objective == Objective.RunningTime && test.Cutoff != scenario.Cutoff;
            double? timeout = options.Timeout ?? (isOther ? test.Cutoff : null);
            scenario = ScenarioJoin.Append(scenario, test);
            options = options with { Folds = FoldKind.Test, Timeout = timeout, ComparesFolds = false };
        }

        ScenarioResult result = OverSeeds(options, mayFail: false)!;
        FoldKind kind = options.Folds == FoldKind.Families ? FoldKind.Published : FoldKind.Families;
        EvaluationOptions other = options with { Folds = kind, Repetition = 1, WholeSchedules = false, Schedules = [] };
        return !options.ComparesFolds || options.Folds == FoldKind.Splits ? result : result with
        {
            OnOtherFolds = OverSeeds(other, mayFail: true),
            OnOtherBudgets =
            [
                .. OtherBudgets(result).Select(budget => OverSeeds(
                    options with { CollectBudget = budget, WholeSchedules = false, Schedules = [] }, mayFail: false)!),
            ],
        };

        ScenarioResult? OverSeeds(EvaluationOptions first, bool mayFail)
        {
            List<ScenarioResult> results = [];
            for (int i = 0; i < first.Seeds; i++)
            {
                TrainingOptions training = first.Training with { Seed = unchecked(first.Training.Seed + i) };
                EvaluationOptions own = first with { Training = training, Warn = i == 0 ? first.Warn : null };
                List<CrossValidation> parts =
                [
                    .. Enumerable.Range(0, own.Folds == FoldKind.Splits ? scenario.Splits!.Count : 1)
                        .Select(given => new CrossValidation(scenario, own, given)
                        {
                            Progress = progress,
                            Cancellation = cancellation,
                        }),
                ];
                if (parts.Select(part => part.Obstacle).OfType<Problem>().FirstOrDefault() is { } obstacle)
                {
                    return mayFail ? null : throw new InputException(obstacle);
                }

                List<ScenarioResult> measured = parts.ConvertAll(part => part.Measure());
                results.Add(own.Folds == FoldKind.Splits ? SplitPool.Of(measured) : measured[0]);
            }

            return SeedPool.Of(results);
        }
    }

    /// <summary>A method's name as results give it: a built-in, online or own method with its settings.</summary>
    /// <exception cref="InputException">There is no such method, or it does not take a setting.</exception>
    public static string NameOf(string method, TrainingOptions? training = null)
    {
        ArgumentNullException.ThrowIfNull(method);
        IReadOnlyList<Method> own = training?.OwnMethods ?? [];
        string[] untrained = [Turns, .. OnlineMethod.All.Select(online => online.Name)];
        string[] known = [.. Method.All.Concat(own).Select(trained => trained.Name), .. untrained];
        string name = method.Split(':')[0].Trim();
        return !known.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? throw new InputException($"there is no method {Words.Quote(name)}.", Spelling.Suggest(name, known))
            : Array.Find(untrained, other => other.Equals(name, StringComparison.OrdinalIgnoreCase)) is not { } plain
                ? Method.Named(method, own).Name
            : name.Length == method.Length ? plain
            : throw new InputException($"{plain} has no settings.", "Give its name alone.");
    }

    /// <summary>
    /// Budgets of 3%, 10% and 25% of the whole table's cost, and null for all of it. A share is left out if
    /// |ln(share / the result's own)| ≤ 0.2.
    /// </summary>
    private static IEnumerable<CollectBudget?> OtherBudgets(ScenarioResult result)
    {
        double[] shares = [0.03, 0.1, 0.25];
        return result is not { Options.CollectBudget: { } own, Collections: [var first, ..] } ? [] :
        [
            .. shares.Where(share => Math.Abs(Math.Log(share * first.WholeSeconds / first.Seconds)) > 0.2)
                .Select(share => own with { Amount = share, IsShare = true }),
            null,
        ];
    }

    private ScenarioResult Measure()
    {
        // A fault in a file of schedules is reported before the slow training, as those are scored first.
        var scorer = new ScheduleScorer(_scenario, _scorer, _options, _tested, _counted, _foldOf);
        MethodResult[] given =
            [.. _options.Schedules.SelectMany(own => scorer.Score(own.For(_given, _scenario.Splits?.Count)))];
        var baselines = new Baselines(_scenario, _counted);
        IEnumerable<string> methods = _options.Methods.Select(method => NameOf(method, _options.Training)).Distinct();
        return new ScenarioResult(
            _scenario.TakeInstances(_counted),
            _tested.Length - _counted.Length,
            baselines.SingleBest(_foldOf, _assignment.TrainingFor),
            baselines.VirtualBest(),
            [.. methods.SelectMany(Measure), .. given])
        {
            OverallBest = baselines.OverallBest(),
            Folds = _assignment.FactsAbout(_counted),
            Options = _options,
            Undecided = _tested.Except(_counted)
                .Count(i => _scenario.Solvers.Where((_, s) => _scenario.IsUnknown(i, s)).Any()),
            Collections = [.. _collections.OrderBy(each => each.Key).Select(each => each.Value.AccountOf(each.Key))],
        };
    }

    private IEnumerable<MethodResult> Measure(string method)
    {
        if (OnlineMethod.Find(method) is { } online)
        {
            var simulation = new OnlineSimulation(_scenario, _scorer, _counted, _foldOf, _options.Training.Seed)
            {
                Families = Stream?.GroupBy(place => (_foldOf[_counted[place]], _assignment.FamilyOf(_counted[place]))),
            };
            return _coreCounts.Select(cores => simulation.Run(online, cores, Cancellation));
        }

        var outcomes = new Outcome[_scenario.Instances.Count][];
        ForEachFold(method, fold =>
        {
            TrainingOptions options = _options.Training with
            {
                Method = method,
                Warn = null,
                TestsPayoff = _options.AsRun is not null,
            };
            Model? model = method == Turns ? null : Model.Train(TrainingFor(fold), options, cancellation: Cancellation);
            Test(model, fold, outcomes);
        });
        return _coreCounts.Select((cores, place) =>
            new MethodResult(method, cores, [.. _counted.Select(instance => outcomes[instance][place])])
            {
                Stream = Stream,
            });
    }

    private Scenario TrainingFor(int fold)
    {
        Scenario whole = _recorded.TakeInstances(_assignment.TrainingFor(fold));
        return _options.CollectBudget is not { } budget ? whole
            : _collections.GetOrAdd(fold, _ => new(whole, budget, _options.Training.Seed, Cancellation)).Observed;
    }

    /// <summary>Gives each instance of the fold an outcome for each core count.</summary>
    private void Test(Model? model, int fold, Outcome[][] outcomes)
    {
        bool learns = _options.Stream is not null && model is not null;
        Func<int, Outcome>[] simulations = Array.ConvertAll(_coreCounts, cores => !learns
            ? _scorer.SimulationFor(model, cores, fold)
            : new StreamSimulation(_scenario, _scorer, _options, model!, cores, fold).Play);
        foreach (int instance in InOrder.Where(instance => _foldOf[instance] == fold))
        {
            Cancellation.ThrowIfCancellationRequested();
            outcomes[instance] = Array.ConvertAll(simulations, play => play(instance));
        }
    }

    private void ForEachFold(string method, Action<int> work)
    {
        List<int> folds = [.. _counted.Select(instance => _foldOf[instance]).Distinct()];
        var advance = new WorkProgress(0, folds.Count, $"{Title}: {method}");
        Progress?.Report(advance);
        int done = 0;
        InParallel.For(folds.Count, i =>
        {
            work(folds[i]);
            Progress?.Report(advance with { Done = Interlocked.Increment(ref done) });
        }, Cancellation);
    }
}
