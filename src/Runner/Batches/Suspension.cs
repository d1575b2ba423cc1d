using System.Diagnostics;

namespace Selector.Runner.Batches;

/// <summary>
/// Notices that this process stood still, as after Ctrl-Z or while Slurm suspended its job. The clock goes on,
/// so a run that was being timed would be recorded as slow, or as a timeout.
/// </summary>
internal static class Suspension
{
    private const int MostAttempts = 3;

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(5);
    private static readonly Lock Gate = new();
    private static long LastBeat = Stopwatch.GetTimestamp();
    private static long Count;

    static Suspension() => new Thread(Listen) { IsBackground = true, Name = "heartbeat" }.Start();

    public static T RepeatIfSuspended<T>(Func<T> timedWork)
    {
        for (int attempt = 1; ; attempt++)
        {
            long before = CountSoFar();
            T result = timedWork();
            if (CountSoFar() == before || attempt == MostAttempts)
            {
                return result;
            }
        }
    }

    // Whichever thread wakes first counts the silence, which a handler for SIGCONT could not promise.
    private static long CountSoFar()
    {
        lock (Gate)
        {
            Count += Stopwatch.GetElapsedTime(LastBeat) > LongestSilence ? 1 : 0;
            LastBeat = Stopwatch.GetTimestamp();
            return Count;
        }
    }

    private static void Listen()
    {
        while (true)
        {
            Thread.Sleep(Beat);
            CountSoFar();
        }
    }
}
