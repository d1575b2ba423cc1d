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
    private readonly Journal<CollectEntry> _file;
    private readonly Dictionary<InstanceKey, List<RunEntry>> _runs = [];
    private readonly Dictionary<(InstanceKey, string Definition), FeaturesEntry> _features = [];
    private readonly Dictionary<(string Path, long Bytes, DateTime Modified), string> _digests = [];

    /// <exception cref="InputException">The folder is in use, holds another scenario, or cannot be written.</exception>
    public CollectJournal(string folder, Action<Problem> warn)
    {
        _folder = folder;
        _hasNewFolder = !Directory.Exists(folder);
        Prepare(folder);
        _file = new Journal<CollectEntry>(Path.Combine(folder, FileName), Format, warn);
        IsNew = _file.Entries.Count == 0 && !HoldsScenario(folder);
        foreach (CollectEntry entry in _file.Entries)
        {
            Index(entry);
        }
    }

    public bool IsNew { get; }

    public void Append(CollectEntry entry)
    {
        _file.Append(entry);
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

    /// <summary>The latest run that tells how this task would end, if there is one.</summary>
    public RunEntry? Recall(InstanceKey instance, SolverTask task, string call) => RunsOn(instance)
        .Where(run => run.Solver == task.Solver.Name && run.Call == call)
        .Select(run => run.Under(task.Cutoff, task.MemoryMegabytes))
        .LastOrDefault(run => run is not null);

    /// <summary>The latest features, unless more time or another try might give more of them.</summary>
    public MeasuredFeatures? Recall(InstanceKey instance, string definition, double cutoff) =>
        _features.GetValueOrDefault((instance, definition)) is { Features: var features } entry
        && features.Steps.All(step => step.Status is StepStatus.Ok or StepStatus.Presolved
            || (step.Status is StepStatus.Timeout or StepStatus.Memout && entry.Cutoff >= cutoff))
            ? features
            : null;

    /// <summary>
    /// A solver whose assignment for this instance was checked, under any limits and in any portfolio.
    /// </summary>
    public string? WitnessFor(InstanceKey instance) =>
        RunsOn(instance).FirstOrDefault(run => run.Answer == AnswerKind.Satisfiable)?.Solver;

    /// <summary>Removes the journal, and the folder if it was made for it.</summary>
    public void Delete()
    {
        _file.Dispose();
        File.Delete(Path.Combine(_folder, FileName));
        if (_hasNewFolder && Directory.GetFileSystemEntries(_folder) is [])
        {
            Directory.Delete(_folder);
        }
    }

    public void Dispose() => _file.Dispose();

    private static bool HoldsScenario(string folder) =>
        File.Exists(Path.Combine(folder, "algorithm_runs.arff"))
        || File.Exists(Path.Combine(folder, "description.txt"));

    private static void Prepare(string folder)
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

        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception e) when (e is UnauthorizedAccessException or IOException)
        {
            throw new InputException(new Problem(folder, null, "it cannot be made.", "Choose another place."), e);
        }
    }

    private List<RunEntry> RunsOn(InstanceKey instance) => _runs.GetValueOrDefault(instance) ?? [];

    private void Index(CollectEntry entry)
    {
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
