using Selector.Foundation;
using Selector.Scenarios.Reading.Columns;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>Reads the tables that <c>collect</c> writes beside ASlib's files.</summary>
internal static class DetailReader
{
    private static readonly string[] Columns = ["solver", "ending", "answer", "wallseconds", "peakbytes"];

    /// <summary>Instances by solvers; null for a table of another kind. A run without a row has NaN seconds.</summary>
    public static Table<RunDetail>? Read(Sheet sheet, IReadOnlyList<string> instances, IReadOnlyList<Solver> solvers)
    {
        int?[] places = [.. Columns.Select(name => sheet.Find(name))];
        if (places is not [int solver, int ending, int answer, int seconds, int bytes])
        {
            return null;
        }

        (int? objective, int? sense, int? check) =
            (sheet.Find("objective"), sheet.Find("sense"), sheet.Find("checked"));
        RunDetail[] details = [.. Enumerable.Repeat(RunDetail.None, instances.Count * solvers.Count)];
        foreach ((int cell, Row row) in Cells(sheet, solver, instances, solvers))
        {
            bool isChecked = check is int given ? row[given] == "true" : row[answer] == "SAT";
            double value = objective is int known ? NumberIn(row[known]) : double.NaN;
            details[cell] = new(NumberIn(row[seconds]), (long)NumberIn(row[bytes]), row[ending] == "wrong", isChecked)
            {
                Cost = double.IsNaN(value) ? null : sense is int which && row[which] == "maximise" ? -value : value,
            };
        }

        return new Table<RunDetail>(instances.Count, solvers.Count, details);
    }

    /// <summary>The details with each run's program; null for a table of another kind.</summary>
    public static Table<RunDetail>? AddPrograms(
        Table<RunDetail> known, Sheet sheet, IReadOnlyList<string> instances, IReadOnlyList<Solver> solvers)
    {
        if ((sheet.Find("solver"), sheet.Find("program")) is not (int solver, int program))
        {
            return null;
        }

        RunDetail[] details = known.Cells.ToArray();
        foreach ((int cell, Row row) in Cells(sheet, solver, instances, solvers))
        {
            details[cell] = details[cell] with { Program = row[program] };
        }

        return new Table<RunDetail>(instances.Count, solvers.Count, details);
    }

    /// <summary>The keyword of the column of times that a measure stands for; null if it is none of them.</summary>
    public static string? ClockOf(string? measure) => Heading.Of(measure ?? "") switch
    {
        { Clock: Clock.Processor } => "cpuseconds",
        { Clock: Clock.Wall } => "wallseconds",
        _ => null,
    };

    /// <summary>The runs, with the times of the successful ones by another clock.</summary>
    public static RunTable Retimed(RunTable runs, Sheet sheet, string measure)
    {
        if ((sheet.Find("solver"), sheet.Find(ClockOf(measure)!)) is not (int solver, int clock))
        {
            string cause = $"it has no column for the measure {Words.Quote(measure)}.";
            throw new InputException(sheet.File, null, cause, "Collect the runs anew.");
        }

        Run[] cells = runs.Runs.Cells.ToArray();
        foreach ((int cell, Row row) in Cells(sheet, solver, runs.Instances, runs.Solvers))
        {
            cells[cell] =
                cells[cell].Status == RunStatus.Ok ? new(sheet.Number(row, clock), RunStatus.Ok) : cells[cell];
        }

        return runs with { Runs = new(runs.Instances.Length, runs.Solvers.Length, cells), Measure = measure };
    }

    private static IEnumerable<(int Cell, Row Row)> Cells(
        Sheet sheet, int solverColumn, IReadOnlyList<string> instances, IReadOnlyList<Solver> solvers)
    {
        (var rows, var columns) = (new NameIndex(instances), new NameIndex([.. solvers.Select(s => s.Name)]));
        foreach (Row row in sheet.Rows())
        {
            if (rows.Find(row[sheet.InstanceColumn]) is int i && columns.Find(row[solverColumn]) is int s)
            {
                yield return ((i * solvers.Count) + s, row);
            }
        }
    }

    private static double NumberIn(string cell) => Numeral.TryPlain(cell, out double value) ? value : double.NaN;
}
