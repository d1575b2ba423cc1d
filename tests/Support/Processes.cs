using System.Diagnostics;

namespace Selector.Tests;

/// <summary>Looks at real processes through /proc, without any code of the runner's.</summary>
internal static class Processes
{
    /// <summary>The living processes whose working folder is this one.</summary>
    public static int[] In(string folder) =>
    [
        .. Directory.GetDirectories("/proc")
            .Select(path => int.TryParse(Path.GetFileName(path), out int pid) ? pid : 0)
            .Where(pid => pid > 0 && Try(() => new DirectoryInfo($"/proc/{pid}/cwd").LinkTarget) == folder),
    ];

    /// <summary>Whether a signal has stopped the process.</summary>
    public static bool IsPaused(int pid) =>
        Try(() => File.ReadAllText($"/proc/{pid}/status"))?.Contains("State:\tT", StringComparison.Ordinal) == true;

    /// <summary>Waits until something holds, and fails the test if it has not after a minute.</summary>
    public static void Await(Func<bool> condition)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(1), "What the test waits for does not happen.");
            Thread.Sleep(5);
        }
    }

    private static string? Try(Func<string?> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
