using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Solving.Collecting;

/// <summary>Notices that a solver's program or script changes, as it does in a rebuild or an upgrade.</summary>
internal sealed class ProgramWatch
{
    private readonly PortfolioSolver _solver;
    private readonly string[] _files;
    private FileStamp?[] _whenSettled;
    private (FileStamp?[] Stamps, string Digest) _latest;

    public ProgramWatch(PortfolioSolver solver)
    {
        _solver = solver;
        _files = [.. Digest.FilesOf(solver.Commands, solver.Folder)];
        _latest = (_whenSettled = Stamps(), Digest.OfProgram(solver));
    }

    /// <summary>The digest of the program as it is now.</summary>
    public string Program
    {
        get
        {
            FileStamp?[] now = Stamps();
            return (_latest = now.SequenceEqual(_latest.Stamps) ? _latest : (now, Digest.OfProgram(_solver))).Digest;
        }
    }

    /// <summary>Whether a failure may be due to a program that was empty or half written.</summary>
    public bool IsUnsettled => Stamps() is var now && (!now.SequenceEqual(_whenSettled) || now.Any(IsEmpty));

    /// <summary>
    /// Takes the program's present files as the baseline. Call it while none of its runs is under way.
    /// </summary>
    public void Settle() => _whenSettled = Stamps();

    private static bool IsEmpty(FileStamp? file) => file is null or { Bytes: 0 };

    private FileStamp?[] Stamps() => Array.ConvertAll(_files, FileStamp.Of);
}
