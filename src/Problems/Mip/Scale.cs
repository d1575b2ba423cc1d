using System.Globalization;

namespace Selector.Problems.Mip;

/// <summary>The sizes of a program's numbers, by which a solver's tolerances may or may not decide it.</summary>
/// <param name="Smallest">The smallest coefficient of any row, without its sign.</param>
/// <param name="Largest">The largest.</param>
/// <param name="Spread">
/// The largest ratio of two coefficients in one row. In a row of integers, their greatest common divisor, or else the
/// remainder of near multiples, counts as a coefficient.
/// </param>
/// <param name="Reach">The largest ratio of a row's side to one of its coefficients, or of two costs.</param>
internal sealed record Scale(double Smallest, double Largest, double Spread, double Reach)
{
    public static Scale Of(LinearModel model)
    {
        var scale = new Scale(1, 1, 1, Magnitudes.Of(model.Columns.Select(column => column.Cost)).Ratio);
        SparseMatrix rows = model.ByRows();
        for (int row = 0; row < model.Rows.Count; row++)
        {
            Magnitudes own = Magnitudes.Of(rows.ValuesOf(row));
            double step = own.Ratio == 1 ? 0
                : WholeRows.StepOf(model, rows, row) is > 0 and double whole ? whole
                : NearMultiples.MissIn(model, rows.IndicesOf(row), rows.ValuesOf(row));
            Magnitudes sides = Magnitudes.None.With(model.Rows[row].Lower).With(model.Rows[row].Upper);
            scale = own.IsEmpty ? scale : new Scale(
                Math.Min(scale.Smallest, own.Smallest),
                Math.Max(scale.Largest, own.Largest),
                Math.Max(scale.Spread, own.With(step).Ratio),
                Math.Max(scale.Reach, sides.Largest / own.Smallest));
        }

        return scale;
    }

    /// <summary>Why a solver may be wrong on the program, as a clause; null within its range.</summary>
    /// <param name="tolerance">Its integrality and feasibility tolerance.</param>
    /// <param name="epsilon">The size up to which it takes a number for 0.</param>
    public string? Beyond(double tolerance, double epsilon) =>
        Spread * tolerance >= 0.1 ? $"a row's numbers span a factor of {Short(Spread)}"
        : Smallest <= epsilon ? $"it has a coefficient of {Short(Smallest)}"
        : Reach * epsilon >= 1e3 ? $"its sides or costs span a factor of {Short(Reach)}"
        : null;

    public static string Short(double value) => value.ToString("0.#e0", CultureInfo.InvariantCulture);
}

/// <summary>The least and the greatest size among some numbers. Zeros and infinities have none.</summary>
internal readonly record struct Magnitudes(double Smallest, double Largest)
{
    public static Magnitudes None => new(double.PositiveInfinity, 0);

    public bool IsEmpty => Largest == 0;

    public double Ratio => IsEmpty ? 1 : Largest / Smallest;

    public double GeometricMean => IsEmpty ? 1 : Math.Sqrt(Smallest) * Math.Sqrt(Largest);

    public static Magnitudes Of(IEnumerable<double> values) => values.Aggregate(None, (all, value) => all.With(value));

    public static Magnitudes Of(ReadOnlySpan<double> values)
    {
        Magnitudes all = None;
        foreach (double value in values)
        {
            all = all.With(value);
        }

        return all;
    }

    public Magnitudes With(double value) => value == 0 || !double.IsFinite(value)
        ? this
        : new(Math.Min(Smallest, Math.Abs(value)), Math.Max(Largest, Math.Abs(value)));

    public bool AreWithin(double least, double most) => Smallest >= least && Largest <= most;
}
