namespace Selector.Runner;

/// <summary>A private folder that is removed with all that is in it.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    private const string Prefix = "selector-";

    private readonly IDisposable? _guard;

    /// <param name="fileName">The name of the one file that is expected in it.</param>
    /// <param name="isGuarded">Whether the watchdog is to remove it, should this process be killed.</param>
    public TemporaryFolder(string fileName, bool isGuarded)
    {
        try
        {
            Path = Directory.CreateTempSubdirectory($"{Prefix}{Environment.ProcessId}-").FullName;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string parent = System.IO.Path.GetTempPath();
            throw new NoTemporaryFolderException(
                $"cannot create a folder in {parent}. Set TMPDIR to a folder with room.", failure);
        }

        File = System.IO.Path.Combine(Path, fileName);
        _guard = isGuarded && Machine.Enforcement != Enforcement.Portable ? Watchdog.Over(Path) : null;
    }

    public string Path { get; }

    public string File { get; }

    /// <summary>
    /// Removes the empty folders of processes that are gone. A kill between making a folder and starting its watchdog
    /// leaves one.
    /// </summary>
    public static void RemoveOrphans()
    {
        string parent = System.IO.Path.GetTempPath();
        bool canTell = Machine.Enforcement != Enforcement.Portable && Directory.Exists(parent);
        foreach (DirectoryInfo folder in canTell ? new DirectoryInfo(parent).GetDirectories($"{Prefix}*") : [])
        {
            // Folders of release 1.0 do not name their process.
            bool isGone = folder.Name.Split('-') is [_, string id, _]
                ? !Directory.Exists($"/proc/{id}")
                : folder.LastWriteTimeUtc < DateTime.UtcNow.AddDays(-1);
            try
            {
                if (isGone)
                {
                    folder.Delete(recursive: false);
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // It is not empty, or is another user's.
            }
        }
    }

    /// <summary>Whether a small file can be written in a folder.</summary>
    public static bool HasRoom(string folder)
    {
        try
        {
            string probe = System.IO.Path.Combine(folder, System.IO.Path.GetRandomFileName());
            using FileStream file = System.IO.File.Create(probe, bufferSize: 0, FileOptions.DeleteOnClose);
            file.Write(new byte[16 << 10]);
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A folder that the solver has removed or locked is no sign of a full disk.
            return failure is DirectoryNotFoundException or UnauthorizedAccessException;
        }
    }

    /// <exception cref="NoTemporaryFolderException">Not even a small file can be written in it.</exception>
    public void RequireRoom()
    {
        if (!HasRoom(Path))
        {
            throw new NoTemporaryFolderException(
                $"{System.IO.Path.GetTempPath()} is full, so a solver's failure may not be its own. "
                + "Make room or set TMPDIR, and the same command goes on from here.");
        }
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(Path, recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A solver has removed or locked the folder, which must not cost the run its result.
        }

        _guard?.Dispose();
    }
}

/// <summary>The temporary folder is unusable or full. That would fail any solver, so it is no run's result.</summary>
internal sealed class NoTemporaryFolderException(string message, Exception? inner = null) : IOException(message, inner);
