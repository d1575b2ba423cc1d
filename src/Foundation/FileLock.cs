using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Selector.Foundation;

/// <summary>Opens a file for one process alone. The system lifts the lock however that process ends.</summary>
[Experimental(Seam.Id)]
public static class FileLock
{
    /// <summary>Opens or creates the file; null if another process still has it after so long.</summary>
    /// <exception cref="InputException">It may not be written.</exception>
    public static FileStream? Open(string path, TimeSpan patience)
    {
        for (long start = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(start) <= patience; Thread.Sleep(20))
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
            }
            catch (UnauthorizedAccessException e)
            {
                throw new InputException(new Problem(path, null, "it may not be written.", "Choose another place."), e);
            }
            catch (IOException e) when (IsLocked(e))
            {
                // It is tried again.
            }
        }

        return null;
    }

    // EWOULDBLOCK on Linux and on macOS, and Windows' sharing violation.
    private static bool IsLocked(IOException failure) =>
        failure.HResult == (OperatingSystem.IsLinux() ? 11 : 35) || (uint)failure.HResult == 0x80070020;
}
