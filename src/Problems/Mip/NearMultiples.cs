namespace Selector.Problems.Mip;

/// <summary>
/// Rows of integers whose coefficients are all nearly multiples of one number, as 5000002 and 10000003 are. HiGHS and
/// SCIP take them for such multiples, and may then both lose the optimum.
/// </summary>
internal static class NearMultiples
{
    private const int MostParts = 12;
    private const double Near = 1e-3;

    /// <summary>The most by which a coefficient of such a row misses its multiple; 0 for any other row.</summary>
    public static double MissIn(LinearModel model, ReadOnlySpan<int> columns, ReadOnlySpan<double> coefficients) =>
        BaseOf(model, columns, coefficients) is > 0 and double unit
            ? coefficients.ToArray().Max(value => Math.Abs(Math.IEEERemainder(value, unit)))
            : 0;

    /// <summary>
    /// With each coefficient as high · base + low, the sum is base · H + L. Where L stays within less than the base, H
    /// decides first and L second, and that is so for any base above L's range. This writes the row in whole numbers
    /// with the least such base, and gives its sides. It leaves any other row as it is.
    /// </summary>
    public static Row Reduce(LinearModel model, ReadOnlySpan<int> columns, Span<double> coefficients, Row sides)
    {
        double found = BaseOf(model, columns, coefficients);
        if (found == 0 || !coefficients.ToArray().Append(sides.Lower).Append(sides.Upper).All(IsDecimal))
        {
            return sides;
        }

        decimal[] values = Array.ConvertAll(coefficients.ToArray(), value => (decimal)value);
        decimal step = new(1, 0, 0, isNegative: false, values.Max(value => value.Scale));
        decimal unit = Math.Round((decimal)found / step) * step;
        decimal[] highs = Array.ConvertAll(values, value => Math.Round(value / unit));
        (decimal least, decimal most) = (0, 0);
        for (int i = 0; i < values.Length; i++)
        {
            (double lower, double upper) = model.Columns[columns[i]].Range;
            decimal low = values[i] - (highs[i] * unit);
            if (low != 0 && Math.Max(-lower, upper) > 1e6)
            {
                return sides;
            }

            (decimal one, decimal other) = low == 0 ? (0, 0) : (low * (decimal)lower, low * (decimal)upper);
            (least, most) = (least + Math.Min(one, other), most + Math.Max(one, other));
        }

        decimal small = most - least + step;
        bool Overflows(double side) => double.IsFinite(side) && Math.Abs(side) / (double)step > 1e27;
        if (small >= unit || Overflows(sides.Lower) || Overflows(sides.Upper))
        {
            return sides;
        }

        for (int i = 0; i < values.Length; i++)
        {
            coefficients[i] = (double)((values[i] + (highs[i] * (small - unit))) / step);
        }

        return new Row(-AtMost(-sides.Lower, -most, -least), AtMost(sides.Upper, least, most));

        // The greatest H that the side allows, and what it leaves for L there.
        double AtMost(double side, decimal leastLow, decimal mostLow)
        {
            decimal high = double.IsFinite(side) ? Math.Floor(((decimal)side - leastLow) / unit) : 0;
            return double.IsFinite(side)
                ? (double)Math.Floor(((high * small) + Math.Min((decimal)side - (high * unit), mostLow)) / step)
                : side;
        }
    }

    private static bool IsDecimal(double value) => double.IsInfinity(value) || value == 0
        || (Math.Abs(value) is > 1e-12 and < 1e20 && Rounding.HasDigits(value, 15) && Rounding.Of(value) == 0);

    /// <summary>The number of which the coefficients are nearly multiples, and not exactly; else 0.</summary>
    private static double BaseOf(LinearModel model, ReadOnlySpan<int> columns, ReadOnlySpan<double> coefficients)
    {
        var sizes = Magnitudes.Of(coefficients);
        for (int parts = 1; parts <= MostParts && sizes.Ratio is > 1 and < 1e3; parts++)
        {
            (double unit, double most) = (sizes.Smallest / parts, 0);
            for (int i = 0; i < columns.Length && most < Near * unit; i++)
            {
                double miss = Math.Abs(Math.IEEERemainder(coefficients[i], unit));
                most = model.Columns[columns[i]].IsInteger || coefficients[i] == 0 ? Math.Max(most, miss) : unit;
            }

            if (most < Near * unit)
            {
                return most > 1e-14 * sizes.Largest && !coefficients.ToArray().Any(Rounding.IsCutFraction) ? unit : 0;
            }
        }

        return 0;
    }
}
