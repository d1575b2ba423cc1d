using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Selector.Foundation;

/// <summary>
/// Writes a file whole or not at all, so that a failure or a kill leaves the old one as it was. A symbolic link is
/// written through. Pipes, devices and open descriptors such as <c>/dev/stdout</c> are written to, never replaced.
/// </summary>
[Experimental(Seam.Id)]
public static class WholeFile
{
    private const int LongestName = 255;

    // Listing a folder for each file would take quadratic time where it gets thousands, as on a cluster.
    private static readonly ConcurrentDictionary<string, bool> TidiedFolders = [];

    /// <summary>Refuses a path that cannot be written. Call it before long work whose result would be lost.</summary>
    /// <param name="path">The file that is to be written.</param>
    /// <param name="inUse">Other files of the same job, which it must not replace. Null ones are skipped.</param>
    /// <exception cref="InputException">The path cannot be written, or is in use.</exception>
    public static void Check(string path, params ReadOnlySpan<string?> inUse)
    {
        CheckName(path);
        var place = Destination.Of(path);
        if (place.MayBeStream)
        {
            // Opening and closing a named pipe as a test would give its reader an end of file.
            return;
        }

        foreach (string? other in inUse)
        {
            if (!string.IsNullOrEmpty(other) && Destination.Of(other).RealPath == place.RealPath)
            {
                throw new InputException(path, null, "this command already uses that file.", "Choose another name.");
            }
        }

        place.CreateDraft(FileOptions.DeleteOnClose).Dispose();
    }

    /// <summary>Refuses a path that cannot name a file, without trying to write there.</summary>
    /// <exception cref="InputException">The path is a folder, or its folder does not exist.</exception>
    public static void CheckName(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (path.Length == 0 || Directory.Exists(path))
        {
            throw new InputException(path, null, "this is not a file's name.", "Name the file to write.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException(path, null, "its folder does not exist.", "Create the folder first.");
        }

        if (Encoding.UTF8.GetByteCount(Path.GetFileName(path)) > LongestName)
        {
            throw new InputException(path, null, "this name is too long for a file.", "Shorten it.");
        }
    }

    /// <summary>Refuses a folder that can be neither written in nor created.</summary>
    /// <exception cref="InputException">The path is empty, leads through a file, or cannot be written.</exception>
    public static void CheckFolder(string folder)
    {
        string? existing = string.IsNullOrEmpty(folder) ? null : Path.GetFullPath(folder);
        while (existing is not null && !Path.Exists(existing))
        {
            existing = Path.GetDirectoryName(existing);
        }

        if (!Directory.Exists(existing))
        {
            throw new InputException(folder, null, "this is not a folder's name.", "Name the folder to write.");
        }

        new Destination(folder, Path.Join(existing, Path.GetRandomFileName()))
            .CreateDraft(FileOptions.DeleteOnClose)
            .Dispose();
    }

    /// <summary>Writes UTF-8 text without a byte-order mark.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Lets <paramref name="write"/> fill a draft beside the file, and then renames the draft.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        CheckName(path);
        var place = Destination.Of(path);
        try
        {
            using FileStream? stream = place.OpenIfStream();
            if (stream is null)
            {
                Replace(place, write);
            }
            else
            {
                write(stream);
                stream.Flush();
                place.AdvanceDescriptor();
            }
        }
        catch (UnauthorizedAccessException e)
        {
            throw place.Forbidden(e);
        }
    }

    /// <summary>
    /// Removes the drafts that a kill has left in a folder. A draft that is being written is locked, but not on every
    /// file system, and not in the moment before it is renamed. So a young one stays: by default, for an hour.
    /// </summary>
    public static void RemoveAbandonedDrafts(string folder, TimeSpan? age = null) => TryToTidy(() =>
    {
        foreach (FileInfo draft in new DirectoryInfo(folder).GetFiles(".????????.???.part"))
        {
            if (DateTime.UtcNow - draft.LastWriteTimeUtc >= (age ?? TimeSpan.FromHours(1)))
            {
                TryToTidy(() =>
                {
                    draft.Open(FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
                    draft.Delete();
                });
            }
        }
    });

    private static void TryToTidy(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // It is in use, or is another user's. Tidying must not keep a file from being written.
        }
    }

    private static void Replace(Destination place, Action<Stream> write)
    {
        string folder = Path.GetDirectoryName(place.RealPath)!;
        if (TidiedFolders.TryAdd(folder, true))
        {
            RemoveAbandonedDrafts(folder);
        }

        FileStream draft = place.CreateDraft(FileOptions.None);
        try
        {
            using (draft)
            {
                write(draft);
                draft.Flush(flushToDisk: true);
            }

            File.Move(draft.Name, place.RealPath, overwrite: true);
        }
        finally
        {
            File.Delete(draft.Name);
        }
    }
}
