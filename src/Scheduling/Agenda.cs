namespace Selector.Scheduling;

/// <summary>Some seconds for one solver, with no core or start yet.</summary>
internal sealed record Turn(int Solver, double Seconds);

/// <summary>What a method wants run. <see cref="Layout"/> makes a schedule of it.</summary>
/// <param name="Turns">The turns, the most pressing first. A solver may have several.</param>
/// <param name="Reserve">The solvers with which to fill the cores that the turns leave free, the best first.</param>
internal sealed record Agenda(IReadOnlyList<Turn> Turns, IReadOnlyList<int> Reserve)
{
    /// <summary>The first solvers that fit each get their cores for the whole time.</summary>
    public static Agenda Ranked(IReadOnlyList<int> solvers) => new([], solvers);
}
