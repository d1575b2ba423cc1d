using Selector.Scenarios.Reading;
using Selector.Scenarios.Reading.Columns;

namespace Selector.Scenarios.Sheets;

/// <summary>
/// A header of several rows, as BenchExec, Sparkle, pandas and merged cells give. One row says what each column
/// measures, and the others which solver it belongs to.
/// </summary>
internal static class StackedHeader
{
    private const int MostRows = 6;

    /// <summary>The columns, each with the number of the header's last line; null if the header is one row.</summary>
    public static ColumnHeader[]? Of(Row[] sample)
    {
        Row[] rows = [.. sample.SkipWhile(row => row.Reach < 2).Take(MostRows).TakeWhile(HoldsOnlyTitles)];
        int titles = Array.FindLastIndex(rows, row => row.Cells.Skip(1).Any(NamesTheValue));
        if (rows.Length < 2 || titles < 0 || rows[titles].Cells.Skip(1).Any(NamesTheSolver))
        {
            return null;
        }

        // pandas gives the names of the instances' columns a last row of their own.
        int width = rows.Max(row => row.Reach);
        int first = Enumerable.Range(1, width).First(c => IsFilled(rows[0], c));
        Row[] levels = Array.FindAll(rows, row => row.Reach > first);
        string[][] cells = [.. levels.Select(row => Filled(row, first, width, isMerged: row != levels[^1]))];
        string[]? names = cells.ElementAtOrDefault(Array.IndexOf(levels, rows[titles]));
        string[][] groups = Array.FindAll(cells, level => level != names);
        bool isOneTool = Keyword.Of(rows[0][0]) == "tool";
        if (names is null || groups.Length == 0 || !(isOneTool || Repeats(names[first..])))
        {
            return null;
        }

        // Lower levels, such as a run set, are named only where the first does not tell the solvers apart.
        bool isFirstEnough = Enumerable.Range(first, width - first)
            .CountBy(c => (groups[0][c], names[c]))
            .All(alike => alike.Value == 1);
        return
        [
            .. Enumerable.Range(0, width).Select(c => c < first
                ? new ColumnHeader(IsFilled(rows[^1], c) ? rows[^1][c] : "", rows[^1].Line)
                : new ColumnHeader(names[c], rows[^1].Line)
                {
                    Group = isFirstEnough ? groups[0][c] : string.Join('/', groups.Select(level => level[c])),
                }),
        ];
    }

    private static bool IsFilled(Row row, int column) => column < row.Reach && row[column].Length > 0;

    private static bool HoldsOnlyTitles(Row row) => row.Cells.Skip(1)
        .All(cell => cell.Length == 0 || (!Numeral.IsNumber(cell) && Statuses.InPlaceOfTime(cell) is null));

    private static bool NamesTheValue(string cell) => Heading.Of(cell).IsValue;

    private static bool NamesTheSolver(string cell) => Heading.Of(cell).Role == ColumnRole.Solver;

    private static bool Repeats(string[] names) =>
        names.Where(NamesTheValue).CountBy(name => name).Any(n => n.Value > 1);

    // A merged cell has its text in the first of its columns.
    private static string[] Filled(Row row, int first, int width, bool isMerged)
    {
        var cells = new string[width];
        for (int c = 0; c < width; c++)
        {
            cells[c] = IsFilled(row, c) ? row[c] : isMerged && c > first ? cells[c - 1] : "";
        }

        return cells;
    }
}
