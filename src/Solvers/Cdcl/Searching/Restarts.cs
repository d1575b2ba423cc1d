using System.Numerics;
using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>Watches the conflicts, and says when the search should restart.</summary>
internal abstract class Restarts
{
    private const int StableLubyUnit = 1024;

    public bool IsDue { get; protected set; }

    /// <summary>The policy for one of the two modes.</summary>
    public static Restarts For(bool stable, ThreadSettings settings) =>
        (RestartPolicy)settings[CdclOptions.Restart] switch
        {
            RestartPolicy.Luby => new LubyRestarts(settings[CdclOptions.LubyUnit]),
            RestartPolicy.Lbd => new WindowRestarts(settings[CdclOptions.LbdFactor]),
            _ when stable => new LubyRestarts(StableLubyUnit),
            _ => new AverageRestarts(settings[CdclOptions.RestartMargin]),
        };

    public abstract void NoteConflict(int lbd);

    public abstract void NoteRestart();
}

/// <summary>
/// Restarts after 1, 1, 2, 1, 1, 2, 4, ... times unit conflicts (Luby, Sinclair and Zuckerman), by Knuth's reluctant
/// doubling.
/// </summary>
internal sealed class LubyRestarts(long unit) : Restarts
{
    private long _round = 1;
    private long _length = 1;
    private long _conflicts;

    public override void NoteConflict(int lbd) => IsDue = ++_conflicts >= _length * unit;

    public override void NoteRestart()
    {
        bool roundEnds = _length == 1L << BitOperations.TrailingZeroCount(_round);
        _round += roundEnds ? 1 : 0;
        _length = roundEnds ? 1 : 2 * _length;
        _conflicts = 0;
        IsDue = false;
    }
}

/// <summary>
/// Glucose's policy: restart when factor · (mean of the last 100 LBDs) exceeds the mean of all LBDs, but at the
/// earliest 100 conflicts after the last restart.
/// </summary>
internal sealed class WindowRestarts(double factor) : Restarts
{
    private const int Window = 100;

    private readonly int[] _recent = new int[Window];
    private long _recentSum;
    private long _sum;
    private long _conflicts;
    private long _conflictsInRun;

    public override void NoteConflict(int lbd)
    {
        ref int oldest = ref _recent[_conflicts++ % Window];
        _recentSum += lbd - oldest;
        _sum += lbd;
        oldest = lbd;
        IsDue = ++_conflictsInRun >= Window && factor * _recentSum / Window > (double)_sum / _conflicts;
    }

    public override void NoteRestart()
    {
        _conflictsInRun = 0;
        IsDue = false;
    }
}

/// <summary>Biere and Fröhlich's form of Glucose's policy: a fast moving average of LBD against a slow one.</summary>
internal sealed class AverageRestarts(double margin) : Restarts
{
    private const double FastWeight = 1.0 / 33;
    private const double SlowWeight = 1e-5;
    private const int ShortestRun = 2;

    private double _fast;
    private double _slow;
    private long _conflicts;
    private long _conflictsInRun;

    public override void NoteConflict(int lbd)
    {
        // To avoid a bias towards 0, each average is a plain mean for its first 1 / weight conflicts.
        double evenWeight = 1.0 / ++_conflicts;
        _fast += (lbd - _fast) * Math.Max(FastWeight, evenWeight);
        _slow += (lbd - _slow) * Math.Max(SlowWeight, evenWeight);
        IsDue = ++_conflictsInRun >= ShortestRun && _fast > margin * _slow;
    }

    public override void NoteRestart()
    {
        _conflictsInRun = 0;
        IsDue = false;
    }
}
