using System.Diagnostics;
using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>Runs solvers on instances, computes the features, and writes both as an ASlib scenario.</summary>
public static class Collector
{
    private static readonly TimeSpan WorkWorthKeeping = TimeSpan.FromMinutes(1);

    /// <summary>
    /// Measures what the folder's journal lacks, and writes the scenario. However it ends, all that was finished is in
    /// the journal, and the next call goes on from there.
    /// </summary>
    /// <param name="portfolio">The solvers. Those that are not installed are left out, with a warning.</param>
    /// <param name="instances">The instances, as <see cref="InstanceFiles"/> finds them.</param>
    /// <param name="options">Where the scenario goes, and the runs' limits.</param>
    /// <param name="batch">Where the runs are made: on this machine, or on a cluster.</param>
    /// <param name="progress">Told of each instance that is read, and of each one's features and runs.</param>
    /// <param name="cancellation">Stops the runs.</param>
    /// <exception cref="InputException">An instance, the portfolio or the folder cannot be used.</exception>
    /// <exception cref="IOException">The disk is full, or the batch failed.</exception>
    public static CollectResult Collect(
        Portfolio portfolio,
        IReadOnlyList<InstanceFile> instances,
        CollectOptions options,
        Batch batch,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        Check(portfolio, instances, options, batch);
        portfolio = portfolio.ForFiles(instances.Select(instance => instance.Path));
        Action<Problem> warn = options.Warn ?? (_ => { });
        Portfolio installed = InstalledSolvers.Of(portfolio, warn);
        long start = Stopwatch.GetTimestamp();
        using var journal = new CollectJournal(options.Folder, warn);
        try
        {
            journal.Forget(options.Redo, options.RedoFeatures);
            var watch = new InstanceWatch(journal, warn);
            List<CollectedInstance> named = Identify(instances, options, watch.Identify, progress, cancellation);
            var plan = TablePlan.Of(installed, named, options, batch);
            plan = new FeatureStage(installed, options, journal, watch, warn).Run(plan, batch, progress, cancellation);
            if (plan.Instances.Count == 0)
            {
                throw new InputException("no instance has got its features.", "Raise the budget.").About("budget");
            }

            plan.Save(options.Folder);
            var recorder = new RunRecorder(installed, plan, options.Seed, journal, watch, warn);
            new RunStage(plan, journal, recorder, watch) { Batch = batch, Options = options, Progress = progress }
                .Run(cancellation);
            double? overhead = recorder.Made > 0 ? OverheadProbe.Measure(installed, plan, cancellation) : null;
            (Scenario scenario, Table<RunResult> runs) = Write(plan, journal, options.Folder, overhead, warn);
            return recorder.Unsettled.Count > 0 ? throw Unsettled(recorder) : new(scenario, runs, recorder.Made)
            {
                Spent = journal.Spent,
                Lessons = options.Budget is null ? null : new Lessons(scenario, runs, journal.Spent, options.Seed),
            };
        }
        catch (InputException) when (journal.IsNew && Stopwatch.GetElapsedTime(start) < WorkWorthKeeping)
        {
            journal.Delete();
            throw;
        }
    }

    /// <summary>What <see cref="Collect"/> would do with the same arguments. Nothing is run or written.</summary>
    /// <exception cref="InputException">An instance, the portfolio or the folder cannot be used.</exception>
    public static CollectForecast Forecast(
        Portfolio portfolio, IReadOnlyList<InstanceFile> instances, CollectOptions options, Batch batch)
    {
        Check(portfolio, instances, options, batch);
        portfolio = portfolio.ForFiles(instances.Select(instance => instance.Path));
        Action<Problem> warn = options.Warn ?? (_ => { });
        using var journal = new CollectJournal(options.Folder, warn, isDry: true);
        journal.Forget(options.Redo, options.RedoFeatures);
        List<CollectedInstance> named = Identify(instances, options, journal.KeyOf, null, default);
        var plan = TablePlan.Of(InstalledSolvers.Of(portfolio, warn), named, options, batch);
        string[] features = [.. FeatureStage.Open(plan, journal).Select(instance => instance.File.Name)];
        OpenRun[] runs =
        [
            .. RunStage.Open(plan, journal).Select(run => new OpenRun(
                run.Instance.File.Name, plan.Solvers[run.Solver].Name, plan.Cutoff * plan.Solvers[run.Solver].Threads)),
        ];
        double left = Math.Max(0, options.Budget - journal.Spent ?? double.PositiveInfinity);
        double? usualShare = plan.Distinct()
            .SelectMany(instance => plan.Solvers.Select(solver => journal.Recall(instance.Key, solver, plan)))
            .Average(run => run is null ? (double?)null : Math.Min(1, run.WallSeconds / plan.Cutoff));
        double most = runs.Sum(run => run.MostSeconds);
        return new CollectForecast(
            features,
            runs,
            Math.Min(left, most + (features.Length * plan.Cutoff)),
            usualShare is double share && options.Budget is null ? share * most : null,
            journal.Spent);
    }

