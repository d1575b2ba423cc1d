using System.Diagnostics;
using System.Text;

namespace Selector.Cli.Tests;

/// <summary>Runs a shell's line on a real pseudo-terminal, with the built <c>selector</c> on the PATH.</summary>
internal static class PseudoTerminal
{
    /// <summary>All that the terminal was sent.</summary>
    /// <param name="line">A line for <c>sh</c>.</param>
    /// <param name="folder">The working folder, which is also the home.</param>
    /// <param name="keys">What is typed meanwhile.</param>
    public static string Run(string line, string folder, string keys = "")
    {
        Needs.Linux();
        var start = new ProcessStartInfo(Needs.Program("script"), ["--quiet", "--command", line, "/dev/null"])
        {
            WorkingDirectory = folder,
            Environment =
            {
                ["PATH"] = $"{Path.GetDirectoryName(Tool.Executable)}:{Environment.GetEnvironmentVariable("PATH")}",
                ["HOME"] = folder,
                ["SHELL"] = "/bin/sh",
                ["TERM"] = "xterm",
                ["NO_COLOR"] = null,
            },
        };
        return Finished.Run(start, Encoding.UTF8.GetBytes(keys)).Output;
    }
}
