using Selector.Problems.OrTools;

namespace Selector.Problems.Mip;

/// <summary>Keeps a point's discrete choices, and solves the linear program that is left.</summary>
internal static class Repair
{
    /// <summary>
    /// Optimal with the values, or infeasible where the choices allow none. Null if it cannot be told in a second or
    /// so, or if what is left is not linear.
    /// </summary>
    /// <param name="model">The program.</param>
    /// <param name="point">With whole integers, and each other value within its bounds.</param>
    public static Claim? Of(LinearModel model, double[] point)
    {
        if (model.Products.Count > 0 || model.Columns.All(column => column.IsInteger))
        {
            return null;
        }

        var scaled = new ScaledProgram(Rest(model, point));
        return HighsSearch.SolveLinear(scaled.Model, seconds: 1) is { } solved ? scaled.Restore(solved) : null;
    }

    /// <summary>
    /// The linear program with the point's integers, indicators, sets and semi-continuous choices fixed.
    /// </summary>
    public static LinearModel Rest(LinearModel model, double[] point)
    {
        HashSet<int> zeros = [.. model.Sets.SelectMany(set => set.Columns.Except(Window(set, point)))];
        HashSet<int> off = [.. model.Indicators.Where(own => point[own.Column] != own.Value).Select(own => own.Row)];
        var free = new Row(double.NegativeInfinity, double.PositiveInfinity);
        return new LinearModel(
            [.. model.Columns.Select(Chosen)],
            [.. model.Rows.Select((row, number) => off.Contains(number) ? free : row)],
            model.Matrix)
        { Sense = model.Sense };

        Column Chosen(Column column, int number)
        {
            bool isZero = zeros.Contains(number) || (column.IsSemiContinuous && point[number] == 0);
            (double lower, double upper) =
                isZero ? (0, 0) : column.IsInteger ? (point[number], point[number]) : column.Range;
            return column with { Lower = lower, Upper = upper, IsSemiContinuous = false };
        }
    }

    /// <summary>The one (SOS1) or two (SOS2) adjoining columns with the largest sum of absolute values.</summary>
    private static IEnumerable<int> Window(OrderedSet set, double[] point) => Enumerable.Range(0, set.Columns.Count)
        .Select(first => set.Columns.Skip(first).Take(set.Type))
        .MaxBy(window => window.Sum(column => Math.Abs(point[column]))) ?? [];
}
