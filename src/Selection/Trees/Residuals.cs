using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Selector.Selection.Trees;

/// <summary>
/// The weighted differences of one node's targets from their mean. They add up to zero, so the sum over either side of
/// a cut tells by how much the cut lowers the squared error, and the smaller side will do.
/// </summary>
internal sealed class Residuals(Examples examples)
{
    private readonly int _width = examples.TargetVectors;
    private readonly Vector256<float>[] _residuals = new Vector256<float>[examples.Rows * examples.TargetVectors];
    private readonly float[] _weights = new float[examples.Rows];
    private float _weight;

    /// <summary>Takes the residuals of a node's rows; false if they all have the same targets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryCentre(ReadOnlySpan<int> rows)
    {
        Span<float> weights = _weights.AsSpan(0, rows.Length);
        float total = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            total += weights[i] = examples.Weights[rows[i]];
        }

        (Vector256<float>[] targets, Vector256<float>[] residuals, int width) = (examples.Targets, _residuals, _width);
        Vector256<float> differences = Vector256<float>.Zero;
        for (int v = 0; v < width; v++)
        {
            // Differences from the first row are exactly zero where targets are equal; those from the mean are not.
            Vector256<float> first = targets[(rows[0] * width) + v];
            Vector256<float> sum = Vector256<float>.Zero;
            for (int i = 0; i < rows.Length; i++)
            {
                Vector256<float> difference = targets[(rows[i] * width) + v] - first;
                differences |= residuals[(i * width) + v] = difference;
                sum += difference * weights[i];
            }

            Vector256<float> mean = sum / total;
            for (int i = 0; i < weights.Length; i++)
            {
                ref Vector256<float> residual = ref residuals[(i * width) + v];
                residual = (residual - mean) * weights[i];
            }
        }

        _weight = total;
        return differences != Vector256<float>.Zero;
    }

    /// <summary>The fall in weighted squared error from parting the rows whose bits are set from the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Gain(ReadOnlySpan<uint> side)
    {
        (float squares, float weight) = _width == 1 ? SumNarrow(side) : SumWide(side);
        return weight < _weight ? squares * _weight / (weight * (_weight - weight)) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (float Squares, float Weight) SumNarrow(ReadOnlySpan<uint> side)
    {
        (Vector256<float> sum, float weight) = (Vector256<float>.Zero, 0);
        for (int word = 0; word < side.Length; word++)
        {
            for (uint bits = side[word]; bits != 0; bits &= bits - 1)
            {
                int row = (word * RandomCuts.RowsPerWord) + BitOperations.TrailingZeroCount(bits);
                sum += _residuals[row];
                weight += _weights[row];
            }
        }

        return (Vector256.Sum(sum * sum), weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (float Squares, float Weight) SumWide(ReadOnlySpan<uint> side)
    {
        (Vector256<float>[] residuals, float[] weights, int width) = (_residuals, _weights, _width);
        (Vector256<float> squares, float weight) = (Vector256<float>.Zero, 0);
        for (int first = 0; first < width; first += Examples.TargetBlock)
        {
            Vector256<float> a = default, b = default, c = default, d = default;
            weight = 0;
            for (int word = 0; word < side.Length; word++)
            {
                for (uint bits = side[word]; bits != 0; bits &= bits - 1)
                {
                    int row = (word * RandomCuts.RowsPerWord) + BitOperations.TrailingZeroCount(bits);
                    ReadOnlySpan<Vector256<float>> block = new(residuals, (row * width) + first, Examples.TargetBlock);
                    a += block[0];
                    b += block[1];
                    c += block[2];
                    d += block[3];
                    weight += weights[row];
                }
            }

            squares += (a * a) + (b * b) + (c * c) + (d * d);
        }

        return (Vector256.Sum(squares), weight);
    }
}
