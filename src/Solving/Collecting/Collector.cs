using System.Diagnostics;
using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>Runs every solver on every instance, computes the features, and writes both as an ASlib scenario.</summary>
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
        ArgumentNullException.ThrowIfNull(portfolio);
        ArgumentNullException.ThrowIfNull(instances);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(batch);
        ArgumentOutOfRangeException.ThrowIfZero(instances.Count);
        options.Check();
        RefuseUnknown(options.Redo, portfolio);
        Action<Problem> warn = options.Warn ?? (_ => { });
        Portfolio installed = InstalledSolvers.Of(portfolio, warn);
        long start = Stopwatch.GetTimestamp();
        using var journal = new CollectJournal(options.Folder, warn);
        try
        {
            journal.Forget(options.Redo, options.RedoFeatures);
            var features = new FeatureStage(installed, options, journal, warn);
            var runs = new RunStage(installed, options, journal, warn);
            List<CollectedInstance> named = Identify(instances, options, journal, progress, cancellation);
            List<CollectedInstance> readable = features.Run(named, batch, progress, cancellation);
            Table<RunResult> results = runs.Run(readable, batch, progress, cancellation);
            Scenario scenario = ScenarioAssembly.Of(readable, installed, results, features.Definition, options);
            ScenarioFolder.Write(scenario, options.Folder);
            RunDetails.Write(scenario, results, options.Folder);
            return new CollectResult(scenario, results, runs.Made);
        }
        catch (InputException) when (journal.IsNew && Stopwatch.GetElapsedTime(start) < WorkWorthKeeping)
        {
            journal.Delete();
            throw;
        }
    }

    private static void RefuseUnknown(IReadOnlyList<string> redo, Portfolio portfolio)
    {
        string[] names = [.. portfolio.Solvers.Select(solver => solver.Name)];
        if (redo.Except(names).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"there is no solver \"{unknown}\" to redo.", Spelling.Suggest(unknown, names));
        }
    }

    private static List<CollectedInstance> Identify(
        IReadOnlyList<InstanceFile> files,
        CollectOptions options,
        CollectJournal journal,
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
                InstanceKey key = journal.KeyOf(file.Path);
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
