using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Selector.Cli;

/// <summary>The kinds of flag that several commands have, so that all of them parse and complain alike.</summary>
internal static class Flags
{
    public const int MostCores = 4096;

    public static Option<int> Seed() =>
        new("--seed")
        {
            Description = "The seed of every random choice.",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
        };

    public static Option<string[]> Pin() => new("--pin")
    {
        Description = "A solver that runs from start to end; the other cores are planned around it. May be repeated.",
        HelpName = "SOLVER",
    };

    public static Option<string?> File(string name, string description, string helpName = "FILE") =>
        new(name) { Description = description, HelpName = helpName };

    public static Option<int?> Count(string name, string description, string helpName = "N", int most = 1 << 20) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result => ParseCount(result.Tokens[0].Value, name, most, result),
        };

    public static Option<double?> Seconds(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "S",
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
                && seconds > 0 && double.IsFinite(seconds))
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
        CustomParser = result => [.. Items(result, name).Select(text => ParseCount(text, name, most, result) ?? 0)],
    };

    /// <summary>Names with commas between them. The flag may also be repeated.</summary>
    public static Option<string[]> Names(string name, string description, string helpName = "A,B") =>
        new(name) { Description = description, HelpName = helpName, CustomParser = result => Items(result, name) };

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

    private static int? ParseCount(string text, string name, int most, ArgumentResult result)
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count >= 1 && count <= most)
        {
            return count;
        }

        result.AddError($"{name} needs a whole number from 1 to {most}, not \"{text}\".");
        return null;
    }
}
