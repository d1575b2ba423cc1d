namespace Selector.Problems.Mip;

/// <summary>
/// Bounds that every solution keeps, found by propagation over the rows. They are rounded generously outwards, and
/// may pass 10²⁰.
/// </summary>
internal sealed class ImpliedBounds
{
    private const int MostRounds = 30;
    private const long MostEntriesVisited = 20_000_000;
    private const double Margin = 1e-5;

    private readonly LinearModel _model;
    private readonly double[] _lower;
    private readonly double[] _upper;

    /// <param name="model">The program.</param>
    /// <param name="rows">Its matrix by rows.</param>
    /// <param name="cutoff">A cost. The bounds hold only for solutions that cost no more.</param>
    public ImpliedBounds(LinearModel model, SparseMatrix rows, double cutoff = double.PositiveInfinity)
    {
        int[] priced = [.. Enumerable.Range(0, model.Columns.Count).Where(column => model.Columns[column].Cost != 0)];
        double[] costs = Array.ConvertAll(priced, column => model.Columns[column].Cost);
        _model = model;
        _lower = [.. model.Columns.Select(column => column.Hull.Lower)];
        _upper = [.. model.Columns.Select(column => column.Hull.Upper)];
        HashSet<int> notLinear = [.. model.Indicators.Select(own => own.Row), .. model.Products.Select(own => own.Row)];
        long rounds = Math.Clamp(MostEntriesVisited / (rows.Values.Length + 1), 2, MostRounds);
        for (bool hasMoved = true; hasMoved && rounds-- > 0;)
        {
            hasMoved = Propagate(priced, costs, model.Sign, cutoff - (model.Sign * model.Constant));
            foreach (int row in Enumerable.Range(0, model.Rows.Count).Where(row => !notLinear.Contains(row)))
            {
                hasMoved |= Propagate(rows.IndicesOf(row), rows.ValuesOf(row), 1, model.Rows[row].Upper);
                hasMoved |= Propagate(rows.IndicesOf(row), rows.ValuesOf(row), -1, -model.Rows[row].Lower);
            }
        }
    }

    /// <summary>Whether the bounds prove that the objective is bounded.</summary>
    public bool BoundObjective => _model.Products.All(term => term.Row != Product.Objective)
        && _model.Columns.Index().All(own => double.IsFinite(Least(own.Index, _model.Sign * own.Item.Cost)));

    /// <summary>The least value of a term.</summary>
    public double Least(int column, double coefficient) =>
        coefficient == 0 ? 0 : coefficient * (coefficient > 0 ? _lower[column] : _upper[column]);

    /// <summary>
    /// Tightens the bounds from sign · sum ≤ side. True if one has moved; moves under 5% are ignored.
    /// </summary>
    private bool Propagate(ReadOnlySpan<int> columns, ReadOnlySpan<double> coefficients, int sign, double side)
    {
        (double least, double size, int open, bool hasMoved) = (0, Math.Abs(side), 0, false);
        for (int i = 0; i < columns.Length && double.IsFinite(side); i++)
        {
            double term = Least(columns[i], sign * coefficients[i]);
            (least, size, open) =
                double.IsFinite(term) ? (least + term, size + Math.Abs(term), open) : (least, size, open + 1);
        }

        for (int i = 0; i < columns.Length && double.IsFinite(side) && open <= 1; i++)
        {
            (int column, double coefficient) = (columns[i], sign * coefficients[i]);
            double term = Least(column, coefficient);
            if (open == 0 || !double.IsFinite(term))
            {
                double bound = (side - least + (open == 0 ? term : 0) + (Margin * size)) / coefficient;
                hasMoved |= Narrow(ref (coefficient > 0 ? _upper : _lower)[column], bound, Math.Sign(coefficient));
            }
        }

        return hasMoved;

        static bool Narrow(ref double old, double bound, int direction)
        {
            bool isBetter = direction * (old - bound) > 0.05 * Math.Abs(bound);
            old = isBetter ? bound : old;
            return isBetter;
        }
    }
}
