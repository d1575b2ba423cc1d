using Selector.Scenarios;
using Selector.Selection.Storage;

namespace Selector.Selection;

/// <summary>
/// Turns feature values into the vectors that every learner works on. It drops constant columns, fills in missing
/// values with the middle of the range, and scales to between 0 and 1. Features are heavy-tailed, so a value's level is
/// the mean of its quantile among the training values and of its place between their extremes on a log scale.
/// </summary>
internal sealed class FeatureScaling
{
    private const int MostKnots = 65;
    private const int Unrounded = -1;
    private const float MissingLevel = 0.5f;

    private readonly int _decimals;
    private readonly ScaledFeature[] _columns;

    private FeatureScaling(int decimals, ScaledFeature[] columns) => (_decimals, _columns) = (decimals, columns);

    /// <summary>The length of a prepared vector.</summary>
    public int Width => _columns.Length;

    /// <summary>For each place in a prepared vector, the feature that it comes from.</summary>
    public IEnumerable<int> Sources => _columns.Select(column => column.Source);

    public static FeatureScaling Fit(Table<double> values)
    {
        List<ScaledFeature> columns = [];
        for (int feature = 0; feature < values.Columns; feature++)
        {
            double[] known =
            [
                .. Enumerable.Range(0, values.Rows).Select(row => values[row, feature]).Where(double.IsFinite),
            ];
            Array.Sort(known);
            if (known.Length > 0 && known[0] < known[^1])
            {
                columns.Add(ScaledFeature.Of(feature, known));
            }
        }

        return new FeatureScaling(DecimalsOf(values), [.. columns]);
    }

    public static FeatureScaling Read(DataReader reader, int features)
    {
        int decimals = reader.Whole();
        ScaledFeature[] columns = reader.List(() =>
            new ScaledFeature(reader.Whole(), reader.Array<double>(), reader.Array<float>()));
        DataReader.Require(decimals is >= Unrounded and <= 15, "the precision is out of range");
        DataReader.Require(
            columns.All(c => (uint)c.Source < features && c.Knots.Length > 0 && c.Knots.Length == c.Levels.Length),
            "a feature's scale is malformed");
        return new FeatureScaling(decimals, columns);
    }

    /// <summary>Each row as <see cref="Apply"/> prepares it.</summary>
    public float[]?[] ApplyToRows(Table<double> values) =>
        [.. Enumerable.Range(0, values.Rows).Select(row => Apply(values.Row(row)))];

    /// <summary>The prepared vector; null if every value that it would hold is missing.</summary>
    /// <param name="values">The features' values.</param>
    /// <param name="showsExcess">
    /// Whether a value beyond the training values goes on along the log scale, up to 1 below or above, and so shows in
    /// distances. If not, it gets the level of the extreme.
    /// </param>
    public float[]? Apply(ReadOnlySpan<double> values, bool showsExcess = false)
    {
        var prepared = new float[Width];
        bool anyKnown = false;
        for (int i = 0; i < prepared.Length; i++)
        {
            double value = values[_columns[i].Source];
            anyKnown |= double.IsFinite(value);
            prepared[i] = double.IsFinite(value) ? _columns[i].LevelOf(Round(value, _decimals)) : MissingLevel;
            prepared[i] += showsExcess && double.IsFinite(value) ? _columns[i].ExcessOf(Round(value, _decimals)) : 0;
        }

        return anyKnown ? prepared : null;
    }

    public void Write(DataWriter writer)
    {
        writer.Value(_decimals);
        writer.List(_columns, column =>
        {
            writer.Value(column.Source);
            writer.Array<double>(column.Knots);
            writer.Array<float>(column.Levels);
        });
    }

    // Some scenarios store 4 decimals, which makes 0 of many values. A new instance has to be rounded alike.
    private static int DecimalsOf(Table<double> values)
    {
        const int Fewest = 3, Most = 9;
        int decimals = Fewest;
        foreach (double value in values.Cells)
        {
            while (double.IsFinite(value) && Round(value, decimals) != value)
            {
                if (++decimals > Most)
                {
                    return Unrounded;
                }
            }
        }

        return decimals;
    }

    private static double Round(double value, int decimals) =>
        decimals == Unrounded ? value : Math.Round(value, decimals);

    /// <summary>A rising, piecewise linear map from a feature's values (the knots) to levels between 0 and 1.</summary>
    private sealed record ScaledFeature(int Source, double[] Knots, float[] Levels)
    {
        private Func<double, double> PlaceOf => field ??= LogScale(Knots);

        public static ScaledFeature Of(int source, double[] sorted)
        {
            int count = Math.Min(MostKnots, sorted.Length);
            var knots = Enumerable.Range(0, count)
                .GroupBy(i => sorted[(int)((long)i * (sorted.Length - 1) / (count - 1))])
                .Select(equal => (Value: equal.Key, Quantile: equal.Average() / (count - 1)))
                .ToArray();

            double[] values = [.. knots.Select(knot => knot.Value)];
            Func<double, double> placeOf = LogScale(values);
            return new ScaledFeature(
                source, values, [.. knots.Select(k => (float)(k.Quantile + placeOf(k.Value)) / 2)]);
        }

        /// <summary>How far a value lies beyond the extremes, in levels; 0 between them.</summary>
        public float ExcessOf(double value)
        {
            if (value >= Knots[0] && value <= Knots[^1])
            {
                return 0;
            }

            double place = PlaceOf(value);
            return double.IsNaN(place) ? 0 : (float)Math.Clamp((place - Math.Clamp(place, 0, 1)) / 2, -1, 1);
        }

        public float LevelOf(double value)
        {
            int found = Array.BinarySearch(Knots, value);
            int above = found >= 0 ? found : ~found;
            if (found >= 0 || above == 0 || above == Knots.Length)
            {
                return Levels[Math.Min(above, Knots.Length - 1)];
            }

            double share = (value - Knots[above - 1]) / (Knots[above] - Knots[above - 1]);
            return (float)double.Lerp(Levels[above - 1], Levels[above], double.IsFinite(share) ? share : 0);
        }

        /// <summary>Maps the first knot to 0 and the last to 1.</summary>
        private static Func<double, double> LogScale(double[] knots)
        {
            // Asinh is a logarithm that also takes 0 and negative values. It turns linear below the unit.
            List<double> sizes = [.. knots.Select(Math.Abs).Where(size => size > 0).Order()];
            double unit = sizes.Count > 0 ? sizes[sizes.Count / 4] : 1;
            double Log(double value) => Math.Asinh(Math.Clamp(value / unit, -1e300, 1e300));
            double span = Math.Max(Log(knots[^1]) - Log(knots[0]), double.Epsilon);
            return value => (Log(value) - Log(knots[0])) / span;
        }
    }
}
