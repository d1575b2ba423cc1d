using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Scheduling;

/// <summary>The cores and the stretch of time that are to be filled, and the solvers to fill them with.</summary>
/// <param name="Solvers">All solvers. Everything here names a solver by its place in this list.</param>
/// <param name="Candidates">The solvers that may be used, the one to prefer in a tie first.</param>
/// <param name="Cores">The cores' numbers.</param>
/// <param name="Start">Seconds from the start of solving.</param>
/// <param name="End">Seconds from the start of solving.</param>
/// <param name="Past">What has run, or is sure to run elsewhere.</param>
[Experimental(Seam.Id)]
public sealed record Window(
    IReadOnlyList<Solver> Solvers,
    IReadOnlyList<int> Candidates,
    IReadOnlyList<int> Cores,
    double Start,
    double End,
    Schedule Past)
{
    /// <summary>Whether a paused solver goes on where it stopped. If not, it starts afresh in each slice.</summary>
    public bool Resumes { get; init; } = true;

    /// <summary>The machines that the cores are on.</summary>
    internal Topology Topology { get; init; } = Topology.OneMachine;

    /// <summary>What it costs a solver to start on the instance; null where that is too little to heed.</summary>
    internal Footprint? Footprint { get; init; }

    /// <summary>Its length.</summary>
    public double Seconds => End - Start;

    /// <summary>A turn of at most so many seconds is a rounding error, and gets no slice.</summary>
    internal double Instant => End * 1e-10;

    /// <summary>The candidates that have enough cores here.</summary>
    public IReadOnlyList<int> Fitting
    {
        get
        {
            int widest = Topology.MostOnANode(Cores);
            return [.. Candidates.Where(solver => Threads(solver) <= widest)];
        }
    }

    /// <summary>All cores and all the time, with every solver in the order of the list.</summary>
    internal static Window Of(IReadOnlyList<Solver> solvers, Budget budget) =>
        new(solvers, Indexes(solvers.Count), Indexes(budget.Cores), 0, budget.Timeout, Schedule.Empty);

    /// <summary>The numbers from 0 to <paramref name="count"/> − 1.</summary>
    internal static List<int> Indexes(int count) => [.. Enumerable.Range(0, count)];

    /// <summary>The cores that a solver takes.</summary>
    public int Threads(int solver) => Solvers[solver].Threads;

    /// <summary>The solvers that are sure to run until the end, as pinned ones are.</summary>
    internal List<int> RunningThroughout() => Indexes(Solvers.Count)
        .FindAll(solver => Past.Slices.Any(slice => slice.End >= End && slice.Solver == Solvers[solver].Name));

    /// <summary>How far each solver has got in <see cref="Past"/>, in seconds, without success.</summary>
    public double[] Spent() => Past.SecondsOf(Solvers, Resumes);

    /// <summary>
    /// The progress in seconds that each solver keeps. Without resuming, only a solver that is still running keeps any.
    /// </summary>
    public double[] Kept() =>
        Resumes ? Spent() : [.. Solvers.Select(solver => StillRunning(solver.Name)?.Seconds ?? 0)];

    /// <summary>A solver's slice that ends just where the window starts, on cores of the window.</summary>
    internal Slice? StillRunning(string solver) => Past.Slices.LastOrDefault(slice =>
        slice.Solver == solver && Schedule.AreOneMoment(slice.End, Start) && slice.Cores.All(Cores.Contains));
}
