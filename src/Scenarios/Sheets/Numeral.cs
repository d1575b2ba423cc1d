using System.Globalization;
using System.Text.RegularExpressions;

namespace Selector.Scenarios.Sheets;

/// <summary>
/// Reads a number as programs and spreadsheets write it in any locale: 1234.5, 1234,5, 1.234,5, 1 234,5.
/// </summary>
internal static partial class Numeral
{
    private static readonly HashSet<string> MissingWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "?", "-", "NA", "N/A", "NaN", "-NaN", "null", "None", "#N/A", "#NV", "#NUM!", "#DIV/0!", "#VALUE!",
    };

    public static bool IsMissing(string cell) => MissingWords.Contains(cell);

    /// <summary>
    /// Gives NaN for a missing value. Asks for the file's decimal mark only where the cell leaves it open.
    /// </summary>
    public static bool TryParse(string cell, Func<char> decimalMark, out double value)
    {
        if (!IsAmbiguous(cell) && TryPlain(cell, out value))
        {
            return true;
        }

        cell = cell.Trim();
        value = cell.ToUpperInvariant() switch
        {
            "INF" or "+INF" or "∞" => double.PositiveInfinity,
            "-INF" or "-∞" => double.NegativeInfinity,
            "TRUE" => 1,
            "FALSE" => 0,
            _ => double.NaN,
        };
        return !double.IsNaN(value)
            || IsMissing(cell)
            || TryWith(IsAmbiguous(cell) ? decimalMark() : MarkOf(cell) ?? '.', cell, out value);
    }

    /// <summary>Whether a cell is a number or missing, whichever the decimal mark.</summary>
    public static bool IsNumber(string cell) => TryParse(cell, () => '.', out _);

    /// <summary>Whether the one mark in it may be a decimal mark or may group thousands, as in 1,234.</summary>
    public static bool IsAmbiguous(string cell)
    {
        ReadOnlySpan<char> number = cell is ['-' or '+' or '−', ..] ? cell.AsSpan(1) : cell;
        return number is [not '0', .. { Length: <= 2 }, '.' or ',', _, _, _]
            && AreDigits(number[..^4])
            && AreDigits(number[^3..]);
    }

    /// <summary>Reads a number as programs write it, with a decimal point and no grouping.</summary>
    public static bool TryPlain(string cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    public static bool AreDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    /// <summary>
    /// The decimal mark that a number shows by its form alone; null if it shows none or is no number.
    /// </summary>
    public static char? MarkOf(string cell)
    {
        if (!cell.AsSpan().ContainsAny('.', ',') || IsAmbiguous(cell))
        {
            return null;
        }

        return TryWith('.', cell, out _) ? '.' : TryWith(',', cell, out _) ? ',' : null;
    }

    private static bool TryWith(char decimalMark, string cell, out double value)
    {
        if (decimalMark == '.' && TryPlain(cell, out value))
        {
            return true;
        }

        value = double.NaN;
        string text = cell.Replace('−', '-');
        if (Grouped().Match(text) is { Success: true } grouped && grouped.Groups[1].Value[0] != decimalMark)
        {
            text =
                grouped.Value.Replace(grouped.Groups[1].Value, "", StringComparison.Ordinal) + text[grouped.Length..];
        }

        return (decimalMark == '.' || !text.Contains('.')) && TryPlain(text.Replace(decimalMark, '.'), out value);
    }

    // Groups of two are India's: 12,34,567.
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,'’ \u00A0\u202F])(?:[0-9]{2,3}\1){0,8}[0-9]{3}(?![0-9])")]
    private static partial Regex Grouped();
}
