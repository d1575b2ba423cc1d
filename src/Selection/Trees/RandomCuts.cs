using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Selector.Foundation;

namespace Selector.Selection.Trees;

/// <summary>
/// A random threshold on every feature of one node, and a bit for each row that tells its side. Cutting all features,
/// eight at a time along the rows, is quicker than gathering the columns of those that the node will try.
/// </summary>
internal sealed class RandomCuts(Examples examples)
{
    public const int RowsPerWord = 32;

    private readonly Vector256<float>[] _least = new Vector256<float>[examples.FeatureVectors];
    private readonly Vector256<float>[] _most = new Vector256<float>[examples.FeatureVectors];
    private readonly float[] _thresholds = new float[examples.FeatureVectors * Examples.Lanes];
    private readonly int[] _varying = new int[examples.FeatureVectors * Examples.Lanes];

    // Words by features. A bit is set where the row is above the threshold.
    private readonly uint[] _above =
        new uint[Examples.Groups(examples.Rows, RowsPerWord) * examples.FeatureVectors * Examples.Lanes];

    public float ThresholdOf(int feature) => _thresholds[feature];

    /// <summary>The bits of the rows from <see cref="RowsPerWord"/> × <paramref name="word"/> on.</summary>
    public uint Above(int feature, int word) => _above[(word * _thresholds.Length) + feature];

    /// <summary>Cuts a node's rows, and returns the features that are not constant on them.</summary>
    public Span<int> Draw(ReadOnlySpan<int> rows, ref SplitMix random)
    {
        FindRanges(rows);
        int varying = DrawThresholds(ref random);
        MarkSides(rows);
        return _varying.AsSpan(0, varying);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRanges(ReadOnlySpan<int> rows)
    {
        (Vector256<float>[] least, Vector256<float>[] most) = (_least, _most);
        examples.FeaturesOf(rows[^1]).CopyTo(least);
        examples.FeaturesOf(rows[^1]).CopyTo(most);

        // Two rows a pass halve the stores, which bound the loop.
        for (int i = 1; i < rows.Length; i += 2)
        {
            ReadOnlySpan<Vector256<float>> first = examples.FeaturesOf(rows[i - 1]);
            ReadOnlySpan<Vector256<float>> second = examples.FeaturesOf(rows[i]);
            for (int v = 0; v < least.Length; v++)
            {
                least[v] = Vector256.MinNative(least[v], Vector256.MinNative(first[v], second[v]));
                most[v] = Vector256.MaxNative(most[v], Vector256.MaxNative(first[v], second[v]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawThresholds(ref SplitMix random)
    {
        Span<Vector256<float>> thresholds = MemoryMarshal.Cast<float, Vector256<float>>(_thresholds.AsSpan());
        int[] varying = _varying;
        int count = 0;
        for (int v = 0; v < thresholds.Length; v++)
        {
            Vector256<ushort> bits = Vector128.Create(random.Next(), random.Next()).AsUInt16().ToVector256Unsafe();
            Vector256<float> fractions = Vector256.ConvertToSingle(Vector256.WidenLower(bits).AsInt32()) / 65536f;
            thresholds[v] = _least[v] + (fractions * (_most[v] - _least[v]));
            uint varies = Vector256.LessThan(_least[v], _most[v]).ExtractMostSignificantBits();
            for (int lane = 0; lane < Examples.Lanes; lane++, varies >>= 1)
            {
                varying[count] = (v * Examples.Lanes) + lane;
                count += (int)(varies & 1);
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkSides(ReadOnlySpan<int> rows)
    {
        ReadOnlySpan<Vector256<float>> thresholds = MemoryMarshal.Cast<float, Vector256<float>>(_thresholds);
        Span<Vector256<uint>> words = MemoryMarshal.Cast<uint, Vector256<uint>>(_above.AsSpan());
        words[..(Examples.Groups(rows.Length, RowsPerWord) * thresholds.Length)].Clear();
        for (int i = 0; i < rows.Length; i++)
        {
            ReadOnlySpan<Vector256<float>> values = examples.FeaturesOf(rows[i])[..thresholds.Length];
            Span<Vector256<uint>> word = words.Slice(i / RowsPerWord * thresholds.Length, thresholds.Length);
            var bit = Vector256.Create(1u << (i % RowsPerWord));
            for (int v = 0; v < thresholds.Length; v++)
            {
                word[v] |= Vector256.GreaterThan(values[v], thresholds[v]).AsUInt32() & bit;
            }
        }
    }
}
