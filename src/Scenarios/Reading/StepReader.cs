using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>Reads what each feature step cost on each instance, and how it ended.</summary>
internal sealed class StepReader(StepGraph graph, InstanceJoin join, Findings findings)
{
    private static readonly string[] StatusWords =
        ["ok", "timeout", "memout", "presolved", "crash", "other", "unknown"];

    private int Steps => graph.Steps.Length;

    public Table<double> Costs(Sheet sheet)
    {
        sheet.CheckSize(join.Count, Steps, "step");
        (int Column, int Step)[] columns = Match(sheet, "they count as free.");
        long? firstNegative = null;
        double Cost(Row row, int column)
        {
            double cost = sheet.Number(row, column);
            firstNegative ??= cost < 0 ? row.Line : null;
            return cost >= 0 && double.IsFinite(cost) ? cost : double.NaN;
        }

        int[] read = [.. columns.Select(column => column.Column)];
        Table<double> means = join.Means(
            sheet, read, row => Array.ConvertAll(read, column => Cost(row, column)), "their features count as free.");
        if (firstNegative is not null)
        {
            findings.Warn(sheet.File, firstNegative, "a negative cost counts as 0, here and wherever else it occurs.");
        }

        ILookup<int, int> parts = Enumerable.Range(0, columns.Length).ToLookup(part => columns[part].Step);
        return new Table<double>(
            join.Count, Steps, (i, step) => parts[step].Sum(part => double.IsNaN(means[i, part]) ? 0 : means[i, part]));
    }

    public Table<StepStatus> Statuses(Sheet sheet, Table<StepStatus> implied)
    {
        (int Column, int Step)[] columns = Match(sheet, "their values show whether they ended well.");
        var recorded = new StepStatus?[join.Count * Steps];
        foreach ((int? instance, Row row) in join.Rows(sheet, "their values show whether the steps ended well."))
        {
            foreach ((int column, int step) in columns)
            {
                StepStatus status = StatusIn(sheet, row, column);
                if (instance is int i)
                {
                    ref StepStatus? cell = ref recorded[(i * Steps) + step];
                    cell = cell is StepStatus earlier && Precedence(earlier) >= Precedence(status) ? earlier : status;
                }
            }
        }

        return new Table<StepStatus>(join.Count, Steps, (i, step) => recorded[(i * Steps) + step] ?? implied[i, step]);
    }

    /// <summary>Where no status is recorded, a step ended well if it gave any value.</summary>
    public Table<StepStatus> ImpliedStatuses(RecordedFeatures features)
    {
        var index = new NameIndex(features.Names);
        int[][] provided = [.. graph.Steps.Select(step => step.Provides.Select(f => index.Find(f)!.Value).ToArray())];
        return new Table<StepStatus>(join.Count, Steps, (i, step) =>
            provided[step].Length == 0 || provided[step].Any(feature => !double.IsNaN(features.Values[i, feature]))
                ? StepStatus.Ok
                : StepStatus.Unknown);
    }

    // Of several records for one step, the one that delivered most stands.
    private static int Precedence(StepStatus status) =>
        status switch { StepStatus.Presolved => 3, StepStatus.Ok => 2, StepStatus.Unknown => 0, _ => 1 };

    private static StepStatus StatusIn(Sheet sheet, Row row, int column)
    {
        StepStatus? status = Reading.Statuses.OfStep(row[column]);
        if (status is null)
        {
            sheet.Error(
                row, $"{Words.Quote(row[column])} is not a step's status.", Spelling.Suggest(row[column], StatusWords));
        }

        return status ?? StepStatus.Unknown;
    }

    private (int Column, int Step)[] Match(Sheet sheet, string withoutColumn)
    {
        var index = new NameIndex([.. graph.Steps.Select(step => step.Name)]);
        List<(int Column, int Step)> matched = [];
        foreach (int column in sheet.DataColumns())
        {
            (string name, long line) = sheet.Columns[column];
            if ((graph.IsImplied ? 0 : index.Find(name)) is int step)
            {
                matched.Add((column, step));
            }
            else
            {
                string cause = $"step {Words.Quote(name)} is not in description.txt.";
                findings.Error(sheet.File, line, cause, Spelling.Suggest(name, index.Names));
            }
        }

        string[] absent = [.. index.Names.Except(matched.Select(column => index.Names[column.Step]))];
        if (absent.Length > 0)
        {
            findings.Warn(sheet.File, null, $"it has no column for the steps {Words.List(absent)}; {withoutColumn}");
        }

        return [.. matched];
    }
}
