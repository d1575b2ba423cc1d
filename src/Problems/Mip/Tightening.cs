namespace Selector.Problems.Mip;

/// <summary>
/// Takes large numbers out of a linear program's rows, and leaves its solutions as they are. An integer with a vast
/// range gets the bounds that the rows imply, a fixed one moves to the sides, a large M shrinks to what the other rows
/// allow (Savelsbergh, 1994), near multiples get a smaller base, and whole numbers lose their common divisor.
/// </summary>
internal static class Tightening
{
    private const double LeastGain = 1e3;
    private const double VastRange = 1e3;
    private const int MostLargeMsInARow = 8;

    /// <param name="model">The program.</param>
    /// <param name="cutoff">A cost. Solutions that cost more may be lost.</param>
    public static LinearModel Of(LinearModel model, double cutoff)
    {
        SparseMatrix rows = model.ByRows();
        var bounds = new ImpliedBounds(model, rows, cutoff);
        model = model with { Columns = [.. model.Columns.Select((column, number) => Bounded(column, number, bounds))] };
        var sides = new Row[model.Rows.Count];
        for (int row = 0; row < sides.Length; row++)
        {
            ReadOnlySpan<int> columns = rows.IndicesOf(row);
            Span<double> coefficients = rows.ValuesOf(row);
            Row own = WithoutFixed(model, columns, coefficients, model.Rows[row]);
            own = double.IsFinite(own.Lower) == double.IsFinite(own.Upper) ? own
                : double.IsFinite(own.Upper) ? own with { Upper = Shrink(columns, coefficients, 1, own.Upper) }
                : own with { Lower = -Shrink(columns, coefficients, -1, -own.Lower) };
            own = NearMultiples.Reduce(model, columns, coefficients, own);
            double step = WholeRows.StepOf(model, rows, row);
            sides[row] = step > 0 ? WholeRows.Reduce(coefficients, own, step) : own;
        }

        return model with { Rows = sides, Matrix = rows.Transposed(model.Columns.Count) };

        // Coefficient tightening of sign · sum ≤ side. A binary's big M shrinks to the power of two that just keeps the
        // row redundant when the binary switches it off. Returns the new side.
        double Shrink(ReadOnlySpan<int> columns, Span<double> coefficients, int sign, double side)
        {
            double least = LeastGain * Magnitudes.Of(coefficients).Smallest;
            for (int i = 0, tried = 0; i < columns.Length && tried < MostLargeMsInARow; i++)
            {
                double m = sign * coefficients[i];
                if (Math.Abs(m) < least || model.Columns[columns[i]] is not { IsInteger: true, Range: (0, 1) })
                {
                    continue;
                }

                tried++;
                double most = 0;
                for (int other = 0; other < columns.Length; other++)
                {
                    most -= other == i ? 0 : bounds.Least(columns[other], -sign * coefficients[other]);
                }

                double room = m > 0 ? Rounding.Cleaned(side - m, m) : side;
                double needed = most <= room ? 0 : Math.ScaleB(1, Math.ILogB(Math.Min(most - room, 1e300)) + 1);
                if (needed * LeastGain < Math.Abs(m))
                {
                    (coefficients[i], side) = (sign * Math.CopySign(needed, m), m > 0 ? room + needed : side);
                }
            }

            return side;
        }
    }

    private static Column Bounded(Column column, int number, ImpliedBounds bounds)
    {
        (double lower, double upper) = (Math.Ceiling(bounds.Least(number, 1)), Math.Floor(-bounds.Least(number, -1)));
        return column.IsInteger && column.Upper - column.Lower > VastRange && upper - lower is >= 0 and <= VastRange
            ? column with { Lower = lower + 0.0, Upper = upper + 0.0 }
            : column;
    }

    private static Row WithoutFixed(LinearModel model, ReadOnlySpan<int> columns, Span<double> coefficients, Row sides)
    {
        (ExactSum sum, double rounding) = (default, 0);
        for (int i = 0; i < columns.Length; i++)
        {
            if (model.Columns[columns[i]] is { IsInteger: true, Range: var (value, upper) } && value == upper)
            {
                sum = sum.Plus(coefficients[i], value);
                rounding += value == 0 ? 0 : Math.Abs(value) * Rounding.Of(coefficients[i]);
                coefficients[i] = 0;
            }
        }

        return sum.Size == 0 ? sides : new Row(Rest(sides.Lower), Rest(sides.Upper));

        // A new side that is within the file's rounding error of a whole number becomes that number.
        double Rest(double side) => sum.Below(side) is var rest
            && Math.Abs(rest - Math.Round(rest)) <= rounding + Rounding.OfSide(side)
                ? Math.Round(rest) + 0.0
                : rest;
    }
}
