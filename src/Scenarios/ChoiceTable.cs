using Selector.Foundation;
using Selector.Scenarios.Reading.Columns;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios;

/// <summary>A solver that some selector has chosen for an instance.</summary>
/// <param name="Line">Its line in the table.</param>
/// <param name="Instance">The instance's name.</param>
/// <param name="Solver">The solver's name.</param>
/// <param name="Seconds">The time that it gets; null where the table does not say.</param>
public sealed record Choice(long Line, string Instance, string Solver, double? Seconds);

/// <summary>Reads a table with the columns <c>instance</c> and <c>solver</c>, and perhaps <c>seconds</c>.</summary>
public static class ChoiceTable
{
    /// <summary>The rows, in their order.</summary>
    /// <exception cref="InputException">The file is no such table.</exception>
    public static IReadOnlyList<Choice> Read(string path, Action<Problem>? warn = null)
    {
        var findings = new Findings();
        List<Choice>? choices = findings.Attempt(() => From(Sheet.Read(path, findings), findings));
        findings.Conclude(warn);
        return choices!;
    }

    private static List<Choice> From(Sheet sheet, Findings findings)
    {
        List<int> columns = sheet.DataColumns();
        int? seconds = sheet.Find("seconds", "budget");
        int solver = columns.FindAll(c => Heading.Of(sheet.Columns[c].Name).Role == ColumnRole.Solver) is [int named]
            ? named
            : columns.FindAll(column => column != seconds) is [int only] ? only
            : throw new InputException(
                sheet.File, sheet.Columns[0].Line, "no column names the chosen solver.", "Name it \"solver\".");
        sheet.SolverColumn = solver;
        if (columns.FindAll(column => column != solver && column != seconds) is [_, ..] others)
        {
            string names = Words.List(others.ConvertAll(column => sheet.Columns[column].Name));
            findings.Warn(sheet.File, sheet.Columns[0].Line, $"a column is passed over: {names}.");
        }

        return [.. sheet.Rows().Select(r => new Choice(r.Line, r[sheet.InstanceColumn], r[solver], SecondsIn(r)))];

        double? SecondsIn(Row row) =>
            seconds is int c && sheet.Number(row, c) is not double.NaN and var given ? given : null;
    }
}
