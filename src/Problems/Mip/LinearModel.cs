namespace Selector.Problems.Mip;

/// <summary>What a program has beyond linear rows and narrow semi-continuous variables.</summary>
[Flags]
internal enum Extensions
{
    None = 0,
    Sos = 1,
    Indicators = 2,
    Quadratic = 4,

    /// <summary>A semi-continuous variable that only a large M could make linear.</summary>
    WideSemiContinuous = 8,

    /// <summary>Anything else that some solver's files have, such as cones or piecewise linear functions.</summary>
    Others = 16,
}

/// <summary>A variable of a program.</summary>
internal sealed record Column
{
    public double Cost { get; set; }

    public double Lower { get; set; }

    public double Upper { get; set; } = double.PositiveInfinity;

    public bool IsInteger { get; set; }

    /// <summary>Whether it may be 0 as well as within its bounds.</summary>
    public bool IsSemiContinuous { get; set; }

    public bool IsBinary => IsInteger && Lower >= 0 && Upper <= 1;

    /// <summary>Whether it is semi-continuous, with a positive range that spans more than four digits.</summary>
    public bool IsWide => IsSemiContinuous && Lower > 0 && Upper > 1e4 * Lower;

    /// <summary>Its bounds, which are whole for an integer.</summary>
    public (double Lower, double Upper) Range =>
        IsInteger ? (Math.Ceiling(Lower - 1e-9) + 0.0, Math.Floor(Upper + 1e-9)) : (Lower, Upper);

    /// <summary>The least range that holds all its values.</summary>
    public (double Lower, double Upper) Hull =>
        IsSemiContinuous ? (Math.Min(0, Range.Lower), Math.Max(0, Range.Upper)) : Range;
}

/// <summary>The range of a constraint's sum.</summary>
internal sealed record Row(double Lower, double Upper);

/// <summary>A sparse matrix by lines, which are its columns or its rows.</summary>
/// <param name="Starts">Where each line's entries start, and after those where the last one's end.</param>
/// <param name="Indices">Each entry's place within its line.</param>
/// <param name="Values">Each entry's value.</param>
internal sealed record SparseMatrix(int[] Starts, int[] Indices, double[] Values)
{
    public ReadOnlySpan<int> IndicesOf(int line) => Indices.AsSpan(Starts[line]..Starts[line + 1]);

    public Span<double> ValuesOf(int line) => Values.AsSpan(Starts[line]..Starts[line + 1]);

    /// <summary>The transpose, with the given number of lines and without explicit zeros.</summary>
    public SparseMatrix Transposed(int lines)
    {
        int[] starts = new int[lines + 1];
        for (int entry = 0; entry < Values.Length; entry++)
        {
            starts[Indices[entry]] += Values[entry] == 0 ? 0 : 1;
        }

        for (int line = 0; line < lines; line++)
        {
            starts[line + 1] += starts[line];
        }

        var other = new SparseMatrix(starts, new int[starts[^1]], new double[starts[^1]]);
        for (int line = Starts.Length - 2; line >= 0; line--)
        {
            for (int entry = Starts[line + 1] - 1; entry >= Starts[line]; entry--)
            {
                if (Values[entry] != 0)
                {
                    int place = --starts[Indices[entry]];
                    (other.Indices[place], other.Values[place]) = (line, Values[entry]);
                }
            }
        }

        return other;
    }
}

/// <summary>
/// A mixed integer program: costs · x + constant, with each row's sum in its range, and any extensions of that.
/// </summary>
/// <param name="Columns">The variables.</param>
/// <param name="Rows">The constraints.</param>
/// <param name="Matrix">The coefficients, by columns.</param>
internal sealed record LinearModel(IReadOnlyList<Column> Columns, IReadOnlyList<Row> Rows, SparseMatrix Matrix)
{
    /// <summary>From this size on, solvers take a number for infinite.</summary>
    public const double Infinity = 1e20;

    public double Constant { get; init; }

    public Sense Sense { get; init; } = Sense.Minimise;

    public Extensions Extensions { get; init; }

    public IReadOnlyList<OrderedSet> Sets { get; init; } = [];

    public IReadOnlyList<Indicator> Indicators { get; init; } = [];

    public IReadOnlyList<Product> Products { get; init; } = [];

    /// <summary>A row's name in the user's file, by its number; null if it has none.</summary>
    public Func<int, string?> RowName { get; init; } = _ => null;

    /// <summary>The factor that makes the objective one to minimise.</summary>
    public int Sign => Sense == Sense.Maximise ? -1 : 1;

    /// <summary>Null for NaN, and for a magnitude of 10²⁸ or more.</summary>
    public static decimal? ToDecimal(double value) => Math.Abs(value) < 1e28 ? (decimal)value : null;

    public SparseMatrix ByRows() => Matrix.Transposed(Rows.Count);

    /// <summary>The linear part of each row's sum.</summary>
    public double[] Activities(double[] values)
    {
        double[] sums = new double[Rows.Count];
        for (int column = 0; column < Columns.Count; column++)
        {
            for (int entry = Matrix.Starts[column]; values[column] != 0 && entry < Matrix.Starts[column + 1]; entry++)
            {
                sums[Matrix.Indices[entry]] += Matrix.Values[entry] * values[column];
            }
        }

        return sums;
    }

    public double ObjectiveOf(double[] values) =>
        Constant + Columns.Select((column, number) => column.Cost * values[number]).Sum()
        + Products.Where(term => term.Row == Product.Objective).Sum(term => term.Of(values));

    /// <summary>
    /// The same without narrow semi-continuous variables. Each such x in [l, u] gets a binary z, after all other
    /// columns, with l · z ≤ x ≤ u · z.
    /// </summary>
    public LinearModel Linearised()
    {
        if (!Columns.Any(column => column.IsSemiContinuous))
        {
            return this;
        }

        var linear = new LinearModelBuilder();
        linear.Rows.AddRange(Rows);
        linear.Columns.AddRange(Columns.Select(column => column.IsSemiContinuous && !column.IsWide
            ? column with { IsSemiContinuous = false, Lower = column.Hull.Lower, Upper = column.Hull.Upper }
            : column));
        for (int column = 0; column < Columns.Count; column++)
        {
            for (int entry = Matrix.Starts[column]; entry < Matrix.Starts[column + 1]; entry++)
            {
                linear.Add(Matrix.Indices[entry], column, Matrix.Values[entry]);
            }

            if (NeedsSwitch(Columns[column]))
            {
                int isOn = linear.AddColumn(new Column { Upper = 1, IsInteger = true });
                Link(linear.AddRow(0, double.PositiveInfinity), column, isOn, Columns[column].Lower);
                Link(linear.AddRow(double.NegativeInfinity, 0), column, isOn, Columns[column].Upper);
            }
        }

        return this with { Columns = linear.Columns, Rows = linear.Rows, Matrix = linear.Build().Matrix };

        void Link(int row, int column, int isOn, double bound)
        {
            linear.Add(row, column, 1);
            linear.Add(row, isOn, -bound);
        }
    }

    /// <summary>A solution with the values of the columns that <see cref="Linearised()"/> adds.</summary>
    public double[] Linearised(double[] values) =>
        [.. values, .. values.Where((_, column) => NeedsSwitch(Columns[column])).Select(x => x == 0 ? 0 : 1.0)];

    private static bool NeedsSwitch(Column column) =>
        column is { IsSemiContinuous: true, IsWide: false } and ({ Lower: > 0 } or { Upper: < 0 });
}
