using System.Diagnostics.CodeAnalysis;
using Microsoft.Win32.SafeHandles;

namespace Selector.Foundation;

/// <summary>Where a path that is to be written really leads.</summary>
/// <param name="Name">The path as the user gave it, for messages.</param>
/// <param name="RealPath">The full path, with its symbolic links followed.</param>
[Experimental(Seam.Id)]
public sealed record Destination(string Name, string RealPath)
{
    private const int MostLinks = 40;

    /// <summary>Whether it could be a pipe, a device or a descriptor. Only opening it tells for sure.</summary>
    public bool MayBeStream => IsDescriptor(RealPath) || new FileInfo(RealPath) is { Exists: true, Length: 0 };

    /// <summary>Follows the links of a path that is to be written.</summary>
    /// <exception cref="InputException">Its links form a circle.</exception>
    public static Destination Of(string path)
    {
        int links = 0;
        return new Destination(path, Follow(Path.GetFullPath(path)));

        // The folders are followed too, since ".." in a link starts from where the link really is.
        string Follow(string full)
        {
            if (Path.GetDirectoryName(full) is not { } parent)
            {
                return full;
            }

            string folder = Follow(parent);
            string file = Path.Join(folder, Path.GetFileName(full));
            if (IsDescriptor(file) || new FileInfo(file).LinkTarget is not { } target)
            {
                return file;
            }

            return ++links <= MostLinks
                ? Follow(Path.GetFullPath(target, folder))
                : throw new InputException(path, null, "its symbolic links form a circle.", "Choose another place.");
        }
    }

    /// <summary>Opens a pipe, a device or a descriptor. It is null for an ordinary file, or a new one.</summary>
    public FileStream? OpenIfStream()
    {
        if (!MayBeStream)
        {
            return null;
        }

        var stream = new FileStream(RealPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!stream.CanSeek)
        {
            return stream;
        }

        if (IsDescriptor(RealPath))
        {
            // Standard output may be a file that already holds what was printed.
            stream.Seek(0, SeekOrigin.End);
            return stream;
        }

        if (IsDevice(stream))
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    /// <summary>
    /// If the path names a descriptor of this process, seeks that to the end of its file. Otherwise the next write to
    /// the descriptor would overwrite what was appended.
    /// </summary>
    public void AdvanceDescriptor()
    {
        if (Path.GetDirectoryName(RealPath) == $"/proc/{Environment.ProcessId}/fd"
            && int.TryParse(Path.GetFileName(RealPath), out int number))
        {
            using var own = new FileStream(new SafeFileHandle(number, ownsHandle: false), FileAccess.Write);
            if (own.CanSeek)
            {
                // A stream hands its position to the system only when it is asked for its handle.
                own.Seek(0, SeekOrigin.End);
                _ = own.SafeFileHandle;
            }
        }
    }

    /// <summary>Creates a temporary file beside the real one, with permissions no wider than that file's.</summary>
    /// <exception cref="InputException">The real file is read-only, or no file can be made there.</exception>
    public FileStream CreateDraft(FileOptions options)
    {
        var old = new FileInfo(RealPath);
        if (old is { Exists: true, IsReadOnly: true })
        {
            throw Forbidden(null);
        }

        FileStreamOptions settings = new() { Mode = FileMode.CreateNew, Access = FileAccess.Write, Options = options };
        if (old.Exists && !OperatingSystem.IsWindows())
        {
            settings.UnixCreateMode = old.UnixFileMode;
        }

        try
        {
            return new FileStream(Path.Join(old.DirectoryName, $".{Path.GetRandomFileName()}.part"), settings);
        }
        catch (UnauthorizedAccessException e)
        {
            throw Forbidden(e);
        }
        catch (IOException e)
        {
            const string Remedy = "Choose a place that may be written and has room.";
            throw new InputException(new Problem(Name, null, "no file can be made there.", Remedy), e);
        }
    }

    /// <summary>The refusal for a place that may not be written.</summary>
    public InputException Forbidden(Exception? inner) =>
        new(new Problem(Name, null, "it may not be written.", "Choose another place."), inner);

    private static bool IsDescriptor(string path) =>
        path.Split('/') is ["", "dev", "fd", _] or ["", "proc", _, "fd", _];

    // .NET does not tell a file's kind, but only an ordinary file can be cut to a length. This one is empty already.
    private static bool IsDevice(FileStream empty)
    {
        try
        {
            empty.SetLength(0);
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }
}
