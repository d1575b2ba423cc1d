using Selector.Foundation;

namespace Selector.Cli;

/// <summary>Messages on standard error, which keep standard output free for results.</summary>
internal static class Terminal
{
    /// <summary>Takes the messages while a progress bar is drawn.</summary>
    public static Action<string>? Detour { get; set; }

    public static void Error(string message) => Write($"error: {message}");

    public static void Warn(Problem problem) => Write($"warning: {problem}");

    public static void Note(string message) => Write($"note: {message}");

    private static void Write(string line) => (Detour ?? Console.Error.WriteLine)(line);
}
