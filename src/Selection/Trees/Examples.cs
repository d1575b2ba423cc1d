using System.Numerics;
using System.Runtime.InteropServices;
using Selector.Scenarios;

namespace Selector.Selection.Trees;

/// <summary>
/// Training rows, laid out for growing trees: features by column, and targets in whole vectors by row.
/// </summary>
internal sealed class Examples
{
    private readonly float[] _columns;

    /// <param name="features">Rows by features, none of them missing.</param>
    /// <param name="targets">Rows by outputs.</param>
    /// <param name="weights">A weight above 0 for each row, or null for equal weights.</param>
    public Examples(Table<float> features, Table<float> targets, float[]? weights = null)
    {
        (Rows, Features) = (features.Rows, features.Columns);
        VectorsPerRow = (targets.Columns + Vector<float>.Count - 1) / Vector<float>.Count;
        Weights = weights ?? [.. Enumerable.Repeat(1f, Rows)];
        Targets = new Vector<float>[Rows * VectorsPerRow];
        _columns = new float[Rows * Features];
        for (int row = 0; row < Rows; row++)
        {
            for (int feature = 0; feature < Features; feature++)
            {
                _columns[(feature * Rows) + row] = features[row, feature];
            }

            Span<Vector<float>> padded = Targets.AsSpan(row * VectorsPerRow, VectorsPerRow);
            targets.Row(row).CopyTo(MemoryMarshal.Cast<Vector<float>, float>(padded));
        }
    }

    public int Rows { get; }

    public int Features { get; }

    public int VectorsPerRow { get; }

    public Vector<float>[] Targets { get; }

    public float[] Weights { get; }

    public ReadOnlySpan<float> Column(int feature) => _columns.AsSpan(feature * Rows, Rows);
}
