namespace Selector.Runner;

/// <summary>What changes whenever a file is written or replaced, and costs less to ask than its bytes.</summary>
/// <param name="Bytes">Its length; 0 for a pipe or a device.</param>
/// <param name="Node">Its number in the file system; 0 where that is not known.</param>
/// <param name="Changed">When it last changed, in nanoseconds. On Linux no program can set this back.</param>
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
