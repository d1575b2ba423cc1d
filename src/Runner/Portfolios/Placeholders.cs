using System.Text.RegularExpressions;

namespace Selector.Runner;

/// <summary>
/// The <c>{word}</c> in a command's arguments. <c>{{word}}</c> stands for the text <c>{word}</c>. Other braces stay as
/// they are, <c>${word}</c> included, since an argument may be a whole script.
/// </summary>
internal static partial class Placeholders
{
    public const string Instance = "instance";
    public const string Threads = "threads";
    public const string Seed = "seed";
    public const string Timeout = "timeout";
    public const string Result = "result";
    public const string Parameters = "parameters";
    public const string Proof = "proof";
    public const string Start = "start";
    public const string Best = "best";
    public const string Output = "output";
    public const string Solution = "solution";
    public const string Name = "name";
    public const string Value = "value";

    public static string[] OfCommands { get; } =
        [Instance, Threads, Seed, Timeout, Result, Parameters, Proof, Start, Best];

    public static string[] OfPreprocessors { get; } = [Instance, Output];

    public static string[] OfCheckCommands { get; } = [Instance, Solution];

    public static string[] OfParameterPatterns { get; } = [Name, Value];

    public static bool Occurs(string word, IEnumerable<string> arguments) =>
        arguments.Any(argument => WordsIn(argument).Contains(word));

    public static List<string> WordsIn(string argument) =>
        [.. Braced().Matches(argument).SelectMany(match => match.Groups["word"].Captures, (_, word) => word.Value)];

    /// <summary>Replaces each word that has a value. It makes one pass, so braces within a value stay text.</summary>
    public static string Fill(string argument, Func<string, string?> valueOf) => Braced().Replace(argument, match =>
        match.Groups["word"] is { Success: true } word ? valueOf(word.Value) ?? match.Value : match.Value[1..^1]);

    [GeneratedRegex(@"\{\{[A-Za-z_]+\}\}|(?<!\$)\{(?<word>[A-Za-z_]+)\}")]
    private static partial Regex Braced();
}
