using Selector.Foundation;
using Selector.Scenarios.Reading.Columns;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>Reads one run from its cells in a row: its value, and all that tells how it ended.</summary>
internal sealed class RunCells
{
    private readonly Sheet _sheet;
    private readonly Field _value;
    private readonly Field[] _outcomes;
    private readonly Field? _expected;
    private readonly bool _isZeroSuccess;
    private readonly Dictionary<string, RunStatus?> _statuses = [];

    /// <param name="sheet">The table.</param>
    /// <param name="layout">Its columns.</param>
    /// <param name="solver">Whose columns to read, where the solvers stand side by side.</param>
    public RunCells(Sheet sheet, RunLayout layout, string? solver)
    {
        Field[] own = [.. layout.Fields.Where(field => field.Solver == solver)];
        (_sheet, _expected) = (sheet, layout.With(ColumnRole.Expected));
        _value = own.First(field => field.Role == ColumnRole.Time);
        _outcomes = Array.FindAll(own, field => field.TellsOutcome);
        _isZeroSuccess = _outcomes.Any(field => field.Role == ColumnRole.Answer) || !layout.Fields.Any(field =>
            field.Role == ColumnRole.ExitCode && field.Cells.Numbers.Any(code => code is "10" or "20"));
    }

    /// <summary>The time at and above which a run without a status has timed out; null for a quality.</summary>
    public double? Cutoff { get; init; }

    /// <summary>The scenario's unit of time in seconds, to which another in a heading or a cell is converted.</summary>
    public double Unit { get; init; } = 1;

    /// <summary>Whether the row says nothing of this run.</summary>
    public bool IsAbsent(Row row) =>
        Numeral.IsMissing(row[_value.Index]) && _outcomes.All(field => Numeral.IsMissing(row[field.Index]));

    /// <summary>Whether the answer contradicts the known right one.</summary>
    public bool IsWrong(Row row) => _expected is not null && Statuses.AnswerIn(row[_expected.Index]) is bool right
        && _outcomes.Any(field => AnswerOf(field, row[field.Index]) == !right);

    /// <summary>The bound in a cell such as ">5" or ">5 min"; NaN for any other cell.</summary>
    public double LowerBoundIn(Row row) =>
        row[_value.Index] is ['>', .. var rest] && TryValue(rest.Trim(), out double bound) && bound > 0
            ? bound
            : double.NaN;

    public Run Read(Row row)
    {
        Run run = ValueIn(row);
        if (_outcomes.Length == 0)
        {
            return run;
        }

        // A word in place of the time, or a timeout, says more than another column's "unknown".
        RunStatus status = double.IsNaN(run.Value) && run.Status != RunStatus.Other ? run.Status : RunStatus.Ok;
        foreach (Field field in _outcomes)
        {
            RunStatus said = StatusIn(row, field);
            status = said != RunStatus.Ok && status is RunStatus.Ok or RunStatus.Other ? said : status;
        }

        if (status == RunStatus.Ok && Cutoff is not null && run.Value < 0)
        {
            _sheet.Error(row, $"the running time {Words.Number(run.Value)} is negative.", "Correct it, or the status.");
        }

        // An unset failure flag does not prove success, so with flags alone a time at the cutoff is still a timeout.
        bool isVouchedFor = _outcomes.Any(field => field.Role != ColumnRole.Failure);
        status = status == RunStatus.Ok && !isVouchedFor ? run.Status : status;
        return run with { Status = IsWrong(row) ? RunStatus.Other : status };
    }

    private static bool? AnswerOf(Field field, string cell) => field.Role switch
    {
        ColumnRole.ExitCode => cell switch { "10" or "30" => true, "20" => false, _ => null },
        ColumnRole.Answer => Statuses.AnswerIn(cell),
        ColumnRole.Status when !Statuses.IsTruthValue(cell) => Statuses.AnswerIn(cell),
        _ => null,
    };

    /// <summary>The run that one cell describes, by a number or by a word such as "timeout" or ">300".</summary>
    private Run ValueIn(Row row)
    {
        string cell = row[_value.Index];
        if (!TryValue(cell, out double value))
        {
            return Statuses.InPlaceOfTime(cell) is RunStatus failure
                ? new Run(double.NaN, failure)
                : new Run(_sheet.Number(row, _value.Index), RunStatus.Other);
        }

        bool failed = !double.IsFinite(value) || (Cutoff is not null && value < 0);
        return new Run(
            double.IsFinite(value) ? value : double.NaN,
            value >= Cutoff ? RunStatus.Timeout : failed ? RunStatus.Other : RunStatus.Ok);
    }

    /// <summary>A cell's number in the scenario's unit, from the one that the cell or its heading names.</summary>
    private bool TryValue(string cell, out double value)
    {
        double? unit = _value.Heading.Seconds;
        bool isNumber = _sheet.TryNumber(cell, out value) || TryWithUnit(cell, out value, out unit);

        // Dividing by 1000 is exact where multiplying by 0.001 is not.
        value = Cutoff is null || unit is not double seconds ? value
            : seconds < Unit ? value / Math.Round(Unit / seconds)
            : value * Math.Round(seconds / Unit);
        return isNumber;
    }

    private bool TryWithUnit(string cell, out double value, out double? unit)
    {
        int letters = cell.Reverse().TakeWhile(char.IsLetter).Count();
        (value, unit) = (double.NaN, Cutoff is null ? null : Heading.UnitOf(cell[^letters..]));
        return unit is not null && letters < cell.Length && _sheet.TryNumber(cell[..^letters].TrimEnd(), out value);
    }

    private RunStatus StatusIn(Row row, Field field)
    {
        string cell = row[field.Index];
        bool isNumber = cell is [>= '0' and <= '9' or '-', ..] && Numeral.TryPlain(cell, out _);
        switch (field.Role)
        {
            case ColumnRole.ExitCode:
                return Statuses.OfExitCode(_sheet.Number(row, field.Index), _isZeroSuccess);
            case ColumnRole.Failure:
                bool holds = isNumber ? _sheet.Number(row, field.Index) != 0
                    : !Numeral.IsMissing(cell) && cell != "--" && Statuses.OfRun(cell) != RunStatus.Other;
                return holds ? field.Heading.Failure ?? RunStatus.Crash : RunStatus.Ok;
            case ColumnRole.Answer when isNumber || Statuses.AnswerIn(cell) is not null:
                return RunStatus.Ok;
        }

        string word = cell switch { "1.0" => "1", "0.0" => "0", _ => cell };
        if (!_statuses.TryGetValue(word, out RunStatus? status))
        {
            status = _statuses[word] = Statuses.OfRun(word);
        }

        if (status is null)
        {
            string remedy = Spelling.Suggest(cell, Statuses.AslibRunWords);
            _sheet.Error(row, $"{Words.Quote(cell)} is not a run's status.", remedy);
        }

        return status ?? RunStatus.Other;
    }
}
