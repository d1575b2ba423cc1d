using Selector.Scenarios;

namespace Selector.Scheduling.Optimal;

/// <summary>
/// aspeed's schedule (Hoos, Kaminski, Lindauer and Schaub, 2015): each solver has one slice on one core. It solves the
/// most instances, and among such schedules has the least sum of squared slices, which favours even ones. The authors
/// solve it by answer set programming; here it is an <see cref="AspeedProgram"/> for CP-SAT.
/// </summary>
internal static class Aspeed
{
    /// <param name="cover">The instances, the cores and the solvers.</param>
    /// <param name="capacities">The seconds on each of the window's cores.</param>
    /// <param name="work">The bound on CP-SAT's work for each of the two aims.</param>
    /// <returns>The slices before they are stretched, and whether both aims are proven to be met.</returns>
    public static (List<Column> Columns, bool IsOptimal) Solve(CoverProblem cover, double[] capacities, double work)
    {
        // The cover problem has nearly the same aim and a far smaller program, so its schedule is a good start.
        List<Column> start = Trimmed(ColumnGeneration.Solve(cover, work), capacities);
        return cover.Needed.Rows == 0 ? ([], true) : new AspeedProgram(cover, capacities).Solve(start, work);
    }

    /// <summary>
    /// The schedule as an agenda. On each core the spare time is spread evenly, and the slices are in the order that
    /// costs least.
    /// </summary>
    public static Agenda Plan(Table<double> needed, Window window, double[] capacities, double work)
    {
        var cover = new CoverProblem(needed, window, TieBreak.CpuTime);
        (List<Column> columns, bool isOptimal) = Solve(cover, capacities, work);
        Agenda agenda = cover.AgendaOf(columns, SpareTime.Evenly);
        bool areSequential = window.Fitting.All(solver => window.Threads(solver) == 1);
        agenda = areSequential
            ? agenda with { Lanes = [.. Lanes(columns, agenda, capacities).Select(cover.InCheapestOrder)] }
            : agenda with { Turns = cover.InCheapestOrder(agenda.Turns) };
        return agenda with { IsOptimal = isOptimal };
    }

    private static List<Column> Trimmed(List<Column> columns, double[] capacities)
    {
        double[] free = [.. capacities];
        List<Column> kept = [];
        foreach (Column column in columns.Where(column => column.Cores.All(core => free[core] >= column.Seconds)))
        {
            Array.ForEach(column.Cores, core => free[core] -= column.Seconds);
            kept.Add(column);
        }

        return kept;
    }

    private static Turn[][] Lanes(List<Column> columns, Agenda agenda, double[] capacities)
    {
        List<Turn>[] lanes = [.. capacities.Select(_ => new List<Turn>())];
        foreach (Turn turn in agenda.Turns.Take(columns.Count))
        {
            lanes[columns.Find(column => column.Solver == turn.Solver)!.Cores[0]].Add(turn);
        }

        // A core that is left over relieves one that is shared, or else takes the best solver that is unused.
        var unused = new Queue<int>(agenda.Reserve.Except(columns.Select(column => column.Solver)));
        foreach ((List<Turn> empty, double capacity) in lanes.Zip(capacities).Where(l => l is ([], > 0)))
        {
            if (Array.Find(lanes, lane => lane.Count > 1 && lane[^1].Seconds <= capacity) is { } shared)
            {
                empty.Add(shared[^1]);
                shared.RemoveAt(shared.Count - 1);
            }
            else if (unused.TryDequeue(out int solver))
            {
                empty.Add(new Turn(solver, 0));
            }
        }

        return [.. lanes.Zip(capacities, Stretched)];
    }

    private static Turn[] Stretched(List<Turn> lane, double capacity)
    {
        double spare = Math.Max(0, capacity - lane.Sum(turn => turn.Seconds));
        return [.. lane.Select(turn => turn with { Seconds = turn.Seconds + (spare / lane.Count) })];
    }
}
