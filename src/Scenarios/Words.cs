using System.Globalization;

namespace Selector.Scenarios;

/// <summary>Compares users' words loosely, and puts names and numbers into messages.</summary>
internal static class Words
{
    private const int LongestQuoted = 80;
    private const int MostListed = 3;

    /// <summary>The letters and digits in lower case: "Instance ID" and "instance_id" have the same key.</summary>
    public static string Key(string word) =>
        word.All(char.IsAsciiLetterLower) ? word : string.Concat(word.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>A user's text in quotes, short and on one line.</summary>
    public static string Quote(string text)
    {
        string shown = string.Concat(text.Take(LongestQuoted).Select(c => char.IsControl(c) ? ' ' : c));
        return text.Length > LongestQuoted ? $"\"{shown}...\"" : $"\"{shown}\"";
    }

    /// <summary>The first few names in quotes, and how many follow.</summary>
    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(Quote))
        + (names.Count > MostListed ? $" and {Number(names.Count - MostListed)} more" : "");

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);
}
