namespace Selector.Solvers.Cdcl;

/// <summary>A technique's budget in ticks: advance + share · SearchTicks − spent.</summary>
/// <param name="share">Its work relative to the search's.</param>
/// <param name="advance">What it may do before any search, unless its share is zero.</param>
internal struct Effort(double share, long advance = 0)
{
    private long _spent;

    public readonly long Available(Solver solver) =>
        share == 0 ? 0 : advance + (long)(share * solver.SearchTicks) - _spent;

    public void Spend(long ticks) => _spent += ticks;
}
