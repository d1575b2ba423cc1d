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
        _files =
        [
            .. solver.Commands.SelectMany(command => Digest.ScriptsOf(command, solver.Folder).Where(IsScript)
                .Append(Programs.Find(command[0], solver.Folder))).OfType<string>(),
        ];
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

    /// <summary>Takes the program as it is now for right. Call it while none of its runs is under way.</summary>
    public void Settle() => _whenSettled = Stamps();

    // A first argument may as well be a log that the solver writes, or a device.
    private static bool IsScript(string path) =>
        File.Exists(path) && (Digest.IsNameOfScript(path) || FileStamp.Of(path) is { Bytes: > 0 });

    private static bool IsEmpty(FileStamp? file) => file is null or { Bytes: 0 };

    private FileStamp?[] Stamps() => Array.ConvertAll(_files, FileStamp.Of);
}
