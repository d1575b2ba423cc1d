namespace Selector.Scheduling.Optimal;

/// <summary>
/// A feasible schedule for a <see cref="CoverProblem"/>: the start of column generation, and its fallback.
/// </summary>
internal static class GreedyColumns
{
    /// <summary>
    /// Begins with the required columns, and adds each greedy turn for which the emptiest cores have room.
    /// </summary>
    public static List<Column> For(CoverProblem problem)
    {
        List<Column> columns = [.. problem.Required];
        var given = new double[problem.Needed.Columns];
        foreach ((int solver, double seconds) in GreedyCover.Turns(problem.Finishes, problem.Window))
        {
            // Adding up the turns rounds, so the limit is taken from the instances' own times.
            given[solver] += seconds;
            double limit = problem.LimitsOf(problem.Finishes.First(f => f.Solver == solver))
                .MinBy(limit => Math.Abs(limit - given[solver]));
            List<Column> others = columns.FindAll(column => column.Solver != solver);
            double[] loads = problem.LoadsOf(others);
            int[] cores =
            [
                .. Enumerable.Range(0, loads.Length)
                    .OrderBy(c => loads[c])
                    .Take(problem.Window.Threads(solver))
                    .Order(),
            ];
            if (others.Count < problem.MostSolvers && cores.All(core => loads[core] + limit <= problem.Window.Seconds))
            {
                columns = [.. others, new Column(solver, limit, cores)];
            }
        }

        return columns;
    }
}
