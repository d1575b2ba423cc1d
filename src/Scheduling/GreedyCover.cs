using Selector.Scenarios;

namespace Selector.Scheduling;

/// <summary>
/// Keeps adding the turn that solves the most new instances a second, until the cores are full (Streeter, Golovin and
/// Smith, 2007; RSR-WG by Yun and Epstein, 2012).
/// </summary>
internal static class GreedyCover
{
    /// <param name="needed">Instances by solvers: the seconds needed, infinite where the solver cannot do it.</param>
    /// <param name="window">The cores and the time to fill.</param>
    public static List<Turn> Turns(Table<double> needed, Window window)
    {
        (int Solver, int[] Quickest)[] solvers = [.. window.Fitting.Select(solver => (solver, Quickest(needed, solver)))];
        var given = new double[needed.Columns];
        var solved = new bool[needed.Rows];
        List<Turn> turns = [];
        for (double room = window.Seconds * window.Cores.Count; ;)
        {
            (double Rate, int Solver, double Limit) best = default;
            foreach ((int solver, int[] quickest) in solvers)
            {
                int gained = 0;
                foreach (int instance in quickest.Where(instance => !solved[instance]))
                {
                    double cost = (needed[instance, solver] - given[solver]) * window.Threads(solver);
                    best = ++gained / cost > best.Rate && cost <= room ? (gained / cost, solver, needed[instance, solver]) : best;
                }
            }

            if (best.Rate == 0)
            {
                return turns;
            }

            turns.Add(new Turn(best.Solver, best.Limit - given[best.Solver]));
            room -= turns[^1].Seconds * window.Threads(best.Solver);
            given[best.Solver] = best.Limit;
            for (int instance = 0; instance < solved.Length; instance++)
            {
                solved[instance] |= needed[instance, best.Solver] <= best.Limit;
            }
        }
    }

    /// <summary>The instances that a solver can solve, the quickest first.</summary>
    public static int[] Quickest(Table<double> needed, int solver) =>
        [.. Enumerable.Range(0, needed.Rows).Where(row => double.IsFinite(needed[row, solver])).OrderBy(row => needed[row, solver])];

    /// <summary>The solvers by the number of instances that they solve, and then by the time that they take.</summary>
    public static int[] MostSolvedFirst(Table<double> needed, Window window) =>
    [
        .. window.Fitting.OrderBy(solver =>
        {
            double[] times = [.. Enumerable.Range(0, needed.Rows).Select(row => needed[row, solver]).Where(double.IsFinite)];
            return (-times.Length, times.Sum());
        }),
    ];
}
