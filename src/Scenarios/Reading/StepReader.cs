using Selector.Foundation;
using Selector.Scenarios.Reading.Columns;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>Reads what each feature step cost on each instance, and how it ended.</summary>
internal sealed class StepReader(StepGraph graph, InstanceJoin join, Diagnostics diagnostics)
{
    private int Steps => graph.Steps.Length;

    /// <param name="sheet">The table.</param>
    /// <param name="unit">The scenario's unit of time in seconds, to which one in a heading is converted.</param>
    public Table<double> Costs(Sheet sheet, double unit)
    {
        List<int> times = graph.IsImplied ? CostColumns.In(sheet, diagnostics) : sheet.DataColumns();
        List<StepColumn> columns = Match(sheet, times, "they count as free.");
        double[] factors = [.. columns.Select(own => Heading.Of(sheet.Columns[own.Column].Name).Seconds / unit ?? 1)];
        long? firstNegative = null;
        double[] CostsIn(Row row)
        {
            double[] costs = new double[columns.Count];
            for (int i = 0; i < costs.Length; i++)
            {
                double cost = factors[i] * sheet.Number(row, columns[i].Column);
                firstNegative ??= cost < 0 ? row.Line : null;
                costs[i] = cost >= 0 && double.IsFinite(cost) ? cost : double.NaN;
            }

            return costs;
        }

        Table<double> means = join.Means(sheet, columns.Count, CostsIn, "their features count as free.");
        if (firstNegative is not null)
        {
            diagnostics.Warn(
                sheet.File, firstNegative, "a negative cost counts as 0, here and wherever else it occurs.");
        }

        return SumsByStep(means, columns);
    }

    public Table<StepStatus> Statuses(Sheet sheet, Table<StepStatus> implied)
    {
        List<StepColumn> columns = Match(sheet, sheet.DataColumns(), "their values show whether they ended well.");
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
    public Table<StepStatus> ImpliedStatuses(FeatureColumns features)
    {
        var index = new NameIndex(features.Names);
        bool GaveValue(int instance, FeatureStep step) => step.Provides.Count == 0
            || step.Provides.Any(feature => !double.IsNaN(features.Values[instance, index.Find(feature)!.Value]));
        return new Table<StepStatus>(
            join.Count, Steps, (i, step) => GaveValue(i, graph.Steps[step]) ? StepStatus.Ok : StepStatus.Unknown);
    }

    private Table<double> SumsByStep(Table<double> costs, List<StepColumn> columns)
    {
        double[] sums = new double[join.Count * Steps];
        for (int instance = 0; instance < join.Count; instance++)
        {
            for (int i = 0; i < columns.Count; i++)
            {
                sums[(instance * Steps) + columns[i].Step] += double.IsNaN(costs[instance, i]) ? 0 : costs[instance, i];
            }
        }

        return new Table<double>(join.Count, Steps, sums);
    }

    // Of several records for one step, the highest counts.
    private static int Precedence(StepStatus status) =>
        status switch { StepStatus.Presolved => 3, StepStatus.Ok => 2, StepStatus.Unknown => 0, _ => 1 };

    private static StepStatus StatusIn(Sheet sheet, Row row, int column)
    {
        StepStatus? status = Reading.Statuses.OfStep(row[column]);
        if (status is null)
        {
            string remedy = Spelling.Suggest(row[column], Reading.Statuses.AslibStepWords);
            sheet.Error(row, $"{Words.Quote(row[column])} is not a step's status.", remedy);
        }

        return status ?? StepStatus.Unknown;
    }

    private List<StepColumn> Match(Sheet sheet, List<int> columns, string withoutColumn)
    {
        var index = new NameIndex([.. graph.Steps.Select(step => step.Name)]);
        List<StepColumn> matched = [];
        foreach (int column in columns)
        {
            (string name, long line) = sheet.Columns[column];
            if ((graph.IsImplied ? 0 : index.Find(name)) is int step)
            {
                matched.Add(new StepColumn(column, step));
            }
            else
            {
                string cause = $"step {Words.Quote(name)} is not in description.txt.";
                diagnostics.Error(sheet.File, line, cause, Spelling.Suggest(name, index.Names));
            }
        }

        string[] absent = [.. index.Names.Except(matched.Select(column => index.Names[column.Step]))];
        if (absent.Length > 0)
        {
            diagnostics.Warn(sheet.File, null, $"it has no column for the steps {Words.List(absent)}; {withoutColumn}");
        }

        return matched;
    }

    private sealed record StepColumn(int Column, int Step);
}
