using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>All that was ever measured for one scenario folder, indexed by what it was measured on.</summary>
internal sealed class CollectJournal : IDisposable
{
    public const string FileName = "journal.jsonl";

    private const long BytesOfALargeFile = 8 << 20;

    private static readonly StoredFormat Format = new("collect journal", 1);

    private readonly string _folder;
    private readonly bool _hasNewFolder;
    private readonly Journal<CollectEntry>? _file;
    private readonly bool _isDry;
    private readonly Dictionary<InstanceKey, List<RunEntry>> _runs = [];
    private readonly Dictionary<(InstanceKey, string Definition), FeaturesEntry> _features = [];
    private readonly Dictionary<(string Path, long Bytes, DateTime Modified), string> _digests = [];

    /// <param name="folder">The scenario's folder.</param>
    /// <param name="warn">Told of damaged lines.</param>
    /// <param name="isDry">Whether what is appended is only remembered, and nothing is created.</param>
    /// <exception cref="InputException">The folder is in use, holds another scenario, or cannot be written.</exception>
    public CollectJournal(string folder, Action<Problem> warn, bool isDry = false)
    {
        (_folder, _isDry, _hasNewFolder) = (folder, isDry, !Directory.Exists(folder));
        Check(folder);
        if (!isDry)
        {
            Create(folder);
        }

        string path = Path.Combine(folder, FileName);
        _file = isDry && !File.Exists(path)
            ? null
            : new Journal<CollectEntry>(path, Format, CollectContracts.Entry, warn);
        if (!isDry)
        {
            WholeFile.RemoveAbandonedDrafts(folder, age: TimeSpan.Zero);
        }

        IsNew = _file is not { Entries.Count: > 0 } && !HoldsScenario(folder);
        foreach (CollectEntry entry in _file?.Entries ?? [])
        {
            Index(entry);
        }
    }

    public bool IsNew { get; }

    /// <summary>The CPU seconds of all runs and features that it has ever recorded, the voided ones too.</summary>
    public double Spent { get; private set; }

    public void Append(CollectEntry entry)
    {
        (_isDry ? null : _file)?.Append(entry);
        Index(entry);
    }

    /// <summary>Voids the runs of these solvers so far, and perhaps the features.</summary>
    public void Forget(IReadOnlyList<string> solvers, bool features)
    {
        if (solvers.Count > 0 || features)
        {
            Append(new RedoEntry(solvers, features));
        }
    }

    public InstanceKey KeyOf(string path)
    {
        var file = new FileInfo(path);
        var target = (FileInfo)(file.ResolveLinkTarget(returnFinalTarget: true) ?? file);
        if (!target.Exists || target.Length < BytesOfALargeFile)
        {
            return InstanceKey.Of(path);
        }

        var stamp = (target.FullName, target.Length, target.LastWriteTimeUtc);
        if (!_digests.ContainsKey(stamp))
        {
            Append(new FileEntry(stamp.FullName, stamp.Length, stamp.LastWriteTimeUtc, Digest.OfFile(path)));
        }

        return new InstanceKey(file.Name, _digests[stamp]);
    }

    /// <summary>
    /// The latest recorded run that determines the result under the plan's limits; null if none does.
    /// </summary>
    public RunEntry? Recall(InstanceKey instance, PlannedSolver solver, TablePlan plan) => RunsOf(instance, solver)
        .Select(run => run.Under(plan.Cutoff, plan.MemoryLimit, plan.MemoryShare))
        .LastOrDefault(run => run is not null);

    /// <summary>The longest run that was stopped at its cap, if there is one.</summary>
    public RunEntry? LongestCapped(InstanceKey instance, PlannedSolver solver, double cutoff) =>
        RunsOf(instance, solver).Where(run => run.Ending == Ending.Timeout && run.Cutoff < cutoff)
            .MaxBy(run => run.Cutoff);

    public FeaturesEntry? FeaturesOf(InstanceKey instance, string definition) =>
        _features.GetValueOrDefault((instance, definition));

    /// <summary>
    /// Whether the instance has recorded features that need no recomputing: each step succeeded, or hit a limit that is
    /// no higher now.
    /// </summary>
    public bool HasFeatures(InstanceKey instance, string definition, double cutoff, int? megabytes) =>
        FeaturesOf(instance, definition) is { } entry && entry.Features.Steps.All(step => step.Status switch
        {
            StepStatus.Ok or StepStatus.Presolved => true,
            StepStatus.Timeout => entry.Cutoff >= cutoff,
            StepStatus.Memout => entry.Cutoff >= cutoff && !(megabytes > entry.Megabytes),
            _ => false,
        });

    /// <summary>Every run on an instance, under any limits and in any portfolio.</summary>
    public List<RunEntry> RunsOn(InstanceKey instance) => _runs.GetValueOrDefault(instance) ?? [];

    /// <summary>Removes the journal, and the folder if it was made for it.</summary>
    public void Delete()
    {
        _file?.Dispose();
        File.Delete(Path.Combine(_folder, FileName));
        TablePlan.Discard(_folder);
        if (_hasNewFolder && Directory.GetFileSystemEntries(_folder) is [])
        {
            Directory.Delete(_folder);
        }
    }

    public void Dispose() => _file?.Dispose();

    private static bool HoldsScenario(string folder) =>
        File.Exists(Path.Combine(folder, "algorithm_runs.arff"))
        || File.Exists(Path.Combine(folder, "description.txt"));

    private static void Check(string folder)
    {
        if (folder.Length == 0 || File.Exists(folder))
        {
            throw new InputException(folder, null, "this is not a folder's name.", "Name the scenario's folder.");
        }

        if (HoldsScenario(folder) && !File.Exists(Path.Combine(folder, FileName)))
        {
            throw new InputException(folder, null, $"it holds a scenario but no {FileName}, so its runs would be lost.",
                "Name another folder.");
        }
    }

    private static void Create(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception e) when (e is UnauthorizedAccessException or IOException)
        {
            throw new InputException(new Problem(folder, null, "it cannot be made.", "Choose another place."), e);
        }
    }

    private IEnumerable<RunEntry> RunsOf(InstanceKey instance, PlannedSolver solver) =>
        RunsOn(instance).Where(run => run.Solver == solver.Name && run.Call == solver.Call);

    private void Index(CollectEntry entry)
    {
        Spent += entry switch
        {
            RunEntry run => run.Cost,
            FeaturesEntry features => features.Features.Steps.Sum(step => step.Seconds),
            VoidEntry wasted => wasted.Seconds,
            _ => 0,
        };
        switch (entry)
        {
            case RunEntry run:
                _runs.TryAdd(run.Instance, []);
                _runs[run.Instance].Add(run);
                break;
            case FeaturesEntry features:
                _features[(features.Instance, features.Definition)] = features;
                break;
            case FileEntry file:
                _digests[(file.Path, file.Bytes, file.Modified)] = file.Digest;
                break;
            case RedoEntry redo:
                Drop(redo);
                break;
        }
    }

    private void Drop(RedoEntry redo)
    {
        foreach (List<RunEntry> runs in _runs.Values)
        {
            runs.RemoveAll(run => redo.Solvers.Contains(run.Solver));
        }

        if (redo.Features)
        {
            _features.Clear();
        }
    }
}
