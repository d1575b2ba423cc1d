using System.Globalization;
using CsvHelper;

namespace Selector.Scenarios;

/// <summary>Writes CSV in which a name such as <c>=1+1</c> stays text when a spreadsheet opens it.</summary>
public static class CsvText
{
    /// <summary>
    /// The rows as CSV. A cell that a spreadsheet would compute gets an apostrophe, which readers here remove.
    /// </summary>
    public static string Format(IEnumerable<IEnumerable<string>> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var options = new CsvWriterOptions
        {
            NewLine = "\n",
            ShouldQuote = (cell, _, _, _) => cell.ContainsAny(";\t|") || cell is [' ', ..] or [.., ' '],
        };
        using (CsvWriter csv = CsvWriter.Create(text, options, leaveOpen: true))
        {
            foreach (IEnumerable<string> row in rows)
            {
                csv.WriteRecord(row.Select(cell => NeedsGuard(cell) ? $"'{cell}" : cell).ToArray());
            }
        }

        return text.ToString();
    }

    internal static string Unguard(string cell) => cell is ['\'', ..] && NeedsGuard(cell) ? cell[1..] : cell;

    private static bool NeedsGuard(string cell) =>
        cell.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
        && !(double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number));
}
