using Selector.Foundation;

namespace Selector.Scenarios.Sheets;

/// <summary>Decides from a file's other numbers whether 1,234 and 1.234 are about one or about a thousand.</summary>
internal static class DecimalMark
{
    public static char Of(Sheet sheet, IEnumerable<Row> rows, char delimiter, Diagnostics diagnostics)
    {
        Witness? point = null, comma = null, open = null;
        bool thousandsAreUngrouped = false;
        foreach (Witness cell in CellsOf(sheet, rows))
        {
            open ??= Numeral.IsAmbiguous(cell.Text) ? cell : null;
            point ??= Numeral.MarkOf(cell.Text) == '.' ? cell : null;
            comma ??= Numeral.MarkOf(cell.Text) == ',' ? cell : null;
            thousandsAreUngrouped |= cell.Text.Length > 3 && Numeral.AreDigits(cell.Text);
        }

        if (open is null)
        {
            return comma is null ? '.' : ',';
        }

        char written = open.Text[^4];
        return (point, comma) switch
        {
            (Witness a, Witness b) => throw Refusal(
                sheet,
                open,
                $"line {Words.Number(a.Line)} has a decimal point, line {Words.Number(b.Line)} a decimal comma"),
            (not null, _) => '.',
            (_, not null) => ',',
            _ when thousandsAreUngrouped || (written, delimiter) is ('.', not ';') or (',', ';') => written,
            _ when written == ',' => throw Refusal(sheet, open, "no other number in the file shows which"),
            _ => Assume(sheet, open, diagnostics),
        };
    }

    private static IEnumerable<Witness> CellsOf(Sheet sheet, IEnumerable<Row> rows) => rows.SelectMany(
        row => row.Cells.Where((_, column) => column != sheet.InstanceColumn && column != sheet.SolverColumn),
        (row, cell) => new Witness(row.Line, cell));

    private static char Assume(Sheet sheet, Witness cell, Diagnostics diagnostics)
    {
        string cause = $"the point in {Words.Quote(cell.Text)} and its like is read as a decimal point.";
        diagnostics.Warn(sheet.File, cell.Line, cause, "If it groups thousands, save the file without grouping.");
        return '.';
    }

    private static InputException Refusal(Sheet sheet, Witness cell, string reason) => new(
        sheet.File,
        cell.Line,
        $"{Words.Quote(cell.Text)} is ambiguous, since its mark may be decimal or may group thousands: {reason}.",
        "Save the file with decimal points and without grouping.");

    private sealed record Witness(long Line, string Text);
}
