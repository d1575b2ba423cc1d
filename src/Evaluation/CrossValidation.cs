using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Selector.Files;
using Selector.Planning;
using Selector.Scenarios;
using Selector.Scheduling;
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

    private CrossValidation(Scenario scenario, EvaluationOptions options)
    {
        (_scenario, _options, _simulator) = (scenario, options, new Simulator(scenario));
        _foldOf = Folds.Of(scenario, options.Repetition, options.Training.Seed);
        _counted = [.. Instances.Where(instance => options.KeepUnsolvable || scenario.IsSolvable(instance))];
        if (Instances.Where(scenario.IsSolvable).Select(instance => _foldOf[instance]).Distinct().Count() < 2)
        {
            throw new InputException(
                null,
                null,
                $"{scenario.Name} cannot be cross-validated: fewer than two of its folds hold an instance that is solved.",
                "Add instances, raise the cutoff, or mend cv.arff.");
        }
    }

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
        IProgress<Advance>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        var validation = new CrossValidation(scenario, options ?? new EvaluationOptions());
        return new ScenarioResult(
            scenario.TakeInstances(validation._counted),
            scenario.Instances.Count - validation._counted.Length,
            validation.SingleBest(),
            validation.VirtualBest(),
            validation.RunMethods(progress, cancellation));
    }

    private MethodResult[] RunMethods(IProgress<Advance>? progress, CancellationToken cancellation)
    {
        string[] known = [.. Method.All.Select(method => method.Name), .. OnlineMethod.All.Select(method => method.Name)];
        if (_options.Methods.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InputException(null, null, $"there is no method \"{unknown}\".", Spelling.Suggest(unknown, known));
        }

        string[] methods = [.. _options.Methods.Distinct()];
        int[] coreCounts = [.. _options.Cores.Distinct()];
        OnlineMethod[] online = [.. methods.Select(OnlineMethod.Find).OfType<OnlineMethod>()];
        if (online.Length > 0 && _options.Pinned.Count > 0)
        {
            throw new InputException(null, null, $"{online[0].Name} shares all cores by itself.", "Leave out --pin.");
        }

        var replay = new Replay(_scenario, _simulator, _counted, _foldOf, _options.Training.Seed);
        MethodResult[] results =
        [
            .. online.SelectMany(_ => coreCounts, (method, cores) => replay.Run(method, cores, cancellation)),
            .. TrainAndTest([.. methods.Except(online.Select(method => method.Name))], coreCounts, progress, cancellation),
        ];
        return [.. results.OrderBy(result => Array.IndexOf(methods, result.Method))];
    }

    private MethodResult[] TrainAndTest(
        string[] methods, int[] coreCounts, IProgress<Advance>? progress, CancellationToken cancellation)
    {
        var outcomes = methods.SelectMany(_ => coreCounts, (method, cores) => (method, cores))
            .ToDictionary(cell => cell, _ => new Outcome[_scenario.Instances.Count]);
        (string Method, int Fold)[] tasks =
            [.. methods.SelectMany(_ => _counted.Select(instance => _foldOf[instance]).Distinct(), (method, fold) => (method, fold))];
        int done = 0;
        InParallel(tasks, task =>
        {
            Scenario training = _scenario.TakeInstances([.. Instances.Where(instance => _foldOf[instance] != task.Fold)]);
            var model = Model.Train(training, _options.Training with { Method = task.Method }, cancellation);
            foreach (int cores in coreCounts)
            {
                Test(model, cores, task.Fold, outcomes[(task.Method, cores)], cancellation);
            }

            progress?.Report(new Advance(Interlocked.Increment(ref done), tasks.Length, $"{_scenario.Name}: {task.Method}"));
        }, cancellation);
        return [.. outcomes.Select(cell => new MethodResult(cell.Key.method, cell.Key.cores, [.. _counted.Select(i => cell.Value[i])]))];
    }

    private void Test(Model model, int cores, int fold, Outcome[] outcomes, CancellationToken cancellation)
    {
        Planner planner = model.PlannerFor(new Budget(cores, _simulator.Timeout), new PlanOptions { Pinned = _options.Pinned });
        var use = new FeatureUse(_scenario, model.Steps, model.Features);
        foreach (int instance in _counted.Where(instance => _foldOf[instance] == fold))
        {
            cancellation.ThrowIfCancellationRequested();
            outcomes[instance] = _simulator.Play(planner, use, instance, fold, _options.WholeSchedules);
        }
    }

    private static void InParallel<T>(T[] tasks, Action<T> work, CancellationToken cancellation)
    {
        try
        {
            Parallel.ForEach(
                Partitioner.Create(tasks.AsEnumerable(), EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
                work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.Flatten().InnerExceptions[0]);
        }
    }

    /// <summary>The single best solver runs on one core, so it is one of those with the fewest threads.</summary>
    private Baseline SingleBest()
    {
        int threads = _scenario.Solvers.Min(solver => solver.Threads);
        int[] solvers = [.. Enumerable.Range(0, _scenario.Solvers.Count).Where(s => _scenario.Solvers[s].Threads == threads)];
        Dictionary<int, int> best = _foldOf.Distinct().ToDictionary(fold => fold, fold => solvers.MinBy(
            solver => _counted.Where(i => _foldOf[i] != fold).Sum(instance => _simulator.CostOf(instance, solver))));
        return BaselineOf(instance => best[_foldOf[instance]]);
    }

    private Baseline VirtualBest() =>
        BaselineOf(instance => Enumerable.Range(0, _scenario.Solvers.Count).MinBy(solver => _simulator.CostOf(instance, solver)));

    private Baseline BaselineOf(Func<int, int> solverFor) => new(
        [.. _counted.Select(solverFor)],
        [.. _counted.Select(instance => _simulator.ScoreOf(instance, solverFor(instance)))],
        _counted.Count(instance => _scenario.IsSolved(instance, solverFor(instance))));
}
