using Selector.Scenarios;

namespace Selector.Evaluation.Reporting.Formats;

/// <summary>
/// A table as CSV for programs, with exact figures, and as Markdown for people, as the page rounds it.
/// </summary>
internal static class TableText
{
    public static string Csv(FigureTable table)
    {
        bool[] hasInterval = [.. table.IntervalLengths.Select(length => length > 0)];
        string Exact(double? value) => value is double known ? Display.Exact(known) : "";
        string[] Header(ReportColumn column, int c) =>
            hasInterval[c] ? [column.Key, $"{column.Key}_low", $"{column.Key}_high"] : [column.Key];
        string[] Fields(Cell cell, int c) => hasInterval[c]
            ? [Exact(cell.Value), Exact(cell.Interval?.Low), Exact(cell.Interval?.High)]
            : [table.Columns[c].IsText ? cell.Text : Exact(cell.Value)];

        // CSV has no caption.
        string[] protocol = [table.Protocol!.Measure, table.Protocol.Folds];
        return CsvText.Format(
        [
            table.Columns.SelectMany(Header).Concat(["measure", "folds"]),
            .. table.Rows.Select(row => row.Cells.SelectMany(Fields).Concat(protocol)),
        ]);
    }

    public static string Markdown(FigureTable table)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        static string Shown(Cell cell, bool bold) =>
            (bold ? $"**{EscapeMarkdown(cell.Text)}**" : EscapeMarkdown(cell.Text))
            + cell.Mark
            + (cell.Interval is null ? "" : $" {cell.IntervalText}");

        return Lines(
        [
            Line(table.Columns.Select(column => EscapeMarkdown(column.Title))),
            Line(table.Columns.Select(column => column.IsText ? ":--" : "--:")),
            .. table.Rows.Select(row => Line(row.Cells.Select(cell => Shown(cell, row.IsBold || cell.IsBold)))),
            "",
            EscapeMarkdown(table.Caption),
        ]);
    }

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines) + "\n";

    private static string EscapeMarkdown(string text) => string.Concat(text.Select(c => c switch
    {
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '~' or '$' or '#' => $"\\{c}",
        < ' ' => " ",
        _ => c.ToString(),
    }));
}
