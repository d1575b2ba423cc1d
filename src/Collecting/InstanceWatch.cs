using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Solving.Collecting;

/// <summary>Notices an instance that is overwritten, so that it does not get the new file's results.</summary>
internal sealed class InstanceWatch(CollectJournal journal, Action<Problem> warn)
{
    // Each file's stamp when its contents were last known to match its digest.
    private readonly Dictionary<string, FileStamp?> _stamps = [];
    private readonly HashSet<string> _reported = [];

    /// <exception cref="InputException">It cannot be read.</exception>
    public InstanceKey Identify(string path)
    {
        _stamps[path] = FileStamp.Of(path);
        return journal.KeyOf(path);
    }

    /// <summary>Whether the file's stamp is unchanged since its digest was last checked. Warns if not.</summary>
    public bool IsUntouched(CollectedInstance instance)
    {
        string path = instance.File.Path;
        bool isUntouched = FileStamp.Of(path) == _stamps[path];
        if (!isUntouched && _reported.Add(path))
        {
            const string Cause = "it changed while it was being measured, so those results are dropped.";
            warn(new Problem(path, null, Cause, "They are made again once it has its old bytes, or by a later call."));
        }

        return isUntouched;
    }

    /// <summary>
    /// Whether the file has its original contents, by its digest if its stamp has changed. Call it only while no work
    /// on the file is under way.
    /// </summary>
    public bool IsRight(CollectedInstance instance)
    {
        FileStamp? stamp = FileStamp.Of(instance.File.Path);
        if (stamp is not null && stamp != _stamps[instance.File.Path]
            && InstanceKey.Of(instance.File.Path) == instance.Key)
        {
            _stamps[instance.File.Path] = stamp;
        }

        return IsUntouched(instance);
    }
}
