using System.Runtime.InteropServices;

namespace Selector.Cli;

/// <summary>
/// Tells when nobody reads a standard stream. .NET would write on in silence, or to whatever has taken its number.
/// </summary>
internal static unsafe class StandardStreams
{
    public const int Output = 1;
    public const int Error = 2;

    private const int GetDescriptorFlags = 1;
    private const int Interrupted = 4;

    /// <summary>
    /// Whether the process was started with this descriptor closed. The number is then free, or holds one of the
    /// runtime's files, which unlike an inherited one has FD_CLOEXEC set.
    /// </summary>
    public static bool IsAbsent(int descriptor) =>
        OperatingSystem.IsLinux() && Control(descriptor, GetDescriptorFlags) != 0;

    /// <summary>Calls back, on another thread, once standard output's reader has gone.</summary>
    public static void WhenOutputCloses(Action closed)
    {
        if (OperatingSystem.IsLinux())
        {
            new Thread(Watch) { IsBackground = true }.Start();
        }

        // With no event asked for, poll returns only for an error or a hang-up. Its struct begins with the descriptor.
        void Watch()
        {
            long watched = Output;
            int ready = IsAbsent(Output) ? 1 : 0;
            while (ready == 0 || (ready < 0 && Marshal.GetLastSystemError() == Interrupted))
            {
                ready = Poll(&watched, 1, timeout: -1);
            }

            if (ready > 0)
            {
                closed();
            }
        }
    }

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(long* descriptor, nuint count, int timeout);
}
