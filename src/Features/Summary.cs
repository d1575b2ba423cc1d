using System.Runtime.CompilerServices;

namespace Selector.Features;

/// <summary>
/// The statistics that SATzilla takes of a list. The deviation is the population's; the entropy is in nats.
/// </summary>
internal readonly record struct Summary(double Mean, double Deviation, double Min, double Max, double Entropy)
{
    private const double Negligible = 1e-10;

    public double Variation => Mean < Negligible && Deviation < Negligible ? 0 : Deviation / Mean;

    /// <summary>The five features that most lists give.</summary>
    public double[] Features => [Mean, Variation, Min, Max, Entropy];

    public static double EntropyOf(ReadOnlySpan<int> classSizes, double members)
    {
        double entropy = 0;
        foreach (int size in classSizes)
        {
            entropy -= size == 0 ? 0 : size / members * Math.Log(size / members);
        }

        return entropy;
    }
}

/// <summary>Summarises whole numbers. For the entropy, each number is a class of its own.</summary>
internal sealed class CountTally
{
    private int[] _frequencies = new int[64];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int count)
    {
        if (count >= _frequencies.Length)
        {
            Array.Resize(ref _frequencies, count + (count / 2));
        }

        _frequencies[count]++;
    }

    /// <summary>How many members are at most 1, 2 or some other small number.</summary>
    public int AtMost(int count)
    {
        int members = 0;
        foreach (int frequency in _frequencies.AsSpan(0, count + 1))
        {
            members += frequency;
        }

        return members;
    }

    /// <summary>The statistics of the numbers, each divided by <paramref name="scale"/>. There must be some.</summary>
    public Summary Summarise(double scale)
    {
        (long members, long sum) = (0, 0);
        (int min, int max) = (int.MaxValue, 0);
        for (int count = 0; count < _frequencies.Length; count++)
        {
            if (_frequencies[count] > 0)
            {
                members += _frequencies[count];
                sum += (long)count * _frequencies[count];
                (min, max) = (Math.Min(min, count), count);
            }
        }

        double mean = (double)sum / members;
        double squares = 0;
        for (int count = min; count <= max; count++)
        {
            squares += _frequencies[count] * (count - mean) * (count - mean);
        }

        double entropy = Summary.EntropyOf(_frequencies, members);
        return new Summary(mean / scale, Math.Sqrt(squares / members) / scale, min / scale, max / scale, entropy);
    }
}

/// <summary>Summarises fractions from 0 to 1. For the entropy, they fall into classes of width 0.01.</summary>
internal sealed class FractionTally
{
    // Many values lie on a bin's edge, where x / 0.01 and x · 100 round differently. The definition divides.
    private const double ClassWidth = 0.01;

    private readonly int[] _classSizes = new int[101];
    private int _members;
    private double _min = 1;
    private double _max;

    // The sums are of differences from the first member, so that a list of equal values has a deviation of exactly 0.
    private double _first;
    private double _sum;
    private double _squares;

    /// <summary>Adds |positive − negative| / (positive + negative).</summary>
    public void AddImbalance(int positive, int negative) =>
        Add((double)Math.Abs(positive - negative) / (positive + negative));

    public void Add(double fraction)
    {
        _first = _members++ == 0 ? fraction : _first;
        _sum += fraction - _first;
        _squares += (fraction - _first) * (fraction - _first);
        _min = fraction < _min ? fraction : _min;
        _max = fraction > _max ? fraction : _max;
        _classSizes[(int)(fraction / ClassWidth)]++;
    }

    /// <summary>The statistics of the fractions. There must be some.</summary>
    public Summary Summarise()
    {
        double shift = _sum / _members;
        double variance = Math.Max(0, (_squares / _members) - (shift * shift));
        return new Summary(_first + shift, Math.Sqrt(variance), _min, _max, Summary.EntropyOf(_classSizes, _members));
    }
}
