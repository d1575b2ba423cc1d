using Selector.Foundation;
using Selector.Scenarios.Reading.Columns;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>
/// Joins the rows of the other tables to the instances of the runs, by name, and says what does not match.
/// </summary>
/// <param name="instances">Empty where the runs could not be read: the other tables are then only checked.</param>
/// <param name="diagnostics">Hears of the rows and instances that find no partner.</param>
internal sealed class InstanceJoin(IReadOnlyList<string> instances, Diagnostics diagnostics)
{
    private readonly NameIndex _index = new(instances);

    /// <inheritdoc cref="RunTable.Aliases"/>
    public Dictionary<string, string> Aliases { get; init; } = [];

    public int Count => instances.Count;

    public string this[int instance] => instances[instance];

    /// <summary>The sheet, set to take the instances from the column that matches the runs.</summary>
    public Sheet Aligned(Sheet sheet)
    {
        NameColumns.ChooseMatching(sheet, Find);
        return sheet;
    }

    /// <summary>Each row with its instance.</summary>
    /// <param name="sheet">The table.</param>
    /// <param name="withoutRow">What happens to an instance that the table lacks, as the end of a sentence.</param>
    public IEnumerable<(int? Instance, Row Row)> Rows(Sheet sheet, string withoutRow)
    {
        bool[] seen = new bool[Count];
        List<Mention> strangers = [];
        foreach (Row row in sheet.Rows())
        {
            string name = row[sheet.InstanceColumn];
            int? instance = Find(name) ?? _index.Find(name, sheet.File, diagnostics);
            if (instance is int known)
            {
                seen[known] = true;
            }
            else
            {
                strangers.Add(new Mention(name, row.Line));
            }

            yield return (instance, row);
        }

        if (Count > 0)
        {
            Report(sheet.File, [.. instances.Where((_, i) => !seen[i])], strangers, withoutRow);
        }
    }

    /// <summary>The mean of each instance's rows, column by column; NaN where it has no value.</summary>
    public Table<double> Means(Sheet sheet, int columns, Func<Row, double[]> read, string withoutRow)
    {
        sheet.CheckSize(Count, columns, "column");
        double[] means = new double[Count * columns];
        int[] counts = new int[means.Length];
        bool isRepeated = false;
        foreach ((int? instance, Row row) in Rows(sheet, withoutRow))
        {
            double[] values = read(row);
            for (int c = 0; instance is int i && c < columns; c++)
            {
                int cell = (i * columns) + c;
                if (!double.IsNaN(values[c]))
                {
                    int n = ++counts[cell];
                    means[cell] = n == 1 ? values[c] : means[cell] + ((values[c] / n) - (means[cell] / n));
                    isRepeated |= n > 1;
                }
            }
        }

        for (int cell = 0; cell < means.Length; cell++)
        {
            means[cell] = counts[cell] > 0 ? means[cell] : double.NaN;
        }

        if (isRepeated)
        {
            diagnostics.Warn(sheet.File, null, "some instances have several rows; the mean stands for them.");
        }

        return new Table<double>(Count, columns, means);
    }

    private int? Find(string name) =>
        _index.Find(name) ?? (Aliases.TryGetValue(name, out string? known) ? _index.Find(known) : null);

    private void Report(string file, string[] lacking, List<Mention> strangers, string withoutRow)
    {
        if (lacking.Length == Count && strangers is [Mention first, ..])
        {
            string cause = $"none of its instances has runs: it has {Words.Quote(first.Name)}, "
                + $"and the runs have {Words.Quote(instances[0])}.";
            throw new InputException(file, first.Line, cause, "Name the instances alike in both files.");
        }

        if (lacking.Length > 0)
        {
            string cause = $"there is no row for {Words.Count(lacking.Length, "instance")} ({Words.List(lacking)}); ";
            diagnostics.Warn(file, null, cause + withoutRow);
        }

        if (strangers.Count > 0)
        {
            string[] names = [.. strangers.Select(stranger => stranger.Name).Distinct()];
            string cause = $"there are no runs for {Words.Count(names.Length, "instance")} ({Words.List(names)}); "
                + "such rows are ignored.";
            diagnostics.Warn(file, strangers[0].Line, cause);
        }
    }
}