    /// <summary>
    /// If a collection in this folder was interrupted, writes the scenario from the runs that it had finished, and
    /// warns of how many are missing. Otherwise it does nothing.
    /// </summary>
    /// <exception cref="InputException">That collection is still going on.</exception>
    public static void WriteUnfinished(string folder, Action<Problem>? warn = null)
    {
        if (TablePlan.In(folder) is { } plan)
        {
            using var journal = new CollectJournal(folder, warn ?? (_ => { }));
            Write(plan, journal, folder, overhead: null, warn ?? (_ => { }));
            int open = RunStage.Open(plan, journal).Count;
            string cause = $"its collection was interrupted, with {open} of "
                + $"{Words.Count(plan.Distinct().Length * plan.Solvers.Count, "run")} still to make.";
            warn?.Invoke(new Problem(folder, null, cause, "The finished ones are used; the same collection goes on."));
        }
    }

    /// <summary>Does what <see cref="Collect"/> does, on a thread of its own, which also tells of progress.</summary>
    public static Task<CollectResult> CollectAsync(
        Portfolio portfolio,
        IReadOnlyList<InstanceFile> instances,
        CollectOptions options,
        Batch batch,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default) =>
        OwnThread.Start(() => Collect(portfolio, instances, options, batch, progress, cancellation), cancellation);

    private static (Scenario, Table<RunResult>) Write(
        TablePlan plan, CollectJournal journal, string folder, double? overhead, Action<Problem> warn)
    {
        var table = new JournalTable(plan, journal, warn);
        Scenario scenario = table.ScenarioNamed(new DirectoryInfo(folder).Name) with
        {
            SolveOverhead = overhead ?? OverheadProbe.StatedIn(folder),
        };
        GrowingScenario.WriteCollected(scenario, folder);
        RunDetails.Write(scenario, table.Runs, folder);
        TablePlan.Discard(folder);
        return (scenario, table.Runs);
    }

    private static IOException Unsettled(RunRecorder recorder) => new(
        $"the program of {Words.List(recorder.Unsettled)} is empty or keeps changing, so its failures are not "
        + "recorded. Once it is whole, the same command makes those runs again.");

    private static void Check(
        Portfolio portfolio, IReadOnlyList<InstanceFile> instances, CollectOptions options, Batch batch)
    {
        ArgumentNullException.ThrowIfNull(portfolio);
        ArgumentNullException.ThrowIfNull(instances);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(batch);
        ArgumentOutOfRangeException.ThrowIfZero(instances.Count);
        options.Check();
        string[] names = [.. portfolio.Solvers.Select(solver => solver.Name)];
        if (options.Redo.Except(names).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"there is no solver \"{unknown}\" to redo.", Spelling.Suggest(unknown, names));
        }
    }

    private static List<CollectedInstance> Identify(
        IReadOnlyList<InstanceFile> files,
        CollectOptions options,
        Func<string, InstanceKey> keyOf,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellation)
    {
        List<CollectedInstance> instances = [];
        var stage = new StageProgress(files.Count, "instances", progress);
        foreach (InstanceFile file in files)
        {
            cancellation.ThrowIfCancellationRequested();
            bool wouldLeaveNone = instances.Count == 0 && file == files[^1];
            try
            {
                InstanceKey key = keyOf(file.Path);
                instances.Add(new CollectedInstance(file, key, key.SortKey(options.Seed)));
            }
            catch (InputException refusal) when (options.SkipUnreadable && !wouldLeaveNone)
            {
                options.Warn?.Invoke(refusal.Problem with { Remedy = "It is left out." });
            }

            stage.Count();
        }

        return instances;
    }
}
