using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading.Columns;

/// <summary>
/// Infers each column's role in a table of runs: from the user's options, else from the heading if the cells agree,
/// else from the cells alone. A table has one run a row (long format) if a column names the solver. Otherwise the
/// solvers stand side by side (wide format), each with one column or several.
/// </summary>
internal sealed class RunLayout
{
    private const string Setting = "column";

    private readonly Sheet _sheet;
    private readonly DescribedMeasure _measure;
    private readonly Diagnostics _diagnostics;
    private readonly List<Field> _fields;

    private RunLayout(Sheet sheet, DescribedMeasure measure, Diagnostics diagnostics)
    {
        (_sheet, _measure, _diagnostics) = (sheet, measure, diagnostics);
        bool isAslib = sheet.PointIsDecimal && sheet.Find("runstatus") is int status
            && sheet.Columns[status].Categories.Length > 0 && sheet.Find("algorithm") is not null;
        CellSummary[] cells =
            isAslib ? [.. sheet.Columns.Select(CellSummary.Of)] : CellSummary.Of(sheet, diagnostics.Cancellation);
        _fields = [.. sheet.Columns.Select((column, index) => new Field(index, column, cells[index]))];
    }

    public IReadOnlyList<Field> Fields => _fields;

    private IEnumerable<Field> Open => _fields.Where(each => each.Role is null);

    /// <exception cref="InputException">Two readings are plausible, or none is.</exception>
    public static RunLayout Of(
        Sheet sheet,
        DescribedMeasure measure,
        NameIndex described,
        IReadOnlyDictionary<string, ColumnRole> named,
        Diagnostics diagnostics)
    {
        var layout = new RunLayout(sheet, measure, diagnostics);
        layout.Obey(named);
        layout.FindKeys();
        if (layout.With(ColumnRole.Solver) is null)
        {
            layout.DecideSideBySide(described);
        }
        else
        {
            layout.DecideOneRunARow();
        }

        layout.PassOverTheRest();
        diagnostics.Columns =
            layout._fields.ConvertAll(each => new ColumnUse(each.Title, each.Role!.Value, each.Solver));
        return layout;
    }

    public Field? With(ColumnRole role) => _fields.Find(field => field.Role == role);

    private static string Titles(IEnumerable<Field> fields) => Words.List([.. fields.Select(field => field.Title)]);

    private InputException Refusal(string cause, string remedy, string setting = Setting) =>
        new InputException(_sheet.File, _sheet.Columns[0].Line, cause, remedy).About(setting);

    private void Warn(string cause, string remedy) =>
        _diagnostics.Warn(_sheet.File, _sheet.Columns[0].Line, cause, remedy, Setting);

    private void Obey(IReadOnlyDictionary<string, ColumnRole> named)
    {
        foreach ((string name, ColumnRole role) in named)
        {
            // In a header of several rows, a name such as "cputime (s)" stands for that column of every solver.
            Predicate<Field>[] ways =
            [
                field => field.Title == name || field.Column.Name == name,
                field => Keyword.Of(field.Title) == Keyword.Of(name) || field.Heading.Keyword == Keyword.Of(name),
                field => Words.Number(field.Index + 1) == name,
            ];
            List<Field> meant = ways.Select(_fields.FindAll).FirstOrDefault(found => found.Count > 0) ?? throw Refusal(
                $"there is no column {Words.Quote(name)}.",
                Spelling.Suggest(name, _fields.ConvertAll(field => field.Title)));
            meant.ForEach(field => (field.Role, field.IsNamed) = (role, true));
        }
    }

