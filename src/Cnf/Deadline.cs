using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Selector.Cnf;

/// <summary>A time budget that is cheap to poll: it reads the clock only once in 2¹⁴ units of work.</summary>
/// <param name="seconds">The budget, from now.</param>
/// <param name="cancellation">Checked whenever the clock is read.</param>
internal sealed class Deadline(double seconds, CancellationToken cancellation)
{
    private const int WorkBetweenLooks = 1 << 14;

    private readonly long _start = Stopwatch.GetTimestamp();
    private long _workLeft;

    /// <summary>Whether the budget has been seen to be spent.</summary>
    public bool HasPassed { get; private set; }

    public double ElapsedSeconds => Stopwatch.GetElapsedTime(_start).TotalSeconds;

    /// <summary>Counts work, where visiting a literal is about one unit, and says whether time is up.</summary>
    /// <exception cref="OperationCanceledException">The caller has cancelled.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasPassedAfter(long work) => (_workLeft -= work) < 0 && Look();

    private bool Look()
    {
        cancellation.ThrowIfCancellationRequested();
        HasPassed = ElapsedSeconds >= seconds;
        _workLeft = HasPassed ? -1 : WorkBetweenLooks;
        return HasPassed;
    }
}
