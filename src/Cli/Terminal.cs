using Selector.Files;

namespace Selector.Cli;

/// <summary>Messages on standard error, which keep standard output free for results.</summary>
internal static class Terminal
{
    public static void Error(string message) => Console.Error.WriteLine($"error: {message}");

    public static void Warn(Problem problem) => Console.Error.WriteLine($"warning: {problem}");

    public static void Note(string message) => Console.Error.WriteLine($"note: {message}");
}
