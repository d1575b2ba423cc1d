using Selector.Problems.Mip;

namespace Selector.Problems.OrTools;

/// <summary>
/// A program with some columns fixed at a point's values. They are left out, and so are the rows that hold no other.
/// </summary>
internal sealed class Subproblem
{
    private readonly double[] _point;
    private readonly List<int> _free;

    /// <param name="whole">The program.</param>
    /// <param name="point">A value for each column, within its bounds.</param>
    /// <param name="isFree">Whether a column may change.</param>
    public Subproblem(LinearModel whole, double[] point, Func<int, bool> isFree)
    {
        (_point, _free) = (point, [.. Enumerable.Range(0, point.Length).Where(isFree)]);
        double[] fixedPart = whole.Activities([.. point.Select((value, column) => isFree(column) ? 0 : value)]);
        var part = new LinearModelBuilder { Sense = whole.Sense };
        int[] places = new int[whole.Rows.Count];
        Array.Fill(places, -1);
        foreach (int column in _free)
        {
            int own = part.AddColumn(whole.Columns[column]);
            for (int entry = whole.Matrix.Starts[column]; entry < whole.Matrix.Starts[column + 1]; entry++)
            {
                int row = whole.Matrix.Indices[entry];
                places[row] = places[row] >= 0
                    ? places[row]
                    : part.AddRow(whole.Rows[row].Lower - fixedPart[row], whole.Rows[row].Upper - fixedPart[row]);
                part.Add(places[row], own, whole.Matrix.Values[entry]);
            }
        }

        Model = part.Build();
    }

    public LinearModel Model { get; }

    /// <summary>The point as one of this program.</summary>
    public double[] Start => [.. _free.Select(column => _point[column])];

    /// <summary>A solution of this program as one of the whole.</summary>
    public double[] Restore(double[] values)
    {
        double[] whole = [.. _point];
        for (int own = 0; own < _free.Count; own++)
        {
            whole[_free[own]] = Model.Columns[own].IsInteger ? Math.Round(values[own]) : values[own];
        }

        return whole;
    }
}
