namespace Selector.Solvers.LocalSearch;

/// <summary>The four constants of Sparrow, which <see cref="SparrowOptions"/> describes.</summary>
internal sealed record SparrowConstants(double C1, int C2, double C3, double Ps)
{
    /// <summary>The values of the 2011 competition for 3-SAT, 5-SAT or 7-SAT, whichever is nearest.</summary>
    public static SparrowConstants ForLength(double meanLength) => meanLength switch
    {
        < 4 => new SparrowConstants(2.15, 4, 100_000, 0.347),
        < 6 => new SparrowConstants(2.85, 4, 75_000, 1.0),
        _ => new SparrowConstants(6.5, 4, 100_000, 0.83),
    };
}
