using Selector.Configuration.Spaces;

namespace Selector.Configuration.Search;

/// <summary>A solver that the search may choose for a core, with its parameter space.</summary>
/// <param name="Name">Its name in the portfolio file.</param>
/// <param name="Space">What may be set.</param>
/// <param name="TakesSeed">Whether another seed makes another run.</param>
/// <param name="IsParallel">Whether choosing it for several cores gives one run with that many threads.</param>
/// <param name="Threads">The cores that one choice of it takes.</param>
internal sealed record Tunable(
    string Name, ParameterSpace Space, bool TakesSeed, bool IsParallel = false, int Threads = 1)
{
    public Setting Defaults => new(this, Space.DefaultPoint, Threads);

    public Setting Sample(Random random) => new(this, Space.Sample(random), Threads);
}

/// <summary>A solver with a value for each of its active parameters.</summary>
internal sealed record Setting(Tunable Solver, double[] Point, int Threads)
{
    public double[] Point { get; } = Point;

    private int PointHash { get; } = Point.Aggregate(0, HashCode.Combine);

    public OrderedDictionary<string, string> Values => Solver.Space.Describe(Point);

    public Setting Neighbour(Random random) => new(Solver, Solver.Space.Neighbour(Point, random), Threads);

    public bool Equals(Setting? other) =>
        other is not null && ReferenceEquals(Solver, other.Solver) && Threads == other.Threads
        && Point.AsSpan().SequenceEqual(other.Point);

    public override int GetHashCode() => HashCode.Combine(PointHash, Threads);
}
