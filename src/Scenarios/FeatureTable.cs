using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Scenarios.Reading;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios;

/// <summary>The feature values of some instances, without any runs.</summary>
/// <param name="Instances">The rows' names, in the file's order.</param>
/// <param name="Features">The columns' names.</param>
/// <param name="Values">NaN where one is missing.</param>
[Experimental(Seam.Id)]
public sealed record FeatureTable(
    IReadOnlyList<string> Instances, IReadOnlyList<string> Features, Table<double> Values)
{
    /// <summary>
    /// Reads a CSV file with a header and a row for each instance, or ASlib's <c>feature_values.arff</c>.
    /// </summary>
    /// <param name="path">The file, or <c>-</c> for CSV on standard input.</param>
    /// <param name="warn">Hears of everything that was handled, but may not be what the user meant.</param>
    /// <exception cref="InputException">The first fault in the file.</exception>
    public static FeatureTable Read(string path, Action<Problem>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var diagnostics = new Diagnostics();
        FeatureTable? table = diagnostics.Attempt(() => From(Sheet.Read(path, diagnostics), diagnostics));
        diagnostics.Conclude(warn);
        return table!;
    }

    private static FeatureTable From(Sheet sheet, Diagnostics diagnostics)
    {
        List<int> columns = sheet.ValueColumns();
        var cells = new FeatureCells(sheet, columns, diagnostics);
        List<string> instances = [];
        List<double> values = [];
        foreach (Row row in sheet.Rows())
        {
            instances.Add(row[sheet.InstanceColumn]);
            sheet.CheckSize(instances.Count, columns.Count, "feature");
            values.AddRange(cells.Read(row));
        }

        return instances.Count == 0
            ? throw new InputException(sheet.File, null, "it holds no instances.", "Add rows below the header.")
            : new FeatureTable(
                instances,
                columns.ConvertAll(column => sheet.Columns[column].Name),
                new Table<double>(instances.Count, columns.Count, [.. values]));
    }
}
