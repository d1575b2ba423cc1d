using Selector.Scenarios;

namespace Selector.Scheduling;

/// <summary>
/// The instances that one solver can solve in a window, the quickest first, and the seconds that each needs.
/// </summary>
internal sealed record Finishes(int Solver, int[] Instances, double[] Seconds)
{
    /// <param name="needed">Instances by solvers: the seconds needed, infinite where the solver cannot do it.</param>
    /// <param name="window">Gives the solvers, and their order.</param>
    public static Finishes[] Of(Table<double> needed, Window window) =>
        [.. window.Fitting.Select(solver => Of(needed, solver))];

    /// <summary>The solvers by the number of instances that they solve, and then by the time that they take.</summary>
    public static int[] MostFirst(Finishes[] solvers) =>
        [
            .. solvers
                .OrderBy(solver => (-solver.Instances.Length, solver.Seconds.Sum()))
                .Select(solver => solver.Solver),
        ];

    private static Finishes Of(Table<double> needed, int solver)
    {
        int[] instances = [.. Enumerable.Range(0, needed.Rows).Where(row => double.IsFinite(needed[row, solver]))];
        double[] seconds = Array.ConvertAll(instances, row => needed[row, solver]);
        Array.Sort(seconds, instances);
        return new Finishes(solver, instances, seconds);
    }
}
