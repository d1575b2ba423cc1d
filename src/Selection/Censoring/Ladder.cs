namespace Selector.Selection.Censoring;

/// <summary>
/// The caps that runs get, each a fixed multiple of the one before, up to the cutoff. A time's height is its place on
/// that scale: level k reaches from height k to k + 1, where its cap is.
/// </summary>
internal sealed class Ladder
{
    private const double Step = 2.5;
    private const int MostLevels = 8;

    // Shorter runs would mostly measure the start of the process.
    private const double ShortestCap = 0.05;
    private const double LeastHeight = 0.1;

    private readonly double[] _caps;

    public Ladder(double cutoff) => _caps =
    [
        .. Enumerable.Range(0, MostLevels).Select(steps => cutoff / Math.Pow(Step, steps))
            .TakeWhile(cap => cap == cutoff || cap >= ShortestCap).Reverse(),
    ];

    public int Levels => _caps.Length;

    public double CapOf(int level) => _caps[level];

    public double HeightOf(double seconds)
    {
        double height = seconds < _caps[0] ? seconds / _caps[0] : 1 + Math.Round(Math.Log(seconds / _caps[0], Step), 9);
        return Math.Clamp(height, LeastHeight, Levels);
    }

    public double SecondsAt(double height) =>
        Math.Min(_caps[^1], _caps[0] * (height < 1 ? height : Math.Pow(Step, height - 1)));
}
