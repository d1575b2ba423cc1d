using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Scheduling;

/// <summary>Some seconds for one solver, with no core or start yet.</summary>
/// <param name="Solver">The solver's place in <see cref="Window.Solvers"/>.</param>
/// <param name="Seconds">How much longer it runs.</param>
[Experimental(Seam.Id)]
public sealed record Turn(int Solver, double Seconds);

/// <summary>
/// What a method wants run in a <see cref="Window"/>. Selector makes a schedule of it: it chooses the cores, passes
/// over solvers that cannot run, and cuts what does not fit.
/// </summary>
/// <param name="Turns">The turns, the most pressing first. A solver may have several.</param>
/// <param name="Reserve">The solvers with which to fill the cores that the turns leave free, the best first.</param>
[Experimental(Seam.Id)]
public sealed record Agenda(IReadOnlyList<Turn> Turns, IReadOnlyList<int> Reserve)
{
    /// <summary>Where no solver may change its core: the turns on each of the window's cores, which fill it.</summary>
    internal IReadOnlyList<IReadOnlyList<Turn>>? Lanes { get; init; }

    /// <summary>Whether it is proven to be the best by its method's measure; null where that is not sought.</summary>
    internal bool? IsOptimal { get; init; }

    /// <summary>The first solvers that fit each get their cores for the whole time.</summary>
    public static Agenda Ranked(IReadOnlyList<int> solvers) => new([], solvers);
}
