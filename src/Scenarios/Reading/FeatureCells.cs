using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>
/// Reads a row of feature values, and makes NaN of the numbers that extractors write for "not computed".
/// </summary>
internal sealed class FeatureCells
{
    private const double NotComputed = -512;
    private const string Sentinel = "cgentropy";

    private static readonly string[] Statistics = ["mean", "coeffvariation", "min", "max", "entropy"];

    private readonly Sheet _sheet;
    private readonly int[] _columns;
    private readonly (int Entropy, int[] Step)[] _clauseGraphs;

    public FeatureCells(Sheet sheet, int[] columns)
    {
        (_sheet, _columns) = (sheet, columns);

        // Scenarios spell the feature CG_entropy, CG.entropy or BASE-CG-entropy.
        (int Index, string Key)[] keys = [.. columns.Select(column => Keyword.Of(sheet.Columns[column].Name)).Index()];
        ILookup<string, int> byKey = keys.ToLookup(feature => feature.Key, feature => feature.Index);
        _clauseGraphs =
        [
            .. keys.Where(feature => feature.Key.EndsWith(Sentinel, StringComparison.Ordinal))
                .DistinctBy(feature => feature.Key)
                .Select(entropy => (entropy.Index, ClauseGraphFeatures(entropy.Key[..^Sentinel.Length], byKey))),
        ];
    }

    public double[] Read(Row row)
    {
        double[] values = Array.ConvertAll(_columns, column => _sheet.Number(row, column));

        // When SATzilla's step CG runs out of time, only its entropy is -512. The other nine look like measurements.
        foreach ((int entropy, int[] step) in _clauseGraphs)
        {
            if (values[entropy] == NotComputed)
            {
                Array.ForEach(step, feature => values[feature] = double.NaN);
            }
        }

        return Array.ConvertAll(values, value => value == NotComputed || !double.IsFinite(value) ? double.NaN : value);
    }

    private static int[] ClauseGraphFeatures(string prefix, ILookup<string, int> byKey) =>
        [.. Statistics.SelectMany(name => byKey[$"{prefix}cg{name}"].Concat(byKey[$"{prefix}clustercoeff{name}"]))];
}
