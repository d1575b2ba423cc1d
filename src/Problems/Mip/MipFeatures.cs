using static Selector.Problems.QuickFeatures;

namespace Selector.Problems.Mip;

/// <summary>
/// The static features of Hutter, Xu, Hoos and Leyton-Brown (2014), with MIPLIB 2017's classes of constraints. Each
/// step is one pass over the program.
/// </summary>
internal static class MipFeatures
{
    public static QuickFeatures Create() => new(
        "mip-quick/1",
        new(
            "Columns",
            [
                "columns", "rows", "nonzeros", "rows_per_column", "density", "binary_share", "integer_share",
                "continuous_share", "unbounded_share", "objective_share", "continuous_objective_share",
                "cost_variation", "whole_cost_share", "column_length_mean", "column_length_variation",
            ],
            instance => OfColumns(((MipInstance)instance).Model)),
        new(
            "Rows",
            [
                "equation_share", "row_length_mean", "row_length_variation", "row_length_peak", "binary_row_share",
                "mixed_row_share", "unit_row_share", "partition_share", "packing_share", "cover_share",
                "knapsack_share", "variable_bound_share", "coefficient_range_mean", "coefficient_range_max",
                "side_variation",
            ],
            instance => OfRows(((MipInstance)instance).Model)));

    private static double[] OfColumns(LinearModel model)
    {
        (Moments costs, Moments lengths) = (new(), new());
        foreach ((int number, Column column) in model.Columns.Index())
        {
            lengths.Add(model.Matrix.Starts[number + 1] - model.Matrix.Starts[number]);
            if (column.Cost != 0)
            {
                costs.Add(Math.Abs(column.Cost));
            }
        }

        (double columns, double rows, double nonzeros) = (lengths.Count, model.Rows.Count, model.Matrix.Values.Length);
        return
        [
            columns, rows, nonzeros, Share(rows, columns), Share(nonzeros, rows * columns),
            Part(column => column.IsBinary), Part(column => column is { IsInteger: true, IsBinary: false }),
            Part(column => !column.IsInteger), Part(column => double.IsInfinity(column.Upper - column.Lower)),
            Share(costs.Count, columns),
            Share(model.Columns.Count(column => column is { Cost: not 0, IsInteger: false }), costs.Count),
            costs.Variation, Part(column => double.IsInteger(column.Cost)), lengths.Mean, lengths.Variation,
        ];

        double Part(Func<Column, bool> condition) => Share(model.Columns.Count(condition), columns);
    }

    private static double[] OfRows(LinearModel model)
    {
        RowShape[] shapes = [.. model.Rows.Select(row => new RowShape(row))];
        foreach ((int number, Column column) in model.Columns.Index())
        {
            for (int entry = model.Matrix.Starts[number]; entry < model.Matrix.Starts[number + 1]; entry++)
            {
                shapes[model.Matrix.Indices[entry]].Add(column, model.Matrix.Values[entry]);
            }
        }

        (Moments lengths, Moments ranges, Moments sides) = (new(), new(), new());
        foreach (RowShape shape in shapes.Where(shape => shape.Length > 0))
        {
            lengths.Add(shape.Length);
            ranges.Add(Math.Log10(shape.Largest / shape.Smallest));
            sides.Add(double.IsFinite(shape.Side) ? Math.Abs(shape.Side) : 0);
        }

        return
        [
            Part(row => row.IsEquation), lengths.Mean, lengths.Variation, Share(lengths.Max, lengths.Mean),
            Part(row => row.IsBinary), Part(row => row.Continuous > 0 && row.Continuous < row.Length),
            Part(row => row.IsUnit), Part(row => row is { IsSet: true, IsEquation: true }),
            Part(row => row is { IsSet: true, IsEquation: false, Range.Upper: 1 }),
            Part(row => row is { IsSet: true, IsEquation: false, Range.Lower: 1 }),
            Part(row => row is { IsBinary: true, IsUnit: false }), Part(row => row is { Length: 2, Binaries: 1 }),
            ranges.Mean, ranges.Max, sides.Variation,
        ];

        double Part(Func<RowShape, bool> condition) => Share(shapes.Count(condition), shapes.Length);
    }

    private sealed class RowShape(Row range)
    {
        private bool _hasNegative;

        public Row Range => range;

        public int Length { get; private set; }

        public int Binaries { get; private set; }

        public int Continuous { get; private set; }

        public double Smallest { get; private set; } = double.MaxValue;

        public double Largest { get; private set; }

        public double Side => double.IsFinite(range.Upper) ? range.Upper : range.Lower;

        public bool IsEquation => range.Lower == range.Upper;

        public bool IsBinary => Binaries == Length;

        public bool IsUnit => Smallest == 1 && Largest == 1;

        /// <summary>Whether it is a plain sum of binaries, with the side 1.</summary>
        public bool IsSet => IsBinary && IsUnit && !_hasNegative && Side == 1;

        public void Add(Column column, double coefficient)
        {
            Length++;
            Binaries += column.IsBinary ? 1 : 0;
            Continuous += column.IsInteger ? 0 : 1;
            _hasNegative |= coefficient < 0;
            Smallest = Math.Min(Smallest, Math.Max(Math.Abs(coefficient), 1e-20));
            Largest = Math.Max(Largest, Math.Max(Math.Abs(coefficient), 1e-20));
        }
    }
}
