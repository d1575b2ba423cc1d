namespace Selector.Configuration.Runs;

/// <summary>Turns a deadline into a cancellation.</summary>
internal static class Alarm
{
    /// <summary>The longest that a timer can wait: about 49 days.</summary>
    private const double LongestSeconds = 4e6;

    public static CancellationTokenSource After(double seconds, CancellationToken cancel)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        source.CancelAfter(TimeSpan.FromSeconds(Math.Clamp(seconds, 0, LongestSeconds)));
        return source;
    }
}
