using Selector.Foundation;
using Selector.Planning;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Selection;
using Selector.Selection.Online;

namespace Selector.Evaluation;

/// <summary>Measures methods on instances that they were not trained on. docs/evaluation.md has the rules.</summary>
public sealed class CrossValidation
{
    private readonly Scenario _scenario;
    private readonly EvaluationOptions _options;
    private readonly Simulator _simulator;
    private readonly int[] _foldOf;
    private readonly int[] _counted;
    private readonly int[] _coreCounts;

    private CrossValidation(Scenario scenario, EvaluationOptions options)
    {
        (_scenario, _options, _simulator) = (scenario, options, new Simulator(scenario));
        _coreCounts = [.. options.Cores.Distinct()];
        _foldOf = Folds.Of(scenario, options.Repetition, options.Training.Seed);
        _counted = [.. Instances.Where(instance => options.KeepUnsolvable || scenario.IsSolvable(instance))];
        if (Instances.Where(scenario.IsSolvable).Select(instance => _foldOf[instance]).Distinct().Count() < 2)
        {
            throw new InputException(
                $"{scenario.Name} cannot be cross-validated: fewer than two of its folds hold a solved instance.",
                "Add instances, raise the cutoff, or mend cv.arff.");
        }
    }

    private IProgress<WorkProgress>? Progress { get; init; }

    private CancellationToken Cancellation { get; init; }

    private IEnumerable<int> Instances => Enumerable.Range(0, _scenario.Instances.Count);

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
        Check(options);
        var validation = new CrossValidation(scenario, options) { Progress = progress, Cancellation = cancellation };
        return new ScenarioResult(
            scenario.TakeInstances(validation._counted),
            scenario.Instances.Count - validation._counted.Length,
            validation.SingleBest(),
            validation.VirtualBest(),
            [.. options.Methods.Distinct().SelectMany(validation.Measure)]);
    }

    private static void Check(EvaluationOptions options)
    {
        string[] known = [.. Method.All.Select(m => m.Name), .. OnlineMethod.All.Select(m => m.Name)];
        if (options.Methods.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"there is no method \"{unknown}\".", Spelling.Suggest(unknown, known));
        }

        if (
            options.Pinned.Count > 0
            && options.Methods.FirstOrDefault(m => OnlineMethod.Find(m) is not null) is { } online)
        {
            throw new InputException($"{online} shares all cores by itself.", "Leave out --pin.");
        }
    }

    private IEnumerable<MethodResult> Measure(string method)
    {
        if (OnlineMethod.Find(method) is { } online)
        {
            var replay = new Replay(_scenario, _simulator, _counted, _foldOf, _options.Training.Seed);
            return _coreCounts.Select(cores => replay.Run(online, cores, Cancellation));
        }

        var outcomes = new Outcome[_scenario.Instances.Count][];
        ForEachFold(method, fold =>
        {
            int[] training = [.. Instances.Where(instance => _foldOf[instance] != fold)];
            TrainingOptions options = _options.Training with { Method = method };
            Test(Model.Train(_scenario.TakeInstances(training), options, cancellation: Cancellation), fold, outcomes);
        });
        return _coreCounts.Select((cores, place) =>
            new MethodResult(method, cores, [.. _counted.Select(instance => outcomes[instance][place])]));
    }

    /// <summary>Gives each instance of the fold an outcome for each core count.</summary>
    private void Test(Model model, int fold, Outcome[][] outcomes)
    {
        var options = new PlanOptions { Pinned = _options.Pinned };
        Planner[] planners = [.. _coreCounts.Select(k => model.PlannerFor(new Budget(k, _simulator.Timeout), options))];
        var use = new FeatureUse(_scenario, model.Steps, model.Features);
        foreach (int instance in _counted.Where(instance => _foldOf[instance] == fold))
        {
            Cancellation.ThrowIfCancellationRequested();
            outcomes[instance] = Array.ConvertAll(
                planners, planner => _simulator.Play(planner, use, instance, fold, _options.WholeSchedules));
        }
    }

    private void ForEachFold(string method, Action<int> work)
    {
        List<int> folds = [.. _counted.Select(instance => _foldOf[instance]).Distinct()];
        var advance = new WorkProgress(0, folds.Count, $"{_scenario.Name}: {method}");
        Progress?.Report(advance);
        int done = 0;
        InParallel.For(folds.Count, i =>
        {
            work(folds[i]);
            Progress?.Report(advance with { Done = Interlocked.Increment(ref done) });
        }, Cancellation);
    }

    /// <summary>The single best solver runs on one core, so it is one of those with the fewest threads.</summary>
    private Baseline SingleBest()
    {
        int threads = _scenario.Solvers.Min(solver => solver.Threads);
        int[] solvers =
        [
            .. Enumerable.Range(0, _scenario.Solvers.Count).Where(s => _scenario.Solvers[s].Threads == threads),
        ];
        Dictionary<int, int> best = _foldOf.Distinct().ToDictionary(fold => fold, fold => solvers.MinBy(
            solver => _counted.Where(i => _foldOf[i] != fold).Sum(instance => _simulator.CostOf(instance, solver))));
        return BaselineOf(instance => best[_foldOf[instance]]);
    }

    private Baseline VirtualBest() =>
        BaselineOf(instance =>
            Enumerable.Range(0, _scenario.Solvers.Count).MinBy(solver => _simulator.CostOf(instance, solver)));

    private Baseline BaselineOf(Func<int, int> solverFor) => new(
        [.. _counted.Select(solverFor)],
        [.. _counted.Select(instance => _simulator.ScoreOf(instance, solverFor(instance)))],
        _counted.Count(instance => _scenario.IsSolved(instance, solverFor(instance))));
}
