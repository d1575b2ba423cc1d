using Selector.Cnf;
using Selector.Foundation;

namespace Selector.Runner;

/// <summary>An instance that is ready for solvers. Any number of runs may use it at once.</summary>
internal sealed class Instance : IDisposable
{
    private readonly TemporaryFolder? _copyFolder;

    // An absolute path cannot be taken for a flag, even if the file is named -x.
    private Instance(string path) => Path = System.IO.Path.GetFullPath(path);

    private Instance(string copyName, Action<Stream> writeCopy)
    {
        _copyFolder = new TemporaryFolder(copyName, isGuarded: true);
        Path = _copyFolder.File;
        try
        {
            // Nobody reads it before it is whole or after a crash, so it is neither drafted nor synced.
            using var copy = new FileStream(Path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
            writeCopy(copy);
        }
        catch
        {
            _copyFolder.Dispose();
            throw;
        }
    }

    /// <summary>The absolute path that solvers get: the user's file, or a temporary copy where they need one.</summary>
    public string Path { get; }

    /// <summary>The formula against which assignments are checked; null for a problem other than SAT.</summary>
    public Formula? Formula { get; private init; }

    /// <summary>What the user should know about how the file was understood.</summary>
    public IReadOnlyList<Problem> Warnings { get; private init; } = [];

    /// <summary>Opens a file, or standard input for <c>-</c>, as an instance of the portfolio's problem.</summary>
    /// <exception cref="InputException">It cannot be read, or is not such an instance.</exception>
    public static Instance Open(string path, Portfolio portfolio, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(portfolio);
        return portfolio.IsSat ? OpenFormula(path, cancellation) : OpenOther(path);
    }

    /// <summary>Reads a DIMACS file.</summary>
    /// <exception cref="InputException">It cannot be read, or is not a formula.</exception>
    public static Instance OpenFormula(string path, CancellationToken cancellation = default) =>
        Of(DimacsFile.Read(path, cancellation), path);

    /// <summary>Takes a file that was read. If some solver would refuse or misread it, all get a clean copy.</summary>
    public static Instance Of(DimacsFile file, string path) => file.IsClean
        ? new Instance(path) { Formula = file.Formula, Warnings = file.Warnings }
        : new Instance("instance.cnf", file.WriteCleanCopy) { Formula = file.Formula, Warnings = file.Warnings };

    /// <summary>Takes a file of another problem as it is. Only what cannot be read twice is copied.</summary>
    /// <exception cref="InputException">It cannot be read.</exception>
    public static Instance OpenOther(string path)
    {
        using Stream source = path == "-" ? Console.OpenStandardInput() : InputFile.Open(path);
        return InputFile.CanBePassedOn(path, source)
            ? new Instance(path)
            : new Instance("instance" + System.IO.Path.GetExtension(path), source.CopyTo);
    }

    /// <summary>Removes the temporary copy, if there is one.</summary>
    public void Dispose() => _copyFolder?.Dispose();
}
