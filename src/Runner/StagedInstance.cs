using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>An instance, and the files in which programs get it. Any number of runs may use it at once.</summary>
internal sealed class StagedInstance : IDisposable
{
    private readonly Lock _staging = new();
    private readonly Dictionary<string, string> _copies = [];
    private readonly ManualResetEventSlim _loaded = new(initialState: false, spinCount: 0);
    private readonly FileStamp? _stamp;
    private readonly string _named = "";
    private TemporaryFolder? _copyFolder;
    private Instance? _instance;
    private string? _path;

    /// <param name="instance">The instance.</param>
    /// <param name="path">A file that holds it, if it has none of its own but one is at hand.</param>
    public StagedInstance(Instance instance, string? path = null) => Hold(instance, path);

    private StagedInstance(string path, FileStamp? stamp, InstanceSource? source) =>
        (_named, _stamp, Source) = (path, stamp, source);

    public ProblemKind Kind { get; init; } = ProblemKind.Default;

    /// <summary>Whether the caller owns the instance, so that it is not disposed of here.</summary>
    public bool IsBorrowed { get; set; }

    /// <summary>
    /// The open file, whose kind and size are known before it is parsed; null unless the kind is one that Selector
    /// parses.
    /// </summary>
    public InstanceSource? Source { get; }

    public Instance Instance => _instance ?? throw new InvalidOperationException("The instance has not been loaded.");

    public bool IsLoaded => _instance is not null;

    /// <summary>The absolute path that solvers get: the user's file, or a temporary copy where they need one.</summary>
    public string Path => Stage(CancellationToken.None);

    /// <summary>
    /// Whether solvers may have read the user's own file, and that is no longer what it was at first.
    /// </summary>
    public bool HasChanged => _stamp is not null && Instance.IsReadAlike && FileStamp.Of(_named) != _stamp;

    /// <summary>Opens and reads a file, or standard input for <c>-</c>.</summary>
    /// <exception cref="InputException">It cannot be read, or is not such an instance.</exception>
    public static StagedInstance Open(ProblemKind kind, string path, CancellationToken cancellation = default)
    {
        StagedInstance staged = Begin([kind], path, cancellation);
        staged.Load(cancellation);
        return staged;
    }

    /// <summary>
    /// Opens a file without parsing it. Its kind is the detected one if that is among those given, and else the first.
    /// </summary>
    /// <exception cref="InputException">It cannot be opened.</exception>
    public static StagedInstance Begin(IReadOnlyList<ProblemKind> kinds, string path, CancellationToken cancellation)
    {
        FileStamp? stamp = path == "-" ? null : FileStamp.Of(path);
        return Unblocked(stamp, () =>
        {
            InstanceSource? source =
                ProblemKind.Readable.Contains(kinds[0]) ? InstanceSource.Open(path, cancellation) : null;
            bool isOwn = kinds.Count > 1 && kinds.Contains(source!.Kind);
            return new StagedInstance(path, stamp, source) { Kind = isOwn ? source!.Kind : kinds[0] };
        }, cancellation);
    }

    /// <summary>Reads what <see cref="Begin"/> has opened, unless that is done.</summary>
    /// <exception cref="InputException">It is not such an instance.</exception>
    public void Load(CancellationToken cancellation)
    {
        try
        {
            Hold(
                _instance ?? Unblocked(
                    _stamp, () => Source?.Read(Kind, cancellation) ?? Kind.Open(_named, cancellation), cancellation),
                _path);
        }
        finally
        {
            Source?.Dispose();
            _loaded.Set();
        }
    }

    /// <summary>Waits at most so long for another thread's <see cref="Load"/>; true once that is over.</summary>
    public bool AwaitLoad(double seconds) => _loaded.Wait(TimeSpan.FromSeconds(seconds));

    /// <summary>Gives the instance to the caller to dispose of; null if it is not loaded.</summary>
    public Instance? HandOver()
    {
        IsBorrowed = true;
        return _instance;
    }

    /// <summary>Gives <see cref="Path"/>, and writes the copy if that is still to do.</summary>
    public string Stage(CancellationToken cancellation) => StageFor(profile: null, cancellation);

    /// <summary>The instance's file for one solver, which may need a copy in another format.</summary>
    public string StageFor(SolverProfile? profile, CancellationToken cancellation)
    {
        InstanceCopy? form = profile?.Copy?.Invoke(Instance);
        if (form is null && _path is not null)
        {
            return _path;
        }

        form ??= new InstanceCopy(Instance.CopyName, Instance.WriteCopy);
        lock (_staging)
        {
            if (!_copies.TryGetValue(form.Name, out string? file))
            {
                _copyFolder ??= new TemporaryFolder(form.Name, isGuarded: true);
                string path = System.IO.Path.Combine(_copyFolder.Path, form.Name);
                _copies[form.Name] = file = OwnThread.Abandonably(() => Write(form, path), cancellation);
            }

            return file;
        }
    }

    /// <summary>Removes the temporary copies.</summary>
    public void Dispose()
    {
        Source?.Dispose();
        _copyFolder?.Dispose();
        (IsBorrowed ? null : _instance)?.Dispose();
    }

    // Merely opening a named pipe waits for its writer.
    private static T Unblocked<T>(FileStamp? stamp, Func<T> work, CancellationToken cancellation) =>
        stamp is { Bytes: > 0 } ? work() : OwnThread.Abandonably(work, cancellation);

    // Nobody reads the copy before it is complete or after a crash, so it needs no atomic rename and no fsync.
    private static string Write(InstanceCopy form, string file)
    {
        using var copy = new FileStream(file, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
        form.Write(copy);
        return file;
    }

    // An absolute path cannot be taken for a flag, even if the file is named -x.
    private void Hold(Instance instance, string? path)
    {
        _path = (path ?? instance.Path) is { } file ? System.IO.Path.GetFullPath(file) : null;
        _instance = instance;
    }
}