    private void FindKeys()
    {
        IEnumerable<Field> shared = Open.Where(field => field.Solver is null);
        bool hasValue = shared.Any(field => field.Heading.IsValue || field.Heading.QualityRank is not null);
        Field? solver = With(ColumnRole.Solver)
            ?? shared.Where(field => field.Heading.Role == ColumnRole.Solver)
                .MinBy(field => field.Heading.Keyword == "algorithm" ? 0 : field.Heading.Keyword == "solver" ? 1 : 2)
            ?? shared.FirstOrDefault(field => hasValue && field.Heading.MayBeSolver && field.Cells.Words.Count > 0);
        solver?.Role = ColumnRole.Solver;

        // A heading such as "name" or "file" does not outweigh a first column that holds names.
        Field? first = shared.FirstOrDefault();
        Field? instance = With(ColumnRole.Instance)
            ?? shared.Where(field => field.Index == _sheet.InstanceColumn || first!.Cells.Words.Count == 0)
                .Where(field => field.Heading.InstanceRank is not null).MinBy(field => field.Heading.InstanceRank)
            ?? (first is { Cells: { HasFractions: true, Words.Count: 0 }, Column.Name.Length: > 0 } ? null : first);
        if (instance is null)
        {
            throw Refusal("no column names the instances.", "Add one, or say which it is, as in instance=NAME.");
        }

        (_sheet.InstanceColumn, _sheet.SolverColumn) = (instance.Index, solver?.Index);
        if (!instance.IsNamed)
        {
            NameColumns.ChooseMostDistinct(_sheet, _diagnostics);
        }

        _fields[_sheet.InstanceColumn].Role = ColumnRole.Instance;
        foreach (int alias in _sheet.AliasColumns)
        {
            _fields[alias].Role ??= ColumnRole.Ignore;
        }
    }

    private void DecideOneRunARow()
    {
        if (Open.Where(field => field.Column.Name.Length > 0).GroupBy(field => field.Column.Name)
            .FirstOrDefault(alike => alike.Count() > 1) is { } twice)
        {
            throw Refusal($"two columns are named {Words.Quote(twice.Key)}.", "Ignore one by its number.");
        }

        foreach (Field field in Open.Where(f => f.Heading.Role is ColumnRole.Configuration or ColumnRole.Repetition))
        {
            field.Role = field.Heading.Role;
        }

        ChooseValue(_fields, warns: true);
        new OutcomeColumns(_sheet, _diagnostics).Decide(_fields);

        // A last column of free text may hold unquoted separators. That is safe only if an outcome follows the time: a
        // stray separator before them then shifts a number into the outcome, which is reported.
        _sheet.EndsInRemark = _fields[^1] is { Role: null, Cells.Words.Count: > 0 }
            && _fields.Exists(field => field.TellsOutcome && field.Index > With(ColumnRole.Time)!.Index);
    }

    private void DecideSideBySide(NameIndex described)
    {
        if (Open.FirstOrDefault(field => field.Solver is null && described.Find(field.Column.Name) is null
            && field.Heading.Keyword is "runstatus" or "runtime" or "time") is { } ofOneRun)
        {
            string cause = $"its column {Words.Quote(ofOneRun.Title)} suggests one run a row, "
                + "but no column names the solver.";
            throw Refusal(cause, "Name that column \"solver\", or say which it is, as in solver=NAME.");
        }

        foreach (Field field in Open.Where(field => field.Solver is null))
        {
            field.Role = field.Heading switch
            {
                { Keyword: "repetition" } => ColumnRole.Repetition,
                { MayBeMeasure: true } when field.Cells.Words.Any(w => Heading.Of(w).IsValue) => ColumnRole.Measure,
                _ => null,
            };
        }

        SolverColumns.Assign(_fields, described, Warn);
        var outcomes = new OutcomeColumns(_sheet, _diagnostics);
        List<Field>[] solvers =
            [.. _fields.Where(field => field.Solver is not null).GroupBy(f => f.Solver, (_, own) => own.ToList())];
        foreach (List<Field> own in solvers)
        {
            ChooseValue(own, warns: own == solvers[0]);
            outcomes.Decide(own);
        }

        foreach (Field field in Open.Where(field => field.Solver is null && OutcomeColumns.HoldsAnswers(field)))
        {
            field.Role = With(ColumnRole.Expected) is null ? ColumnRole.Expected : null;
        }
    }

