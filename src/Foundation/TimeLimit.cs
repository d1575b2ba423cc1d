using System.Diagnostics.CodeAnalysis;

namespace Selector.Foundation;

/// <summary>Turns a limit in seconds into a cancellation.</summary>
[Experimental(Seam.Id)]
public static class TimeLimit
{
    // Just below a timer's maximum of 2^32 ms, about 49 days. A longer limit counts as none.
    private const double LongestTimer = 4e6;

    /// <summary>A source that is cancelled after so many seconds, or with <paramref name="cancellation"/>.</summary>
    public static CancellationTokenSource CancelAfter(double seconds, CancellationToken cancellation)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (seconds < LongestTimer)
        {
            source.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, seconds)));
        }

        return source;
    }
}
