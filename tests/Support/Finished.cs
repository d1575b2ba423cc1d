using System.Diagnostics;

namespace Selector.Tests;

/// <summary>What a real process printed, and how it ended.</summary>
internal sealed record Finished(int ExitCode, string Output, string Error)
{
    public static Finished Run(string program, params string[] arguments) =>
        Run(new ProcessStartInfo(program, arguments));

    public static Finished Run(ProcessStartInfo start, byte[]? input = null)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        Task<string> output = ReadOnItsOwnThread(process.StandardOutput);
        Task<string> error = ReadOnItsOwnThread(process.StandardError);
        process.StandardInput.BaseStream.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} hangs.");
        }

        return new Finished(process.ExitCode, output.Result, error.Result);
    }

    // Tests block the pool's threads, so a read that needed one could wait long.
    private static Task<string> ReadOnItsOwnThread(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, TaskCreationOptions.LongRunning);
}
