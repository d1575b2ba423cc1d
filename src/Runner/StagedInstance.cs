using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>An open instance, and the file in which programs get it. Any number of runs may use it at once.</summary>
internal sealed class StagedInstance : IDisposable
{
    private readonly Lock _staging = new();
    private readonly FileStamp? _stamp;
    private TemporaryFolder? _copyFolder;
    private string? _path;

    /// <param name="instance">The instance.</param>
    /// <param name="path">A file that holds it, if it has none of its own but one is at hand.</param>
    public StagedInstance(Instance instance, string? path = null)
    {
        // An absolute path cannot be taken for a flag, even if the file is named -x.
        Instance = instance;
        _path = (path ?? instance.Path) is { } file ? System.IO.Path.GetFullPath(file) : null;
    }

    private StagedInstance(Instance instance, FileStamp? stamp)
        : this(instance) => _stamp = stamp;

    public Instance Instance { get; }

    /// <summary>The absolute path that solvers get: the user's file, or a temporary copy where they need one.</summary>
    public string Path => Stage(CancellationToken.None);

    /// <summary>
    /// Whether solvers get the user's own file, and that is no longer what it was before it was read.
    /// </summary>
    public bool HasChanged => _stamp is not null && Instance.Path is { } own && FileStamp.Of(own) != _stamp;

    /// <summary>Opens a file, or standard input for <c>-</c>.</summary>
    /// <exception cref="InputException">It cannot be read, or is not such an instance.</exception>
    public static StagedInstance Open(ProblemKind kind, string path, CancellationToken cancellation = default)
    {
        // Merely opening a named pipe waits for its writer.
        FileStamp? stamp = path == "-" ? null : FileStamp.Of(path);
        Instance instance = stamp is { Bytes: > 0 }
            ? kind.Open(path, cancellation)
            : OwnThread.Abandonably(() => kind.Open(path, cancellation), cancellation);
        return new StagedInstance(instance, stamp);
    }

    /// <summary>Gives <see cref="Path"/>, and writes the copy if that is still to do.</summary>
    public string Stage(CancellationToken cancellation)
    {
        lock (_staging)
        {
            if (_path is null)
            {
                string file = (_copyFolder ??= new TemporaryFolder(Instance.CopyName, isGuarded: true)).File;
                _path = OwnThread.Abandonably(() => WriteCopy(file), cancellation);
            }

            return _path;
        }
    }

    /// <summary>Removes the temporary copy, if there is one.</summary>
    public void Dispose()
    {
        _copyFolder?.Dispose();
        Instance.Dispose();
    }

    // Nobody reads it before it is whole or after a crash, so it is neither drafted nor synced.
    private string WriteCopy(string file)
    {
        using var copy = new FileStream(file, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
        Instance.WriteCopy(copy);
        return file;
    }
}
