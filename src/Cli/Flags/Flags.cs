using System.CommandLine;
using System.CommandLine.Parsing;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Cli;

/// <summary>The kinds of flag that several commands have, so that all of them parse and complain alike.</summary>
internal static class Flags
{
    public static Option<string[]> Repeated(string name, string description, string helpName) =>
        new(name) { Description = description, HelpName = helpName };

    public static Option<int> Seed()
    {
        Option<int> seed = Whole<int>("--seed", "The seed of every random choice.", "N", int.MinValue, int.MaxValue);
        seed.DefaultValueFactory = _ => 1;
        return seed;
    }

    public static Option<string[]> Pin() => Repeated(
        "--pin",
        "A solver that runs from start to end; the other cores are planned around it. May be repeated.",
        "SOLVER");

    public static Option<string?> Kind() => new("--kind")
    {
        Description = "sat, maxsat, mip or smt; by default told from the file.",
        HelpName = "KIND",
        CompletionSources = { ProblemKind.Readable.Select(kind => kind.Name).ToArray() },
    };

    public static ProblemKind? KindIn(ParseResult parsed, Option<string?> kind) =>
        parsed.GetValue(kind) is { } name ? ProblemKind.Named(name) : null;

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<string?> Text(string name, string description, string helpName = "NAME") =>
        new(name) { Description = description, HelpName = helpName };

    public static Option<string?> File(string name, string description, string helpName = "FILE") =>
        Text(name, description, helpName);

    /// <summary>A file or folder to write, which unlike a <see cref="ResultFile"/> cannot be standard output.</summary>
    public static Option<string?> Destination(string name, string description, string helpName = "FILE") =>
        Checked<string?>(
            name, description, helpName, "a path, as it cannot be standard output", text => text == "-" ? null : text);

    public static Option<int?> Count(string name, string description, string helpName = "N", int most = 1 << 20) =>
        Whole<int?>(name, description, helpName, 1, most);

    public static Option<int?> NodeCores() =>
        Count("--node-cores", "The cores of a node, where the cores are on several.", most: Numbers.MostCores);

    public static Option<int?> Memory(string description) =>
        Count("--memory", description, "MB", Numbers.MostMegabytes);

    public static Option<double?> Seconds(string name, string description) => Checked<double?>(
        name, description, "S", "a number of seconds above 0, such as 2.5", text => Numbers.Seconds(text));

    public static Option<double?> Factor(string name, string description) => Checked<double?>(
        name,
        description,
        "N",
        "a number from 1 to a million",
        text => Numbers.Seconds(text) is >= 1 and <= 1e6 and double factor ? factor : null);

    /// <summary>A percentage, with or without its sign, as a share. Where "all" is taken, that is infinite.</summary>
    public static Option<double?> Percent(string name, string description, bool takesAll = false) => Checked<double?>(
        name,
        description,
        "PERCENT",
        "a percentage of 0 or more, such as 25",
        text => takesAll && text == "all" ? double.PositiveInfinity
            : text.TrimEnd('%') is "0" or "0.0" ? 0.0
            : Numbers.Seconds(text.TrimEnd('%')) / 100);

    /// <summary>Whole numbers with commas between them.</summary>
    public static Option<int[]> Counts(string name, string description, int most) => new(name)
    {
        Description = description,
        HelpName = "1,2",
        CustomParser = result =>
        [
            .. Items(result, name).Select(
                text => Numbers.Whole(text, 1, most) ?? Refuse<int>(result, name, WholeFrom(1, most), text)),
        ],
    };

    /// <summary>Names with commas between them. The flag may also be repeated.</summary>
    public static Option<string[]> Names(string name, string description) =>
        new(name) { Description = description, HelpName = "A,B", CustomParser = result => Items(result, name) };

    /// <summary>One of a few names, in any case. Its value is the name as it is listed.</summary>
    public static Option<string?> Choice(string name, string description, string[] choices, string? helpName = null) =>
        new(name)
        {
            Description = description,
            HelpName = helpName ?? string.Join('|', choices),
            CustomParser = result => ParseChoice(result.Tokens[0].Value, name, choices, result),
            CompletionSources = { choices },
        };

    /// <summary>Some of a few names, with commas between them. The flag may also be repeated.</summary>
    public static Option<string[]> Choices(string name, string description, string[] choices) => new(name)
    {
        Description = description,
        HelpName = "A,B",
        CustomParser = result => [.. Items(result, name).Select(text => ParseChoice(text, name, choices, result))],
        CompletionSources = { choices },
    };

    private static string[] Items(ArgumentResult result, string name)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] items = [.. result.Tokens.SelectMany(token => token.Value.Split(',', Tidy)).Distinct()];
        if (items.Length == 0 && result.Tokens.Count > 0)
        {
            // It is mostly a script's variable that was never set. The default in its place would go unnoticed.
            result.AddError($"{name} is given an empty list.");
        }

        return items;
    }

    private static Option<T> Whole<T>(string name, string description, string helpName, int least, int most) =>
        Checked<T>(name, description, helpName, WholeFrom(least, most), text => Numbers.Whole(text, least, most));

    private static string WholeFrom(int least, int most) => $"a whole number from {least} to {most}";

    // Parsing gives null for a text that the flag does not take.
    private static Option<T> Checked<T>(
        string name, string description, string helpName, string needs, Func<string, object?> parse) => new(name)
        {
            Description = description,
            HelpName = helpName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result => parse(result.Tokens[0].Value) is T value
                ? value
                : Refuse<T>(result, name, needs, result.Tokens[0].Value),
        };

    private static T? Refuse<T>(ArgumentResult result, string name, string needs, string text)
    {
        result.AddError($"{name} needs {needs}, not \"{text}\".");
        return default;
    }

    private static string ParseChoice(string text, string name, string[] choices, ArgumentResult result)
    {
        string? choice = choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (choice is null)
        {
            result.AddError($"{name} cannot be \"{text}\". {Spelling.Suggest(text, choices)}");
        }

        return choice ?? text;
    }
}
