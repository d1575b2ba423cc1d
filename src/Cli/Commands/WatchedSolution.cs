using System.Diagnostics;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Cli;

/// <summary>The last solution that an engine has been given: at its start, or in a file that is replaced.</summary>
internal sealed class WatchedSolution(Instance instance, string? file, Claim? start)
{
    private static readonly TimeSpan TimeBetweenLooks = TimeSpan.FromMilliseconds(10);

    private Claim? _best = start;
    private DateTime _written;
    private long _lookedAt;

    /// <summary>A file that holds no solution is passed over, as its writer may not be done.</summary>
    public Claim? Best
    {
        get
        {
            if (file is not null && Stopwatch.GetElapsedTime(_lookedAt) > TimeBetweenLooks)
            {
                _best = Read(file) ?? _best;
                _lookedAt = Stopwatch.GetTimestamp();
            }

            return _best;
        }
    }

    private Claim? Read(string path)
    {
        if (new FileInfo(path) is not { Exists: true, LastWriteTimeUtc: var written } || written == _written)
        {
            return null;
        }

        try
        {
            _written = written;
            return instance.VerifySolution(path, CancellationToken.None) is { Reason: null } own ? own.Claim : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
