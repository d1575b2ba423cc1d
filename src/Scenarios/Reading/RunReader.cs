using Selector.Foundation;
using Selector.Scenarios.Reading.Columns;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>Reads the runs, from one run a row as in ASlib, or from solvers side by side as in AutoFolio.</summary>
internal sealed class RunReader(
    Sheet sheet, Description description, DescribedMeasure measure, ScenarioOptions options, Diagnostics diagnostics)
{
    private readonly NameIndex _described = new([.. description.Solvers.Select(solver => solver.Name)]);
    private readonly Dictionary<string, string?> _solverNames = new(StringComparer.Ordinal);
    private readonly RunTally _tally = new(
        sheet, measure.Objective, options.Cutoff ?? description.Cutoff ?? double.PositiveInfinity, diagnostics);

    private bool IsTime => measure.Objective == Objective.RunningTime;

    public RunTable Read()
    {
        var layout = RunLayout.Of(sheet, measure, _described, options.Columns, diagnostics);
        string? column = sheet.SolverColumn is int solver ? ReadOneRunARow(layout, solver) : ReadSideBySide(layout);
        string name = measure.Name ?? column ?? (IsTime ? "runtime" : "quality");
        RunTable runs = _tally.Finish(description.Solvers, name);
        string[] kept = [.. _described.Names, .. layout.Fields.Where(f => f.IsNamed).Select(f => f.Solver ?? "")];
        return SummarySolvers.Remove(runs, kept, measure.Objective, sheet.File, diagnostics) with
        {
            Aliases = NameColumns.AliasesIn(sheet),
        };
    }

    private string ReadOneRunARow(RunLayout layout, int solverColumn)
    {
        RunCells cells = CellsOf(layout, solver: null);
        Func<Row, string> nameIn = SolverNames(layout, solverColumn);
        foreach (Row row in sheet.Rows())
        {
            if (SolverNamed(nameIn(row), row.Line) is string solver)
            {
                _tally.Add(row, solver, cells, isAbsent: false);
            }
        }

        if (layout.With(ColumnRole.Repetition) is null && _tally.HasRepeats)
        {
            WarnOfSettings(layout, nameIn);
        }

        return layout.With(ColumnRole.Time)!.Column.Name;
    }

    private string? ReadSideBySide(RunLayout layout)
    {
        (string? Name, RunCells Cells)[] solvers =
        [
            .. layout.Fields.Where(field => field.Role == ColumnRole.Time)
                .Select(field => (SolverNamed(field.Solver!, field.Column.Line), CellsOf(layout, field.Solver))),
        ];
        Field? measures = layout.With(ColumnRole.Measure);
        string? wanted = measures is null ? null : MeasureAmong(measures);
        foreach (Row row in sheet.Rows().Where(row => measures is null || row[measures.Index] == wanted))
        {
            foreach ((string? name, RunCells cells) in solvers.Where(solver => solver.Name is not null))
            {
                _tally.Add(row, name!, cells, cells.IsAbsent(row));
            }
        }

        return wanted;
    }

    // Without a status, a time at or above the cutoff is a timeout, as in AutoFolio. The lower of the user's cutoff and
    // the described one counts, since raising the cutoff cannot turn a recorded timeout into a success.
    private RunCells CellsOf(RunLayout layout, string? solver) => new(sheet, layout, solver)
    {
        Cutoff = IsTime
            ? Math.Min(options.Cutoff ?? double.PositiveInfinity, description.Cutoff ?? double.PositiveInfinity)
            : null,
        Unit = Heading.UnitOf(description.TimeUnit ?? "s") ?? 1,
    };

    /// <summary>
    /// The measure whose rows are read: the named one, the only one, or else a PAR score, in which failures show
    /// without a status.
    /// </summary>
    private string MeasureAmong(Field measures)
    {
        List<string> names = [.. measures.Cells.Words];
        string? found = measure.Name is { } name ? names.Find(known => Keyword.Of(known) == Keyword.Of(name))
            : names is [string only] ? only
            : names.Find(known => Heading.Of(known).Clock == Clock.Penalised);
        return found ?? throw new InputException(
            sheet.File,
            measures.Column.Line,
            "its rows hold several measures, and it is not clear which to take.",
            Spelling.Suggest(measure.Name ?? "", names)).About("measure");
    }

    /// <summary>A solver that occurs with several settings is named for each, as in "heron/fast".</summary>
    private Func<Row, string> SolverNames(RunLayout layout, int solverColumn)
    {
        int[] settings = [.. layout.Fields.Where(field => field.Role == ColumnRole.Configuration).Select(f => f.Index)];
        ILookup<string, int> telling = settings
            .SelectMany(column => sheet.WholeRows.Select(row => (Solver: row[solverColumn], row[column])).Distinct()
                .CountBy(pair => pair.Solver)
                .Where(solver => solver.Value > 1 && _described.Find(solver.Key) is null)
                .Select(solver => (Solver: solver.Key, Column: column)))
            .ToLookup(pair => pair.Solver, pair => pair.Column);
        return row => telling.Contains(row[solverColumn])
            ? string.Join('/', [row[solverColumn], .. telling[row[solverColumn]].Select(column => row[column])])
            : row[solverColumn];
    }

    /// <summary>Runs that look repeated may differ in a setting, such as the threads.</summary>
    private void WarnOfSettings(RunLayout layout, Func<Row, string> nameIn)
    {
        const int MostSettings = 32;
        int rows = sheet.WholeRows.Count();
        Field? setting = layout.Fields.FirstOrDefault(field =>
            field is { Role: ColumnRole.Ignore, IsNamed: false }
            && field.Cells.Words.Count + field.Cells.Numbers.Count <= Math.Min(MostSettings, rows / 2)
            && sheet.WholeRows.DistinctBy(row => (row[sheet.InstanceColumn], nameIn(row), row[field.Index])).Count()
                == rows);
        if (setting is not null)
        {
            string cause = $"column {Words.Quote(setting.Title)} tells the repeated runs apart, and is passed over.";
            string remedy = $"Say configuration={setting.Title} or repetition={setting.Title}.";
            diagnostics.Warn(sheet.File, setting.Column.Line, cause, remedy, "column");
        }
    }

    /// <summary>The solver's name as the description spells it. An unknown one is reported once, and is null.</summary>
    private string? SolverNamed(string written, long line)
    {
        if (_solverNames.TryGetValue(written, out string? name))
        {
            return name;
        }

        if (written.Length == 0)
        {
            diagnostics.Error(sheet.File, line, "the row names no solver.", "Name it, or remove the row.");
        }
        else if (_described.Names.Count == 0)
        {
            name = written;
        }
        else if (_described.Find(written, sheet.File, diagnostics) is int index)
        {
            name = _described.Names[index];
        }
        else
        {
            string cause = $"solver {Words.Quote(written)} is not in description.txt.";
            diagnostics.Error(sheet.File, line, cause, Spelling.Suggest(written, _described.Names));
        }

        return _solverNames[written] = name;
    }
}
