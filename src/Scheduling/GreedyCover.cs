namespace Selector.Scheduling;

/// <summary>
/// Keeps adding the turn that solves the most new instances a second, until the cores are full (Streeter, Golovin and
/// Smith, 2007; RSR-WG by Yun and Epstein, 2012).
/// </summary>
internal static class GreedyCover
{
    public static Agenda Plan(WeightedSample sample, Window window)
    {
        Finishes[] solvers = Finishes.Of(sample.SecondsNeededIn(window), window);
        return new Agenda(SpareTime.InProportion(Turns(solvers, window), window), Finishes.MostFirst(solvers));
    }

    public static List<Turn> Turns(Finishes[] solvers, Window window)
    {
        var given = new double[window.Solvers.Count];
        var solved = new bool[solvers.SelectMany(solver => solver.Instances).DefaultIfEmpty().Max() + 1];
        List<Turn> turns = [];
        double room = window.Seconds * window.Cores.Count;
        while (BestTurn() is (Finishes best, int last))
        {
            turns.Add(new Turn(best.Solver, best.Seconds[last] - given[best.Solver]));
            room -= turns[^1].Seconds * window.Threads(best.Solver);
            given[best.Solver] = best.Seconds[last];
            Array.ForEach(best.Instances[..(last + 1)], instance => solved[instance] = true);
        }

        return turns;

        // The solver, and the last of its instances that the turn reaches.
        (Finishes? Solver, int Last) BestTurn()
        {
            (Finishes? Solver, int Last, double Rate) best = default;
            foreach (Finishes solver in solvers)
            {
                (double had, int threads) = (given[solver.Solver], window.Threads(solver.Solver));
                for (int i = 0, gained = 0; i < solver.Instances.Length; i++)
                {
                    double cost = (solver.Seconds[i] - had) * threads;
                    if (!solved[solver.Instances[i]] && ++gained > best.Rate * cost && cost <= room)
                    {
                        best = (solver, i, gained / cost);
                    }
                }
            }

            return (best.Solver, best.Last);
        }
    }
}
