using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>
/// Reads a row of feature values, and makes NaN of the numbers that extractors write for "not computed".
/// </summary>
internal sealed class FeatureCells
{
    private const double NotComputed = -512;
    private const string Entropy = "cgentropy";

    private static readonly string[] Statistics = ["mean", "coeffvariation", "min", "max", "entropy"];

    private readonly Sheet _sheet;
    private readonly List<int> _columns;
    private readonly List<NameIndex?> _categories;
    private readonly List<ClauseGraphStep> _clauseGraphs = [];

    public FeatureCells(Sheet sheet, List<int> columns, Diagnostics diagnostics)
    {
        (_sheet, _columns) = (sheet, columns);
        List<ColumnHeader> features = columns.ConvertAll(column => sheet.Columns[column]);
        _categories = features.ConvertAll(feature => feature.IsCategorical ? new NameIndex(feature.Categories) : null);
        if (features.FindAll(feature => feature.IsCategorical) is [ColumnHeader first, ..] categorical)
        {
            string names = Words.List(categorical.ConvertAll(feature => feature.Name));
            diagnostics.Warn(
                sheet.File, first.Line, $"the categories of {names} count as 0, 1, 2 and so on, as listed.");
        }

        // Scenarios spell the feature CG_entropy, CG.entropy or BASE-CG-entropy.
        for (int i = 0; i < features.Count; i++)
        {
            if (features[i].Keyword.EndsWith(Entropy, StringComparison.Ordinal))
            {
                _clauseGraphs.Add(new(i, ClauseGraphFeatures(features, features[i].Keyword[..^Entropy.Length])));
            }
        }
    }

    public double[] Read(Row row)
    {
        double[] values = new double[_columns.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = _categories[i]?.Find(row[_columns[i]]) ?? _sheet.Number(row, _columns[i]);
        }

        // When SATzilla's step CG runs out of time, only its entropy is -512. The other nine look like measurements.
        foreach (ClauseGraphStep step in _clauseGraphs)
        {
            if (values[step.Entropy] == NotComputed)
            {
                step.Features.ForEach(feature => values[feature] = double.NaN);
            }
        }

        foreach (ref double value in values.AsSpan())
        {
            value = value == NotComputed || !double.IsFinite(value) ? double.NaN : value;
        }

        return values;
    }

    private static List<int> ClauseGraphFeatures(List<ColumnHeader> features, string prefix)
    {
        HashSet<string> keywords =
            [.. Statistics.SelectMany(name => new[] { $"{prefix}cg{name}", $"{prefix}clustercoeff{name}" })];
        return [.. Enumerable.Range(0, features.Count).Where(i => keywords.Contains(features[i].Keyword))];
    }

    private sealed record ClauseGraphStep(int Entropy, List<int> Features);
}
