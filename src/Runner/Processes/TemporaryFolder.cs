namespace Selector.Runner;

/// <summary>A private folder that is removed with all that is in it.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    private readonly Watchdog? _watchdog;

    /// <param name="fileName">The name of the one file that is expected in it.</param>
    /// <param name="isGuarded">Whether it needs a watchdog of its own, to be removed if this process is killed.</param>
    public TemporaryFolder(string fileName, bool isGuarded)
    {
        try
        {
            Path = Directory.CreateTempSubdirectory("selector-").FullName;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string parent = System.IO.Path.GetTempPath();
            throw new IOException($"cannot create a folder in {parent}. Set TMPDIR to a folder with room.", failure);
        }

        File = System.IO.Path.Combine(Path, fileName);
        _watchdog = isGuarded && Machine.Enforcement != Enforcement.Portable ? Watchdog.Over(Path) : null;
    }

    public string Path { get; }

    public string File { get; }

    public void Dispose()
    {
        try
        {
            // The folder is then mostly empty. That spares the walk through it, which .NET has to compile first.
            if (System.IO.File.Exists(File))
            {
                System.IO.File.Delete(File);
            }

            Directory.Delete(Path, recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A solver has removed or locked the folder, which must not cost the run its result.
        }

        _watchdog?.Dispose();
    }
}
