namespace Selector.Runner;

/// <summary>A file's size, inode and change time: a cheap way to notice that it was written or replaced.</summary>
/// <param name="Bytes">Its length; 0 for a pipe or a device.</param>
/// <param name="Node">Its inode number; 0 where that is not known.</param>
/// <param name="Changed">In nanoseconds: the ctime on Linux, which no program can set back; else the mtime.</param>
internal sealed record FileStamp(long Bytes, ulong Node, long Changed)
{
    /// <summary>The stamp of a file, or of the one that a link leads to; null if there is none.</summary>
    public static FileStamp? Of(string path)
    {
        if (path.Length == 0 || path.Contains('\0'))
        {
            return null;
        }

        if (Machine.Enforcement != Enforcement.Portable && Libc.TryStatx(path, out Libc.FileStatus status))
        {
            return new FileStamp(status.Size, status.Node, (status.ChangeSeconds * 1_000_000_000) + status.ChangeRest);
        }

        return new FileInfo(path) is { Exists: true } file
            && (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: true } target
            ? new FileStamp(target.Length, 0, 100 * (target.LastWriteTimeUtc - DateTime.UnixEpoch).Ticks)
            : null;
    }
}
