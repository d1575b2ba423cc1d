using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>Reads the runs, from one run a row as in ASlib, or from instances by solvers as in AutoFolio.</summary>
internal sealed class RunReader(
    Sheet sheet, Description description, DescribedMeasure measure, double cutoff, Findings findings)
{
    private readonly NameIndex _described = new([.. description.Solvers.Select(solver => solver.Name)]);
    private readonly Dictionary<string, string?> _solverNames = new(StringComparer.Ordinal);
    private readonly RunTally _tally = new(sheet, measure.Objective, cutoff, findings);

    private bool IsTime => measure.Objective == Objective.RunningTime;

    public RecordedRuns Read()
    {
        string? column = sheet.SolverColumn is int solver ? ReadOneRunARow(solver) : ReadInstancesBySolvers();
        return _tally.Finish(description.Solvers, measure.Name ?? column ?? (IsTime ? "runtime" : "quality"));
    }

    private string ReadOneRunARow(int solverColumn)
    {
        int? statusColumn = sheet.Find("runstatus", "status", "solved", "outcome", "answer");
        int valueColumn = ValueColumn(sheet.DataColumns().FindAll(c => c != solverColumn && c != statusColumn));
        statusColumn ??= sheet.Find("result") is int result && result != valueColumn ? result : null;
        foreach (Row row in sheet.Rows())
        {
            if (SolverNamed(row[solverColumn], row.Line) is string solver)
            {
                Run run = RunIn(row, valueColumn);
                _tally.Add(row[sheet.InstanceColumn], solver, statusColumn is int c ? WithStatus(run, row, c) : run);
            }
        }

        return sheet.Columns[valueColumn].Name;
    }

    private string? ReadInstancesBySolvers()
    {
        if (sheet.Find("runstatus", "status", "runtime", "time") is int ofOneRun)
        {
            (string name, long line) = sheet.Columns[ofOneRun];
            string cause = $"its column {Words.Quote(name)} suggests one run a row, but no column names the solver.";
            throw new InputException(sheet.File, line, cause, "Name that column \"solver\".");
        }

        List<int> columns = sheet.ValueColumns(cell => FailureIn(cell) is not null);
        List<string?> solvers = columns.ConvertAll(c => SolverNamed(sheet.Columns[c].Name, sheet.Columns[c].Line));
        foreach (Row row in sheet.Rows())
        {
            for (int i = 0; i < columns.Count; i++)
            {
                if (solvers[i] is string solver)
                {
                    Run? run = Numeral.IsMissing(row[columns[i]]) ? null : RunIn(row, columns[i]);
                    _tally.Add(row[sheet.InstanceColumn], solver, run);
                }
            }
        }

        return null;
    }

    private int ValueColumn(List<int> candidates)
    {
        int? column = measure.Name is string name
            ? sheet.Find(Keyword.Of(name))
            : IsTime
                ? sheet.Find("runtime", "time", "seconds", "runtimes", "times", "walltime", "cputime", "par10")
                : sheet.Find("quality", "score", "performance", "objective", "accuracy", "cost", "value");
        if (column is int found && candidates.Contains(found))
        {
            return found;
        }

        if (measure.Name is null && candidates.Count == 1)
        {
            return candidates[0];
        }

        List<string> names = candidates.ConvertAll(candidate => sheet.Columns[candidate].Name);
        throw measure.Name is null
            ? new InputException(
                sheet.File, sheet.Columns[0].Line, "it is not clear which column holds the runs' results.",
                $"Name it with --measure. {Spelling.Suggest("", names)}")
            : new InputException(
                sheet.File, sheet.Columns[0].Line, $"there is no column for the measure {Words.Quote(measure.Name)}.",
                Spelling.Suggest(measure.Name, names));
    }

    /// <summary>The run that one cell describes, by a number or by a word such as "timeout" or ">300".</summary>
    private Run RunIn(Row row, int column)
    {
        string cell = row[column];
        if (!sheet.TryNumber(cell, out double value))
        {
            return FailureIn(cell) is RunStatus failure
                ? new Run(double.NaN, failure)
                : new Run(sheet.Number(row, column), RunStatus.Other);
        }

        // Without a status, a time at the cutoff is a timeout, as in AutoFolio. If the user has lowered the cutoff,
        // those at the described one are timeouts all the more; if they have raised it, they still are.
        bool timedOut = IsTime && value >= Math.Min(cutoff, description.Cutoff ?? cutoff);
        bool failed = !double.IsFinite(value) || (IsTime && value < 0);
        return new Run(
            double.IsFinite(value) ? value : double.NaN,
            timedOut ? RunStatus.Timeout : failed ? RunStatus.Other : RunStatus.Ok);
    }

    private static RunStatus? FailureIn(string cell) => cell switch
    {
        ['>', ..] => RunStatus.Timeout,
        _ when cell.Any(char.IsLetter) && Statuses.OfRun(cell) is RunStatus said and not RunStatus.Ok => said,
        _ => null,
    };

    private Run WithStatus(Run run, Row row, int column)
    {
        RunStatus? status = Statuses.OfRun(row[column]);
        if (status is null)
        {
            string remedy =
                Spelling.Suggest(row[column], ["ok", "timeout", "memout", "not_applicable", "crash", "other"]);
            sheet.Error(row, $"{Words.Quote(row[column])} is not a run's status.", remedy);
        }
        else if (status == RunStatus.Ok && IsTime && run.Value < 0)
        {
            sheet.Error(row, $"the running time {Words.Number(run.Value)} is negative.", "Correct it, or the status.");
        }

        return run with { Status = status ?? RunStatus.Other };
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
            findings.Error(sheet.File, line, "the row names no solver.", "Name it, or remove the row.");
        }
        else if (_described.Names.Count == 0)
        {
            name = written;
        }
        else if (_described.Find(written) is int index)
        {
            name = _described.Names[index];
        }
        else
        {
            string cause = $"solver {Words.Quote(written)} is not in description.txt.";
            findings.Error(sheet.File, line, cause, Spelling.Suggest(written, _described.Names));
        }

        return _solverNames[written] = name;
    }
}
