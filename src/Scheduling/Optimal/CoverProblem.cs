using Selector.Scenarios;

namespace Selector.Scheduling.Optimal;

/// <summary>What to minimise among the schedules that solve equally many instances.</summary>
internal enum TieBreak
{
    /// <summary>The time of the busiest core.</summary>
    Makespan,

    /// <summary>The time of all cores together.</summary>
    CpuTime,
}

/// <summary>One variable of the program: a solver runs for so long on these cores, which are counted from 0.</summary>
internal sealed record Column(int Solver, double Seconds, int[] Cores)
{
    public bool Equals(Column? other) =>
        other is not null && (Solver, Seconds) == (other.Solver, other.Seconds) && Cores.SequenceEqual(other.Cores);

    public override int GetHashCode() => HashCode.Combine(Solver, Seconds, Cores[0]);
}

/// <summary>
/// The parallel solver scheduling problem of Malitsky, Sabharwal, Samulowitz and Sellmann (2012): give solvers cores
/// and time limits so that the most instances are solved.
/// </summary>
/// <param name="Needed">Instances by solvers: the seconds needed, infinite where the solver cannot do it.</param>
/// <param name="Window">The cores and the time to fill.</param>
/// <param name="TieBreak">What counts after the number of instances.</param>
internal sealed record CoverProblem(Table<double> Needed, Window Window, TieBreak TieBreak)
{
    /// <summary>Columns that fit the cores together. Their solvers must run at least that long, on any cores.</summary>
    public IReadOnlyList<Column> Required { get; init; } = [];

    /// <summary>The most columns that a schedule may have.</summary>
    public int MostSolvers { get; init; } = int.MaxValue;

    /// <summary>The instances that each fitting solver can solve, and their times.</summary>
    public Finishes[] Finishes { get; } = Scheduling.Finishes.Of(Needed, Window);

    public int Cores => Window.Cores.Count;

    /// <summary>
    /// The cost of an unsolved instance, in multiples of the window's length. It is more than any schedule's tie-break.
    /// </summary>
    public double UnsolvedCost => TieBreak == TieBreak.CpuTime ? Cores + 1 : 2;

    public double MinimumOf(int solver) => Required.FirstOrDefault(column => column.Solver == solver)?.Seconds ?? 0;

    /// <summary>
    /// The time limits that are worth a column, rising. Any other solves the same instances as the next lower one, at a
    /// higher cost.
    /// </summary>
    public double[] LimitsOf(Finishes solver) => MinimumOf(solver.Solver) is double minimum and > 0
        ? [minimum, .. solver.Seconds.Where(seconds => seconds > minimum).Distinct()]
        : [.. solver.Seconds.Distinct()];

    /// <summary>Every column: each limit of each solver on each set of cores.</summary>
    public IEnumerable<Column> AllColumns() =>
        from solver in Finishes
        from seconds in LimitsOf(solver)
        from cores in CoreSets(Window.Threads(solver.Solver), 0)
        select new Column(solver.Solver, seconds, cores);

    public int Solved(IReadOnlyCollection<Column> columns) =>
        Enumerable.Range(0, Needed.Rows)
            .Count(row => columns.Any(column => Needed[row, column.Solver] <= column.Seconds));

    /// <summary>The objective's value for a schedule, with times as shares of the window.</summary>
    public double CostOf(IReadOnlyCollection<Column> columns)
    {
        double[] loads = LoadsOf(columns);
        double seconds = TieBreak == TieBreak.CpuTime ? loads.Sum() : loads.Max();
        return (UnsolvedCost * (Needed.Rows - Solved(columns))) + (seconds / Window.Seconds);
    }

    /// <summary>The seconds that the columns put on each core.</summary>
    public double[] LoadsOf(IEnumerable<Column> columns)
    {
        var loads = new double[Cores];
        foreach (Column column in columns)
        {
            Array.ForEach(column.Cores, core => loads[core] += column.Seconds);
        }

        return loads;
    }

    /// <summary>A schedule's columns as an agenda, those that solve the most instances a second first.</summary>
    /// <param name="columns">The schedule.</param>
    /// <param name="stretch">Hands out the time that is left over.</param>
    public Agenda AgendaOf(IEnumerable<Column> columns, Func<IReadOnlyList<Turn>, Window, List<Turn>> stretch)
    {
        IEnumerable<Turn> turns = columns
            .OrderByDescending(column => Solved([column]) / (column.Seconds * column.Cores.Length))
            .Select(column => new Turn(column.Solver, column.Seconds));
        return new Agenda(stretch([.. turns], Window), Scheduling.Finishes.MostFirst(Finishes));
    }

    /// <summary>The turns in the order that costs least. Where none can be paused, each solver has one.</summary>
    public List<Turn> InCheapestOrder(IReadOnlyList<Turn> turns) =>
        CheapestOrder.Of(Window.Resumes ? turns : SpareTime.Totals(turns), Needed, Window);

    private IEnumerable<int[]> CoreSets(int size, int first) =>
        size == 0 ? [[]] : Enumerable.Range(first, Cores - first)
            .SelectMany(core => CoreSets(size - 1, core + 1), (core, rest) => (int[])[core, .. rest]);
}
