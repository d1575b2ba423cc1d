using System.Diagnostics;
using Selector.Configuration.Search;
using Selector.Foundation;
using Selector.Runner.Batches;

namespace Selector.Configuration.Runs;

/// <summary>Keeps the runs, the incumbents and the clock on disk, so that a search goes on after a kill.</summary>
internal sealed class SearchJournal : IDisposable
{
    private static readonly StoredFormat Format = new("configure journal", 1);

    private readonly Journal<SearchEntry> _journal;
    private readonly SolverCatalogue _catalogue;
    private readonly InstanceKey[] _instanceKeys;
    private readonly Dictionary<InstanceKey, int> _instances;
    private readonly Dictionary<Tunable, string> _solverKeys = [];
    private readonly int? _megabytes;
    private readonly string _search;
    private readonly double _spentBefore;
    private readonly long _start;

    /// <param name="catalogue">The solvers.</param>
    /// <param name="split">The instances.</param>
    /// <param name="options">All but the budget identify the search, so a larger budget lets it go on.</param>
    /// <param name="start">The timestamp from which this process's part of the budget counts.</param>
    /// <param name="warn">Told of damaged lines, and of a search that cannot go on from the earlier one.</param>
    public SearchJournal(
        SolverCatalogue catalogue, InstanceSplit split, ConfigurationOptions options, long start, Action<Problem> warn)
    {
        (_catalogue, _instanceKeys, _megabytes, _start) = (catalogue, split.Keys, options.MemoryMegabytes, start);
        _instances = split.Keys.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        _search = Digest.Of(
            ("cores", options.Cores),
            ("per_round", options.CoresPerRound),
            ("searches", options.Searches),
            ("seed", options.Seed),
            ("cutoff", options.Cutoff),
            ("memory_limit", options.MemoryMegabytes),
            ("solver", catalogue.Choices.Select(KeyOf)),
            ("space", catalogue.Choices.Select(solver => solver.Space.Statements)),
            ("instance", split.Keys.Select(key => $"{key.File}@{key.Digest}")),
            ("held_out", split.HeldOut));
        _journal = new Journal<SearchEntry>(options.Journal, Format, SearchContracts.Entry, warn);
        _spentBefore = Own<SearchEntry>().LastOrDefault()?.At ?? 0;
        if (Preparation is null && _journal.Entries.OfType<PreparationEntry>().Any())
        {
            const string Cause = "the options, instances, spaces or programs have changed, so a new search begins.";
            warn(new Problem(options.Journal, null, Cause, "It reuses the runs that still apply."));
        }
    }

    /// <summary>The seconds that this search has spent, in this process and before.</summary>
    public double Elapsed => _spentBefore + Stopwatch.GetElapsedTime(_start).TotalSeconds;

    public PreparationEntry? Preparation => Own<PreparationEntry>().FirstOrDefault();

    private double Now => Math.Round(Elapsed, 3);

    public PreparationEntry Append(double batchSeconds, float[][] features)
    {
        var entry = new PreparationEntry(_search, Now, Math.Round(batchSeconds, 6), features);
        _journal.Append(entry);
        return entry;
    }

    public void Append(IReadOnlyList<Request> submitted) =>
        _journal.Append(new SubmissionEntry(_search, Now, [.. submitted.Select(Store)]));

    public void Append(Request request, Observation seen) => _journal.Append(
        new ObservationEntry(_search, Now, Store(request), _megabytes, seen.Outcome, seen.Seconds, seen.Detail)
        {
            Answer = seen.Answer,
        });

    public void Append(int step, Setting[] incumbent) =>
        _journal.Append(new IncumbentEntry(_search, Now, step, [.. incumbent.Select(Store)]));

    /// <summary>Loads these solvers' runs from any search in the journal, and this search's incumbents.</summary>
    public void Recall(IReadOnlyList<Tunable> solvers, RunHistory history, Trajectory trajectory)
    {
        // Faults from a search that ended before its preparation are dropped: they came from a broken set-up, which the
        // user has presumably fixed.
        HashSet<string> begun = [.. _journal.Entries.OfType<PreparationEntry>().Select(entry => entry.Search)];
        IEnumerable<ObservationEntry> runs = _journal.Entries.OfType<ObservationEntry>();
        foreach (ObservationEntry run in runs.Where(run => run.MemoryLimit == _megabytes))
        {
            var observation = new Observation(run.Finding, run.Seconds, run.Detail) { Answer = run.Answer };
            if (Find(run.Request, solvers) is Request request && (!observation.IsFault || begun.Contains(run.Search)))
            {
                history.Record(request.Key, observation);
            }
        }

        foreach (IncumbentEntry incumbent in Own<IncumbentEntry>())
        {
            Setting[] settings = [.. incumbent.Settings.Select(stored => Find(stored, solvers)).OfType<Setting>()];
            if (settings.Length == incumbent.Settings.Length)
            {
                trajectory.Recall(incumbent.Step, settings);
            }
        }
    }

    /// <summary>The runs of these solvers that went to a cluster last, and whose results have not come back.</summary>
    public Request[] Outstanding(IReadOnlyList<Tunable> solvers, RunHistory history) =>
    [
        .. (Own<SubmissionEntry>().LastOrDefault()?.Requests ?? [])
            .Select(stored => Find(stored, solvers))
            .OfType<Request>()
            .Where(request => history.Cost(request.Key) is { IsExact: false } cost && cost.Lower < request.Limit),
    ];

    public void Dispose() => _journal.Dispose();

    private IEnumerable<T> Own<T>()
        where T : SearchEntry => _journal.Entries.OfType<T>().Where(entry => entry.Search == _search);

    private string KeyOf(Tunable solver) =>
        _solverKeys.TryGetValue(solver, out string? key) ? key : _solverKeys[solver] = _catalogue.KeyOf(solver);

    private StoredSetting Store(Setting setting) => new(KeyOf(setting.Solver), setting.Threads, setting.Values);

    private StoredRequest Store(Request request) =>
        new(_instanceKeys[request.Key.Instance], request.Key.Seed, request.Limit, Store(request.Key.Setting));

    private Setting? Find(StoredSetting stored, IReadOnlyList<Tunable> solvers) =>
        solvers.FirstOrDefault(solver => KeyOf(solver) == stored.Solver) is Tunable solver
        && solver.Space.Find(stored.Values) is double[] point
            ? new Setting(solver, point, stored.Threads)
            : null;

    private Request? Find(StoredRequest stored, IReadOnlyList<Tunable> solvers) =>
        _instances.TryGetValue(stored.Instance, out int instance) && Find(stored.Setting, solvers) is Setting setting
            ? new Request(new RunKey(setting, instance, stored.Seed), stored.Limit)
            : null;
}
