namespace Selector.Evaluation.Statistics;

/// <summary>The quantiles of some values, interpolated linearly as R and NumPy do by default.</summary>
internal sealed class Quantiles(IEnumerable<double> values)
{
    private readonly double[] _sorted = [.. values.Order()];

    public int Count => _sorted.Length;

    public double this[double share]
    {
        get
        {
            double place = share * (Count - 1);
            (double below, double above) = (_sorted[(int)place], _sorted[(int)Math.Ceiling(place)]);
            return below + ((place - (int)place) * (above - below));
        }
    }
}
