using System.CommandLine;
using System.CommandLine.Parsing;
using Selector.Foundation;

namespace Selector.Cli;

/// <summary>The kinds of flag that several commands have, so that all of them parse and complain alike.</summary>
internal static class Flags
{
    public static Option<int> Seed() => new("--seed")
    {
        Description = "The seed of every random choice.",
        HelpName = "N",
        DefaultValueFactory = _ => Numbers.DefaultSeed,
        CustomParser = result => ParseWhole(result.Tokens[0].Value, "--seed", int.MinValue, int.MaxValue, result),
    };

    public static Option<string[]> Pin() => new("--pin")
    {
        Description = "A solver that runs from start to end; the other cores are planned around it. May be repeated.",
        HelpName = "SOLVER",
    };

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<string?> Text(string name, string description, string helpName = "NAME") =>
        new(name) { Description = description, HelpName = helpName };

    public static Option<string?> File(string name, string description, string helpName = "FILE") =>
        Text(name, description, helpName);

    /// <summary>A file or folder to write, which unlike a <see cref="ResultFile"/> cannot be standard output.</summary>
    public static Option<string?> Destination(string name, string description, string helpName = "FILE") => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result =>
        {
            if (result.Tokens[0].Value == "-")
            {
                result.AddError($"{name} cannot be standard output. Give it a path.");
            }

            return result.Tokens[0].Value;
        },
    };

    public static Option<int?> Count(string name, string description, string helpName = "N", int most = 1 << 20) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result => ParseWhole(result.Tokens[0].Value, name, 1, most, result),
        };

    public static Option<int?> Memory(string description) =>
        Count("--memory", description, "MB", Numbers.MostMegabytes);

    public static Option<double?> Seconds(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "S",
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (Numbers.Seconds(text) is double seconds)
            {
                return seconds;
            }

            result.AddError($"{name} needs a number of seconds above 0, such as 2.5, not \"{text}\".");
            return null;
        },
    };

    /// <summary>Whole numbers with commas between them.</summary>
    public static Option<int[]> Counts(string name, string description, int most) => new(name)
    {
        Description = description,
        HelpName = "1,2",
        CustomParser = result => [.. Items(result, name).Select(text => ParseWhole(text, name, 1, most, result))],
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

    private static int ParseWhole(string text, string name, int least, int most, ArgumentResult result)
    {
        int? number = Numbers.Whole(text, least, most);
        if (number is null)
        {
            result.AddError($"{name} needs a whole number from {least} to {most}, not \"{text}\".");
        }

        return number ?? 0;
    }

    private static string ParseChoice(string text, string name, string[] choices, ArgumentResult result)
    {
        string? choice = Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (choice is null)
        {
            result.AddError($"{name} cannot be \"{text}\". {Spelling.Suggest(text, choices)}");
        }

        return choice ?? text;
    }
}
