using Selector.Foundation;

namespace Selector.Problems.Mip;

/// <summary>
/// Checks points for feasibility. A row's integer terms are added up exactly and moved to its side, so that a big M
/// widens no tolerance, and a row of whole numbers is checked exactly.
/// </summary>
/// <param name="model">The program.</param>
/// <param name="names">Its columns' names.</param>
/// <param name="unitOf">A column's scale factor, to which its tolerances are relative.</param>
internal sealed class Feasibility(LinearModel model, NameTable names, Func<int, double> unitOf)
{
    private const double Noise = 1e-9;
    private const double FarthestFromWhole = 1e-5;

    private readonly ILookup<int, Product> _products = model.Products.ToLookup(term => term.Row);
    private readonly ILookup<int, Indicator> _indicators = model.Indicators.ToLookup(own => own.Row);

    public SparseMatrix Rows { get; } = model.ByRows();

    /// <summary>The point with near-integers rounded, and with values just past a bound moved onto it.</summary>
    /// <param name="values">The point.</param>
    /// <param name="isForced">Whether to round and clamp every value, however far off.</param>
    public double[] Rounded(double[] values, bool isForced = false) => [.. values.Select((value, number) =>
    {
        Column column = model.Columns[number];
        double nearest = NearestValue(column, column.IsInteger ? Math.Round(value) : value);
        double reach = column.IsInteger ? FarthestFromWhole : Reach(number, nearest, Tolerance.Usual);
        return (isForced || Math.Abs(nearest - value) <= reach ? nearest : value) + 0.0;
    })];

    /// <summary>The point with 0 for each value that is below a share of its unit.</summary>
    public double[] WithoutNoise(double[] values, double share) => [.. values.Select((value, number) =>
        Math.Abs(value) <= share * unitOf(number) ? NearestValue(model.Columns[number], 0) is 0 ? 0 : value : value)];

    /// <summary>The first fault of a point; null if it holds.</summary>
    public Violation? FaultOf(double[] values, Tolerance tolerance) =>
        Enumerable.Range(0, values.Length).Select(column => OfColumn(column, values[column], tolerance))
            .Concat(Enumerable.Range(0, model.Rows.Count).Select(row => OfRow(row, values, tolerance)))
            .Concat(model.Sets.Select((set, number) => OfSet(set, number, values, tolerance)))
            .FirstOrDefault(fault => fault is not null);

    private static double NearestValue(Column column, double value)
    {
        double inRange = Math.Max(column.Range.Lower, Math.Min(value, column.Range.Upper));
        return column.IsSemiContinuous && Math.Abs(value) < Math.Abs(value - inRange) ? 0 : inRange;
    }

    private double Reach(int column, double bound, Tolerance tolerance) =>
        tolerance.Share * Math.Max(Math.Abs(bound), unitOf(column));

    private Violation? OfColumn(int number, double value, Tolerance tolerance)
    {
        Column column = model.Columns[number];
        double outside = Math.Abs(value - NearestValue(column, value));
        double fraction = column.IsInteger ? Math.Abs(value - Math.Round(value)) : 0;
        string? fault = !(outside <= (tolerance.RelaxesIntegers ? Reach(number, value, tolerance) : 0))
            ? $"out of its bounds by {Violation.Amount(outside)}"
            : fraction > (tolerance.RelaxesIntegers ? tolerance.Share : 0) ? "no whole number" : null;
        return fault is null ? null : new($"has a value for {Words.Quote(names[number])} that is {fault}");
    }

    private Violation? OfRow(int row, double[] values, Tolerance tolerance)
    {
        (ExactSum whole, double rest, double size) = (default, 0, 0);
        for (int entry = Rows.Starts[row]; entry < Rows.Starts[row + 1]; entry++)
        {
            (int column, double coefficient) = (Rows.Indices[entry], Rows.Values[entry]);
            Add(coefficient, values[column], model.Columns[column].IsInteger);
        }

        foreach (Product term in _products[row])
        {
            bool isWhole = model.Columns[term.First].IsInteger && model.Columns[term.Second].IsInteger;
            Add(term.Value, values[term.First] * values[term.Second], isWhole);
        }

        (double lower, double upper) = (whole.Below(model.Rows[row].Lower), whole.Below(model.Rows[row].Upper));
        if ((rest >= lower && rest <= upper) || IsSwitchedOff(row, values))
        {
            return null;
        }

        (double side, double left) = rest < lower ? (model.Rows[row].Lower, lower) : (model.Rows[row].Upper, upper);
        double miss = Math.Abs(rest - left);
        return miss <= Allowance(row, values, side, Math.Max(size, Math.Abs(left)), tolerance) ? null : new Violation(
            $"violates constraint {(model.RowName(row) is { } name ? Words.Quote(name) : Words.Number(row + 1))} "
            + $"by {Violation.Amount(miss)}",
            row);

        void Add(double coefficient, double value, bool isWhole) => (whole, rest, size) =
            isWhole && !tolerance.RelaxesIntegers
            ? (whole.Plus(coefficient, value), rest, size)
            : (whole, rest + (coefficient * value), Math.Max(size, Math.Abs(coefficient * value)));
    }

    private bool IsSwitchedOff(int row, double[] values) =>
        _indicators[row].Any(own => Math.Round(values[own.Column]) != own.Value);

    /// <summary>The violation that a row is allowed, given the magnitude of its continuous part.</summary>
    private double Allowance(int row, double[] values, double side, double size, Tolerance tolerance)
    {
        (double rounding, Magnitudes steps, double coarsest) = (Rounding.OfSide(side), Magnitudes.None, 0);
        for (int entry = Rows.Starts[row]; entry < Rows.Starts[row + 1]; entry++)
        {
            (int column, double coefficient) = (Rows.Indices[entry], Rows.Values[entry]);
            rounding += values[column] == 0 ? 0 : Math.Abs(values[column]) * Rounding.Of(coefficient);
            steps = steps.With(model.Columns[column].IsInteger ? 0 : coefficient * Math.Min(1, unitOf(column)));
            coarsest = Math.Max(coarsest, Math.Abs(coefficient * unitOf(column)));
        }

        // No solver gives the root of a quadratic row more exactly than its tolerance.
        double quadratic = _products[row].Select(term => Math.Abs(term.Value)).DefaultIfEmpty().Max();
        return tolerance.RelaxesIntegers ? tolerance.Share * Math.Max(size, Math.Max(coarsest, quadratic))
            : quadratic > 0 ? rounding + (2 * Tolerance.Usual.Share * Math.Max(size, quadratic))
            : steps.IsEmpty ? rounding
            : rounding + (Noise * steps.Smallest)
                + Math.Min(tolerance.Share * size, (tolerance.Steps * steps.Smallest) + (1e-13 * size));
    }

    private Violation? OfSet(OrderedSet set, int number, double[] values, Tolerance tolerance)
    {
        double zero = tolerance.RelaxesIntegers ? tolerance.Share : 0;
        int[] used = [.. set.Columns.Index().Where(own => Math.Abs(values[own.Item]) > zero).Select(own => own.Index)];
        return used.Length == 0 || used[^1] - used[0] < set.Type ? null : new Violation(
            $"violates special ordered set {number + 1}, in which {Words.Quote(names[set.Columns[used[0]]])} "
            + $"and {Words.Quote(names[set.Columns[used[^1]]])} are both not 0");
    }
}
