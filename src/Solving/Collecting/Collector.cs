using System.Diagnostics;
using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>What a collection has written.</summary>
/// <param name="Scenario">The scenario.</param>
/// <param name="Runs">Its instances by its solvers: how each run ended, in more detail than the scenario holds.</param>
/// <param name="NewRuns">How many runs were made. The others were in the journal.</param>
public sealed record Collected(Scenario Scenario, Table<RunResult> Runs, int NewRuns);

/// <summary>Runs every solver on every instance, computes the features, and writes both as an ASlib scenario.</summary>
/// <param name="portfolio">The solvers. Those that are not installed are left out, with a warning.</param>
/// <param name="settings">Where the scenario goes, and the runs' limits.</param>
/// <param name="warn">Told of solvers that fail or disagree, and of instances that are left out.</param>
public sealed class Collector(Portfolio portfolio, CollectSettings settings, Action<Problem>? warn = null)
{
    private static readonly TimeSpan WorkWorthKeeping = TimeSpan.FromMinutes(1);

    private readonly Action<Problem> _warn = warn ?? (_ => { });

    /// <summary>The tasks that a collection sends to a batch, which a <see cref="SlurmWorker"/> must know.</summary>
    public static IReadOnlyList<Type> TaskKinds { get; } = [typeof(FeatureTask), typeof(SolverTask)];

    /// <summary>
    /// Measures what the folder's journal lacks, and writes the scenario. However it ends, all that was finished is in
    /// the journal, and the next call goes on from there.
    /// </summary>
    /// <exception cref="InputException">An instance, the portfolio or the folder cannot be used.</exception>
    /// <exception cref="IOException">The disk is full, or the batch failed.</exception>
    public Collected Collect(
        IReadOnlyList<InstanceFile> instances,
        IBatch batch,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(batch);
        ArgumentOutOfRangeException.ThrowIfZero(instances.Count);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(settings.Cutoff);
        Portfolio installed = Installed();
        long start = Stopwatch.GetTimestamp();
        using var journal = new CollectJournal(settings.Folder, _warn);
        try
        {
            if (settings.Redo.Count > 0 || settings.RedoFeatures)
            {
                journal.Append(new RedoEntry(settings.Redo, settings.RedoFeatures));
            }

            var features = new FeatureStage(installed, settings, journal, _warn);
            var runs = new RunStage(installed, settings, journal, _warn);
            List<Subject> named = Identify(instances, journal, progress, cancel);
            List<Subject> subjects = features.Run(named, batch, progress, cancel);
            Table<RunResult> results = runs.Run(subjects, batch, progress, cancel);
            Scenario scenario = ScenarioAssembly.Of(subjects, installed, results, features.Definition, settings);
            ScenarioFolder.Write(scenario, settings.Folder);
            RunDetails.Write(scenario, results, settings.Folder);
            return new Collected(scenario, results, runs.Made);
        }
        catch (InputException) when (journal.IsNew && Stopwatch.GetElapsedTime(start) < WorkWorthKeeping)
        {
            journal.Delete();
            throw;
        }
    }

    private Portfolio Installed()
    {
        string[] names = [.. portfolio.Solvers.Select(solver => solver.Name)];
        if (settings.Redo.Except(names).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"there is no solver \"{unknown}\" to redo.", Spelling.Suggest(unknown, names));
        }

        ILookup<bool, PortfolioSolver> byPresence = portfolio.Solvers.ToLookup(solver => solver.IsInstalled);
        if (!byPresence.Contains(true))
        {
            string which = names.Length == 0 ? "no solver" : $"no solver of the portfolio ({string.Join(", ", names)})";
            throw new InputException($"{which} is installed.", "Install one, or correct its command.");
        }

        foreach (PortfolioSolver absent in byPresence[false])
        {
            string cause = $"solver \"{absent.Name}\" is left out, as \"{absent.Command[0]}\" is not installed.";
            _warn(new Problem(null, null, cause, "Once it is, the same command adds its runs."));
        }

        return portfolio with { Solvers = [.. byPresence[true]] };
    }

    private List<Subject> Identify(
        IReadOnlyList<InstanceFile> instances,
        CollectJournal journal,
        IProgress<WorkProgress>? progress,
        CancellationToken cancel)
    {
        List<Subject> subjects = [];
        var tally = new Tally(instances.Count, "instances", progress);
        foreach (InstanceFile file in instances)
        {
            cancel.ThrowIfCancellationRequested();
            bool isLastHope = subjects.Count == 0 && file == instances[^1];
            try
            {
                InstanceKey key = journal.KeyOf(file.Path);
                subjects.Add(new Subject(file, key, Digest.Of(settings.Seed, key.Digest)));
            }
            catch (InputException refusal) when (settings.SkipUnreadable && !isLastHope)
            {
                _warn(refusal.Problem with { Remedy = "It is left out." });
            }

            tally.Count();
        }

        return subjects;
    }
}
