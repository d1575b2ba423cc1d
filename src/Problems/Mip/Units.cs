namespace Selector.Problems.Mip;

/// <summary>
/// Powers of two in which a linear program's numbers are of a moderate size. Scaling by them rounds nothing. A
/// solver's tolerances are absolute, so the units decide what it overlooks.
/// </summary>
/// <param name="Columns">Each column's scale factor: original value = scaled value · factor. An integer's is 1.</param>
/// <param name="Rows">What each row is divided by.</param>
/// <param name="Objective">What the objective is divided by.</param>
internal sealed record Units(double[] Columns, double[] Rows, double Objective)
{
    private const int Passes = 4;

    /// <summary>Geometric scaling of the continuous columns and their rows, anchored by the sides and bounds.</summary>
    public static Units Of(LinearModel model)
    {
        SparseMatrix rows = model.ByRows();
        double[] columnUnits = [.. model.Columns.Select(_ => 1.0)];
        double[] rowUnits = new double[model.Rows.Count];
        for (int pass = 0; pass <= Passes; pass++)
        {
            for (int row = 0; row < rowUnits.Length; row++)
            {
                rowUnits[row] =
                    Sizes(rows, row, own => model.Columns[own].IsInteger ? 0 : columnUnits[own]).GeometricMean;
            }

            for (int column = 0; column < columnUnits.Length && pass < Passes; column++)
            {
                columnUnits[column] = model.Columns[column].IsInteger ? 1
                    : 1 / Sizes(model.Matrix, column, own => 1 / rowUnits[own]).GeometricMean;
            }
        }

        Anchor(model, rows, columnUnits, rowUnits);
        columnUnits = Array.ConvertAll(columnUnits, PowerOfTwo);
        double objective = ObjectiveUnit(Magnitudes.Of(model.Columns.Select((own, j) => own.Cost * columnUnits[j])));
        return new Units(columnUnits, Array.ConvertAll(rowUnits, PowerOfTwo), objective);
    }

    /// <summary>Costs stay as they are unless some are tiny or all are huge.</summary>
    public static double ObjectiveUnit(Magnitudes costs) => PowerOfTwo(
        costs.IsEmpty ? 1
        : costs.Smallest < 1e-4 || costs.Largest < 1e-2 ? UnitOfSmall(costs)
        : costs.Largest > 1e9 ? UnitOfLarge(costs)
        : 1);

    /// <summary>The program in these units.</summary>
    public LinearModel Apply(LinearModel model)
    {
        double[] values = [.. model.Matrix.Values];
        for (int column = 0; column < Columns.Length; column++)
        {
            for (int entry = model.Matrix.Starts[column]; entry < model.Matrix.Starts[column + 1]; entry++)
            {
                values[entry] *= Columns[column] / Rows[model.Matrix.Indices[entry]];
            }
        }

        return model with
        {
            Columns =
            [
                .. model.Columns.Zip(Columns, (own, unit) => own with
                {
                    Cost = own.Cost * unit / Objective,
                    Lower = own.Lower / unit,
                    Upper = own.Upper / unit,
                }),
            ],
            Rows = [.. model.Rows.Zip(Rows, (own, unit) => new Row(own.Lower / unit, own.Upper / unit))],
            Matrix = model.Matrix with { Values = values },
            Constant = model.Constant / Objective,
        };
    }

    // Small numbers grow until the least is 1, or the greatest 10⁶. Large ones shrink until either is so.
    private static double UnitOfSmall(Magnitudes sizes) => Math.Min(1, Math.Max(sizes.Smallest, sizes.Largest / 1e6));

    private static double UnitOfLarge(Magnitudes sizes) => Math.Max(1, Math.Min(sizes.Smallest, sizes.Largest / 1e6));

    private static double PowerOfTwo(double size) => Math.ScaleB(1, Math.ILogB(size * Math.Sqrt(2)));

    private static Magnitudes Sizes(SparseMatrix matrix, int line, Func<int, double> factor)
    {
        Magnitudes sizes = Magnitudes.None;
        for (int entry = matrix.Starts[line]; entry < matrix.Starts[line + 1]; entry++)
        {
            sizes = sizes.With(matrix.Values[entry] * factor(matrix.Indices[entry]));
        }

        return sizes;
    }

    /// <summary>
    /// The coefficients leave one factor open for each block of continuous columns that rows connect. It is set by the
    /// sizes that sides, bounds and integers' coefficients suggest. Each size counts once, so that neither many large
    /// Ms nor a side of 10⁻¹⁶ decides.
    /// </summary>
    private static void Anchor(LinearModel model, SparseMatrix rows, double[] columnUnits, double[] rowUnits)
    {
        (bool[] hasColumn, bool[] hasRow) = (new bool[columnUnits.Length], new bool[rowUnits.Length]);
        for (int first = 0; first < hasColumn.Length; first++)
        {
            (List<int> block, List<int> blockRows, SortedSet<int> exponents) = ([], [], []);
            Reach(first);
            for (int next = 0; next < block.Count; next++)
            {
                Suggest(model.Columns[block[next]].Lower, columnUnits[block[next]]);
                Suggest(model.Columns[block[next]].Upper, columnUnits[block[next]]);
                foreach (int row in model.Matrix.IndicesOf(block[next]))
                {
                    Visit(row);
                }
            }

            int typical = exponents.Count == 0 ? 0 : exponents.ElementAt((exponents.Count - 1) / 3);
            block.ForEach(column => columnUnits[column] = Math.ScaleB(columnUnits[column], typical));
            blockRows.ForEach(row => rowUnits[row] = Math.ScaleB(rowUnits[row], typical));

            void Reach(int column)
            {
                block.AddRange(hasColumn[column] || model.Columns[column].IsInteger ? [] : [column]);
                hasColumn[column] = true;
            }

            void Suggest(double size, double unit) =>
                _ = size != 0 && double.IsFinite(size) && exponents.Add(Math.ILogB(size / unit));

            void Visit(int row)
            {
                for (int entry = rows.Starts[row]; entry < rows.Starts[row + 1] && !hasRow[row]; entry++)
                {
                    Reach(rows.Indices[entry]);
                    double shift = model.Columns[rows.Indices[entry]].IsInteger ? rows.Values[entry] : 0;
                    Suggest(model.Rows[row].Lower - shift, rowUnits[row]);
                    Suggest(model.Rows[row].Upper - shift, rowUnits[row]);
                }

                blockRows.AddRange(hasRow[row] ? [] : [row]);
                hasRow[row] = true;
            }
        }

        foreach (int row in Enumerable.Range(0, hasRow.Length).Where(row => !hasRow[row]))
        {
            rowUnits[row] = IntegerRowUnit(Magnitudes.Of(rows.ValuesOf(row)), model.Rows[row]);
        }
    }

    // Whole coefficients stay whole while solvers can hold them. An empty row is decided by the signs of its sides.
    private static double IntegerRowUnit(Magnitudes sizes, Row sides) =>
        sizes.IsEmpty ? Math.Min(1, Magnitudes.None.With(sides.Lower).With(sides.Upper).Smallest)
        : sizes.Smallest < 1 ? UnitOfSmall(sizes)
        : UnitOfLarge(sizes);
}
