using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Selector.Foundation;

/// <summary>Puts names and numbers into messages, the same in every culture.</summary>
[Experimental(Seam.Id)]
public static partial class Words
{
    private const int LongestQuoted = 200;
    private const int MostListed = 3;

    /// <summary>A count with its noun, whose plural must end in s: "1 solver", "2 solvers".</summary>
    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The shortest text that gives the number again.</summary>
    public static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>All its digits, with no exponent and no zeros at the end of a fraction.</summary>
    public static string Exact(decimal value) =>
        value == 0 ? "0" : value.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>A user's text in quotes, short and on one line.</summary>
    public static string Quote(string text)
    {
        string shown = string.Concat(text.Take(LongestQuoted).Select(c => char.IsControl(c) ? ' ' : c));
        return text.Length > LongestQuoted ? $"\"{shown}...\"" : $"\"{shown}\"";
    }

    /// <summary>Text for a terminal: a control character but a tab or a line end is shown by its number.</summary>
    public static string Printable(string text) =>
        Unprintable().Replace(text, control => $"\\x{(int)control.Value[0]:x2}");

    /// <summary>The first few names in quotes, and how many follow.</summary>
    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(Quote))
        + (names.Count > MostListed ? $" and {Number(names.Count - MostListed)} more" : "");

    [GeneratedRegex(@"[\0-\x08\x0B\x0C\x0E-\x1F\x7F-\x9F]|\r(?!\n)")]
    private static partial Regex Unprintable();
}
