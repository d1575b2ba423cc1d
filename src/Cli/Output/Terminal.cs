using Selector.Foundation;

namespace Selector.Cli;

/// <summary>Messages on standard error, which keep standard output free for results.</summary>
internal static class Terminal
{
    private const string Red = "\e[31m";
    private const string Yellow = "\e[33m";
    private const string Plain = "\e[0m";

    /// <summary>Whether standard error is a terminal that understands escape sequences.</summary>
    public static bool TakesEscapes =>
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") is not (null or "" or "dumb");

    /// <summary>By the convention of NO_COLOR, any value but an empty one turns colour off.</summary>
    public static bool HasColour =>
        TakesEscapes && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    /// <summary>Takes the messages while a progress bar is drawn.</summary>
    public static Action<string>? Detour { get; set; }

    public static void Error(string message) => Write(In(Red, "error:"), message);

    public static void Error(Problem problem) => Error(WithFlags(problem));

    public static void Warn(Problem problem) => Write(In(Yellow, "warning:"), WithFlags(problem));

    public static void Warn(IEnumerable<Problem> problems) => problems.ToList().ForEach(Warn);

    public static void Note(string message) => Write("note:", message);

    public static void Note(Problem problem) => Note(WithFlags(problem));

    /// <summary>A line of progress, which has no label.</summary>
    public static void Show(string line) => WriteLine(Words.Printable(line));

    // The libraries name a setting, and each flag is named after its setting.
    private static string WithFlags(Problem problem) =>
        problem.Setting is { } setting ? $"{problem} See --{setting.Replace(", ", " and --")}." : $"{problem}";

    private static string In(string colour, string text) => HasColour ? colour + text + Plain : text;

    private static void Write(string label, string message) => WriteLine($"{label} {Words.Printable(message)}");

    private static void WriteLine(string line)
    {
        try
        {
            if (!StandardStreams.IsAbsent(StandardStreams.Error))
            {
                (Detour ?? Console.Error.WriteLine)(line);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Standard error itself has failed, and a lost message must not cost the result.
        }
    }
}
