using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace Selector.Runner;

/// <summary>Asks a program for its version.</summary>
internal static partial class ProgramVersion
{
    private const double MostSeconds = 5;
    private const int MostCharacters = 1 << 16;

    /// <summary>The first number with a dot that it prints, or a bare one; null if there is none.</summary>
    public static string? Of(string program, IReadOnlyList<string> arguments)
    {
        using var folder = new TemporaryFolder("version", isGuarded: false);
        var launch = new Launch([program, .. arguments], folder.Path, folder.Path, InputFile: null, MemoryBytes: null);
        using ISolverProcess process = launch.Start(
            Machine.Enforcement == Enforcement.Portable ? Enforcement.Portable : Enforcement.Sampling);
        (var printed, var clock) = (new StringBuilder(), Stopwatch.StartNew());
        while (clock.Elapsed.TotalSeconds < MostSeconds && printed.Length < MostCharacters
            && (process.Wait(0.02, (bytes, _) => printed.Append(Encoding.Latin1.GetString(bytes)))
                || process.ExitCode is null))
        {
        }

        process.Kill();
        return Version().Match(printed.ToString()) is { Success: true } found ? found.Value : null;
    }

    [GeneratedRegex(@"\A\d+$|\d+(\.\d+)+(-dev)?")]
    private static partial Regex Version();
}
