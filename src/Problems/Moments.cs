namespace Selector.Problems;

/// <summary>The mean, the coefficient of variation and the extremes of some numbers; all 0 without any.</summary>
internal sealed class Moments
{
    private double _sum;
    private double _squares;

    public long Count { get; private set; }

    public double Mean => QuickFeatures.Share(_sum, Count);

    public double Deviation => Math.Sqrt(Math.Max(0, QuickFeatures.Share(_squares, Count) - (Mean * Mean)));

    public double Variation => QuickFeatures.Share(Deviation, Math.Abs(Mean));

    public double Min { get; private set; }

    public double Max { get; private set; }

    public void Add(double number)
    {
        (Min, Max) = Count++ == 0 ? (number, number) : (Math.Min(Min, number), Math.Max(Max, number));
        _sum += number;
        _squares += number * number;
    }
}
