using System.Diagnostics.CodeAnalysis;

namespace Selector.Foundation;

/// <summary>Opens the files that users name, and words the usual failures.</summary>
[Experimental(Seam.Id)]
public static class InputFile
{
    /// <summary>Opens a file for one pass from start to end, without a buffer.</summary>
    /// <exception cref="InputException">It is missing, is a folder, or may not be read.</exception>
    public static FileStream Open(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException(path, null, "this is a folder.", "Name a file.");
        }

        try
        {
            return new FileStream(
                path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);
        }
        catch (Exception e) when (
            e is FileNotFoundException or DirectoryNotFoundException or PathTooLongException or ArgumentException)
        {
            throw new InputException(new Problem(path, null, "there is no such file.", "Check the path."), e);
        }
        catch (UnauthorizedAccessException e)
        {
            throw new InputException(new Problem(path, null, "it may not be read.", "Check its permissions."), e);
        }
    }

    /// <summary>Opens a file as <see cref="Open"/> does, or standard input for <c>-</c>.</summary>
    public static Stream OpenOrStandardInput(string path) => path == "-" ? Console.OpenStandardInput() : Open(path);

    /// <summary>What messages call the input of <see cref="OpenOrStandardInput"/>.</summary>
    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    /// <summary>
    /// Whether another process would find the same bytes under the path. That is false for a pipe, which is read only
    /// once, and for /dev/stdin or /dev/fd/3, which name other files in another process.
    /// </summary>
    public static bool CanBePassedOn(string path, Stream opened) => opened.CanSeek
        && Path.GetFullPath(path).Split('/') is not (["", "proc", ..] or ["", "dev", "stdin" or "fd", ..]);

    /// <summary>All that is left of a file or pipe; null if that is more than <paramref name="mostBytes"/>.</summary>
    public static byte[]? ReadToEnd(Stream file, long mostBytes)
    {
        if (file.CanSeek && file.Length > mostBytes)
        {
            return null;
        }

        // A pipe has no length, so the limit is also kept while reading.
        using var bytes = new MemoryStream(file.CanSeek ? (int)file.Length : 0);
        byte[] buffer = new byte[16 << 10];
        for (int count; (count = file.Read(buffer)) > 0;)
        {
            if (bytes.Length + count > mostBytes)
            {
                return null;
            }

            bytes.Write(buffer, 0, count);
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }
}
