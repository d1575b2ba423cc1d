using Selector.Scenarios;
using Selector.Selection.Storage;

namespace Selector.Selection;

/// <summary>
/// Turns feature values into the vectors that every learner works on. It drops columns that say nothing, fills in
/// missing values with the middle of the range, and scales to between 0 and 1. Features are heavy-tailed, so a value's
/// level is the mean of its quantile among the training values and of its place between their extremes on a log scale.
/// </summary>
internal sealed class Preparation
{
    private const int MostKnots = 65;
    private const int Unrounded = -1;
    private const float MissingLevel = 0.5f;

    private readonly int _decimals;
    private readonly Column[] _columns;

    private Preparation(int decimals, Column[] columns) => (_decimals, _columns) = (decimals, columns);

    /// <summary>The length of a prepared vector.</summary>
    public int Width => _columns.Length;

    /// <summary>For each place in a prepared vector, the feature that it comes from.</summary>
    public IEnumerable<int> Sources => _columns.Select(column => column.Source);

    public static Preparation Fit(Table<double> values)
    {
        List<Column> columns = [];
        for (int feature = 0; feature < values.Columns; feature++)
        {
            double[] known =
            [
                .. Enumerable.Range(0, values.Rows).Select(row => values[row, feature]).Where(double.IsFinite),
            ];
            Array.Sort(known);
            if (known.Length > 0 && known[0] < known[^1])
            {
                columns.Add(Column.Of(feature, known));
            }
        }

        return new Preparation(DecimalsOf(values), [.. columns]);
    }

    public static Preparation Read(DataReader reader, int features)
    {
        int decimals = reader.Whole();
        Column[] columns = reader.List(() =>
            new Column(reader.Whole(), reader.Array<double>(), reader.Array<float>()));
        DataReader.Require(decimals is >= Unrounded and <= 15, "the precision is out of range");
        DataReader.Require(
            columns.All(c => (uint)c.Source < features && c.Knots.Length > 0 && c.Knots.Length == c.Levels.Length),
            "a feature's scale is malformed");
        return new Preparation(decimals, columns);
    }

    /// <summary>The prepared vector; null if every value that it would hold is missing.</summary>
    public float[]? Apply(ReadOnlySpan<double> values)
    {
        var prepared = new float[Width];
        bool anyKnown = false;
        for (int i = 0; i < prepared.Length; i++)
        {
            double value = values[_columns[i].Source];
            anyKnown |= double.IsFinite(value);
            prepared[i] = double.IsFinite(value) ? _columns[i].LevelOf(Round(value, _decimals)) : MissingLevel;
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
    private sealed record Column(int Source, double[] Knots, float[] Levels)
    {
        public static Column Of(int source, double[] sorted)
        {
            int count = Math.Min(MostKnots, sorted.Length);
            var knots = Enumerable.Range(0, count)
                .GroupBy(i => sorted[(int)((long)i * (sorted.Length - 1) / (count - 1))])
                .Select(equal => (Value: equal.Key, Quantile: equal.Average() / (count - 1)))
                .ToArray();

            // Asinh is a logarithm that also takes 0 and negative values. It turns linear below the unit.
            double[] sizes = [.. knots.Select(knot => Math.Abs(knot.Value)).Where(size => size > 0).Order()];
            double unit = sizes[sizes.Length / 4];
            double[] logs = [.. knots.Select(knot => Math.Asinh(Math.Clamp(knot.Value / unit, -1e300, 1e300)))];
            double span = Math.Max(logs[^1] - logs[0], double.Epsilon);
            float[] levels = [.. knots.Select((knot, i) => (float)(knot.Quantile + ((logs[i] - logs[0]) / span)) / 2)];
            return new Column(source, [.. knots.Select(knot => knot.Value)], levels);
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
    }
}
