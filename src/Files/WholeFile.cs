using System.Text;

namespace Selector.Files;

/// <summary>Writes a file whole or not at all, so that a failure or a kill leaves the old one as it was.</summary>
public static class WholeFile
{
    /// <summary>Refuses a path that cannot be written. Call it before long work whose result would be lost.</summary>
    /// <exception cref="InputException">The path is a folder, or its folder does not exist.</exception>
    public static void Check(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            throw new InputException(path, null, "this is not a file's name.", "Name the file to write.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException(path, null, "its folder does not exist.", "Create the folder first.");
        }
    }

    /// <summary>Writes UTF-8 text without a byte-order mark.</summary>
    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Lets <paramref name="write"/> fill a draft beside the file, and then renames the draft.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        Check(path);
        if (Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal) && File.Exists(path))
        {
            // Renaming over /dev/stdout or /dev/null would replace the device.
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        string draft = $"{path}.{Path.GetRandomFileName()}.part";
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        catch (UnauthorizedAccessException e)
        {
            throw new InputException(new Problem(path, null, "it may not be written.", "Choose another place."), e);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
