namespace Selector.Runner;

/// <summary>
/// Watches the disk space for a run's proof. Most solvers do not notice a write that fails, and leave a proof with a
/// gap or without an end.
/// </summary>
/// <param name="file">The proof; null if the run writes none.</param>
internal sealed class ProofRoom(string? file)
{
    private readonly string? _folder = Path.GetDirectoryName(file);
    private bool _wasFull;

    /// <summary>Notes a disk that is full now, since it may have room again by the end.</summary>
    public void Look() => _wasFull = _wasFull
        || (File.Exists(file) && new DriveInfo(_folder!).AvailableFreeSpace == 0 && !TemporaryFolder.HasRoom(_folder!));

    /// <summary>Throws if the disk was full. Call it once a run has written its proof, or has crashed.</summary>
    /// <param name="failure">The solver's error text. It may have deleted its proof, and so freed the space.</param>
    /// <exception cref="NoTemporaryFolderException">The disk has been full.</exception>
    public void Require(string? failure = null)
    {
        bool saysSo = failure is not null && (failure.Contains("No space left") || failure.Contains("quota exceeded"));
        if (_folder is not null && (_wasFull || saysSo || !TemporaryFolder.HasRoom(_folder)))
        {
            throw new NoTemporaryFolderException(
                $"{Path.GetTempPath()} is full, so the proof cannot be written whole. Make room or set TMPDIR.");
        }
    }
}
