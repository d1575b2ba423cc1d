namespace Selector.Scenarios;

/// <summary>An immutable table in one flat array, row after row. In a scenario, a row is an instance.</summary>
/// <typeparam name="T">What a cell holds.</typeparam>
public sealed class Table<T>
{
    private readonly T[] _cells;

    /// <summary>Takes over <paramref name="cells"/>, which the caller must not change afterwards.</summary>
    public Table(int rows, int columns, T[] cells)
    {
        ArgumentNullException.ThrowIfNull(cells);
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Length, (long)rows * columns);
        (Rows, Columns, _cells) = (rows, columns, cells);
    }

    /// <summary>Fills the table with <paramref name="cell"/>(row, column).</summary>
    public Table(int rows, int columns, Func<int, int, T> cell)
        : this(rows, columns, new T[checked(rows * columns)])
    {
        ArgumentNullException.ThrowIfNull(cell);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                _cells[(row * columns) + column] = cell(row, column);
            }
        }
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>All cells, row after row.</summary>
    public ReadOnlySpan<T> Cells => _cells;

    /// <summary>One cell.</summary>
    public T this[int row, int column] => _cells[(row * Columns) + column];

    /// <summary>One row.</summary>
    public ReadOnlySpan<T> Row(int row) => _cells.AsSpan(row * Columns, Columns);

    /// <summary>A table of the given rows, in the given order.</summary>
    public Table<T> TakeRows(IReadOnlyList<int> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var cells = new T[rows.Count * Columns];
        for (int i = 0; i < rows.Count; i++)
        {
            Row(rows[i]).CopyTo(cells.AsSpan(i * Columns));
        }

        return new Table<T>(rows.Count, Columns, cells);
    }

    /// <summary>A table of the given columns, in the given order.</summary>
    public Table<T> TakeColumns(IReadOnlyList<int> columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        return new(Rows, columns.Count, (row, column) => this[row, columns[column]]);
    }
}