    /// <summary>Finds the time or the quality among the columns of one run.</summary>
    private void ChooseValue(List<Field> fields, bool warns)
    {
        switch (fields.FindAll(field => field.Role == ColumnRole.Time))
        {
            case [_]:
                return;
            case [_, _, ..] several:
                throw Refusal($"{Titles(several)} cannot all be the time.", "Name one.");
        }

        List<Field> open = fields.FindAll(field => field.Role is null && field.Column.Name.Length > 0);
        bool isTime = _measure.Objective == Objective.RunningTime;
        bool isByMeasure = _measure.Name is not null && (fields[0].Solver is null || open.Exists(IsTheMeasure));
        int? RankOf(Field field) => isByMeasure ? (IsTheMeasure(field) ? 0 : null)
            : isTime ? (int?)field.Heading.Clock
            : field.Heading.QualityRank;
        List<Field> ranked = [.. open.Where(field => RankOf(field) is not null).OrderBy(RankOf)];
        List<Field> best = ranked.Count > 0 || isByMeasure
            ? ranked.FindAll(field => RankOf(field) == RankOf(ranked[0]))
            : open.Count == 1 ? open : open.FindAll(MayBeValue);
        if (best.Count > 1 && best.FindAll(field => field.Column.Keyword is "runtime" or "time") is [_] plainest)
        {
            best = plainest;
        }

        (best is [Field only] ? only : throw NoValue(open, isByMeasure)).Role = ColumnRole.Time;
        if (warns && isTime && ranked.Count > 1)
        {
            string others = Titles(ranked.Except(best));
            Warn($"the times are those of {Titles(best)}, and not of {others}.", "For others, say time=NAME.");
        }

        static bool MayBeValue(Field field) =>
            field.Heading is { Role: null, IsStatistic: false } && field.Cells.Numbers.Count > 0;
    }

    private bool IsTheMeasure(Field field) =>
        Keyword.Of(_measure.Name!) is var name && (field.Column.Keyword == name || field.Heading.Keyword == name);

    private InputException NoValue(List<Field> open, bool isByMeasure)
    {
        List<string> names = open.ConvertAll(field => field.Title);
        return isByMeasure
            ? new InputException(
                _sheet.File,
                _sheet.Columns[0].Line,
                $"there is no column for the measure {Words.Quote(_measure.Name!)}.",
                Spelling.Suggest(_measure.Name!, names))
            : Refusal(
                "it is not clear which column holds the runs' results.",
                $"Name it as the measure. {Spelling.Suggest("", names)}",
                "measure");
    }

    private void PassOverTheRest()
    {
        bool isSideBySide = With(ColumnRole.Solver) is null;
        List<Field> rest = [.. Open];
        rest.ForEach(field => field.Role = ColumnRole.Ignore);
        foreach (Field field in rest.Where(field => field.Column.Name.Length == 0 && !field.Cells.IsStatuses))
        {
            _diagnostics.Warn(_sheet.File, field.Column.Line, $"column {field.Title} has no name, and is ignored.");
        }

        List<Field> telling = rest.FindAll(field => field.Cells.Varies && field.Heading.Clock is null
            && (field.Cells.IsStatuses || (field.Heading.HintsAtOutcome && !field.Cells.HasFractions)));
        if (telling.Count > 0)
        {
            Warn(
                $"a column that could bear on the outcome is passed over: {Titles(telling)}.",
                "If it does, give it a role, as in status=NAME; if not, say ignore=NAME.");
        }

        IEnumerable<Field> others =
            rest.Except(telling).Where(field => isSideBySide && field is { Solver: null, Column.Name: not "" });
        foreach (IGrouping<bool, Field> alike in others.GroupBy(field => field.Cells.Numbers.Count > 0))
        {
            string what = alike.Key ? "is taken to be no solver" : "holds no numbers";
            Warn($"a column that {what} is ignored: {Titles(alike)}.", "If it is a solver's, say time=NAME.");
        }
    }
}
