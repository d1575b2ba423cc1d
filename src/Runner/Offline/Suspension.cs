using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Selector.Runner.Batches;

/// <summary>
/// Notices that this process stood still, as after Ctrl-Z or while Slurm suspended its job. The clock goes on,
/// so a run that was being timed would be recorded as slow, or as a timeout.
/// </summary>
internal static class Suspension
{
    private const int MostAttempts = 3;

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(0.1);

    // A busy machine can delay the heartbeat too. So a short gap counts only if SIGCONT follows it. A long one counts
    // without, as after a control group was frozen.
    private static readonly TimeSpan ShortSilence = TimeSpan.FromSeconds(0.3);
    private static readonly TimeSpan LongSilence = TimeSpan.FromSeconds(5);
    private static readonly Lock Gate = new();
    private static readonly AutoResetEvent Continued = new(initialState: false);

    private static readonly PosixSignalRegistration? Registration = OperatingSystem.IsWindows()
        ? null
        : PosixSignalRegistration.Create(PosixSignal.SIGCONT, _ => Continued.Set());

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

    // The first thread to get here after a gap counts it. A signal handler alone might run only after the timed work
    // has returned.
    private static long CountSoFar()
    {
        lock (Gate)
        {
            TimeSpan silence = Stopwatch.GetElapsedTime(LastBeat);
            bool mayHaveStood = silence > ShortSilence && Registration is not null;
            Count += silence > LongSilence || (mayHaveStood && Continued.WaitOne(ShortSilence)) ? 1 : 0;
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
