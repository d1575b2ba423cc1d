using Selector.Foundation;
using Selector.Scenarios.Reading.Columns;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios;

/// <summary>A solver that some selector has chosen for an instance.</summary>
/// <param name="Line">Its line in the table.</param>
/// <param name="Instance">The instance's name.</param>
/// <param name="Solver">The solver's name.</param>
/// <param name="Seconds">The time that it gets; null where the table does not say.</param>
public sealed record Choice(long Line, string Instance, string Solver, double? Seconds)
{
    /// <summary>The split for which it was chosen; null where the table does not say.</summary>
    public string? Split { get; init; }
}

/// <summary>
/// Reads a table with the columns <c>instance</c> and <c>solver</c>, and perhaps <c>seconds</c> and <c>split</c>.
/// </summary>
public static class ChoiceTable
{
    /// <summary>The rows, in their order.</summary>
    /// <exception cref="InputException">The file is no such table.</exception>
    public static IReadOnlyList<Choice> Read(string path, Action<Problem>? warn = null)
    {
        var diagnostics = new Diagnostics();
        List<Choice>? choices = diagnostics.Attempt(() => From(Sheet.Read(path, diagnostics), diagnostics));
        diagnostics.Conclude(warn);
        return choices!;
    }

    private static List<Choice> From(Sheet sheet, Diagnostics diagnostics)
    {
        (int? seconds, int? split) = (sheet.Find("seconds", "budget"), sheet.Find("split"));
        List<int> columns = sheet.DataColumns().FindAll(column => column != seconds && column != split);
        int solver = columns.FindAll(c => Heading.Of(sheet.Columns[c].Name).Role == ColumnRole.Solver) is [int named]
            ? named
            : columns is [int only] ? only
            : throw new InputException(
                sheet.File, sheet.Columns[0].Line, "no column names the chosen solver.", "Name it \"solver\".");
        sheet.SolverColumn = solver;
        if (columns.FindAll(column => column != solver) is [_, ..] others)
        {
            string names = Words.List(others.ConvertAll(column => sheet.Columns[column].Name));
            diagnostics.Warn(sheet.File, sheet.Columns[0].Line, $"a column is passed over: {names}.");
        }

        return
        [
            .. sheet.Rows().Select(row => new Choice(row.Line, row[sheet.InstanceColumn], row[solver], SecondsIn(row))
            {
                Split = split is int column ? row[column] : null,
            }),
        ];

        double? SecondsIn(Row row) =>
            seconds is int c && sheet.Number(row, c) is not double.NaN and var given ? given : null;
    }
}
