using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Selector.Scenarios;

namespace Selector.Selection.Trees;

/// <summary>
/// Training rows in whole vectors, padded with zeros. The vectors have eight lanes on every processor, so that sums are
/// taken in one order and a seed grows the same trees everywhere.
/// </summary>
internal sealed class Examples
{
    public const int Lanes = 8;

    /// <summary>Targets that need more than one vector come in blocks of this many, which fit the registers.</summary>
    public const int TargetBlock = 4;

    private readonly Vector256<float>[] _features;

    /// <param name="features">Rows by features, none of them missing.</param>
    /// <param name="targets">Rows by outputs.</param>
    /// <param name="weights">A weight above 0 for each row, or null for equal weights.</param>
    public Examples(Table<float> features, Table<float> targets, float[]? weights = null)
    {
        (Rows, Features) = (features.Rows, features.Columns);
        FeatureVectors = Groups(Features, Lanes);
        TargetVectors = targets.Columns <= Lanes ? 1 : TargetBlock * Groups(targets.Columns, TargetBlock * Lanes);
        Weights = weights ?? [.. Enumerable.Repeat(1f, Rows)];
        _features = Padded(features, FeatureVectors);
        Targets = Padded(targets, TargetVectors);
    }

    public int Rows { get; }

    public int Features { get; }

    /// <summary>The vectors in a row of features.</summary>
    public int FeatureVectors { get; }

    /// <summary>The vectors in a row of targets.</summary>
    public int TargetVectors { get; }

    /// <summary>Row after row.</summary>
    public Vector256<float>[] Targets { get; }

    public float[] Weights { get; }

    /// <summary>How many groups of a size it takes to hold so many items.</summary>
    public static int Groups(int items, int size) => (items + size - 1) / size;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Vector256<float>> FeaturesOf(int row) => _features.AsSpan(row * FeatureVectors, FeatureVectors);

    private static Vector256<float>[] Padded(Table<float> table, int width)
    {
        var vectors = new Vector256<float>[table.Rows * width];
        for (int row = 0; row < table.Rows; row++)
        {
            table.Row(row).CopyTo(MemoryMarshal.Cast<Vector256<float>, float>(vectors.AsSpan(row * width, width)));
        }

        return vectors;
    }
}
