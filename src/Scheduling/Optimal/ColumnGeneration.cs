namespace Selector.Scheduling.Optimal;

/// <summary>
/// Solves a <see cref="CoverProblem"/> nearly optimally: the linear relaxation takes in columns for as long as one
/// would improve it, and the integer program is then solved over those columns alone.
/// </summary>
internal static class ColumnGeneration
{
    private const double Tolerance = 1e-7;
    private const int ColumnsPerRound = 10;

    /// <summary>
    /// The schedule's columns, at most one for each solver. Where the integer program finds nothing better within
    /// <paramref name="work"/>, they are the greedy ones.
    /// </summary>
    public static List<Column> Solve(CoverProblem problem, double work)
    {
        List<Column> greedy = GreedyColumns.For(problem);
        if (problem.Needed.Rows == 0)
        {
            return greedy;
        }

        using CoverProgram program = CoverProgram.Integer(problem);
        foreach (Column column in Generate(problem, greedy).Columns)
        {
            program.Add(column);
        }

        List<Column>? found = program.SolveInteger(work);
        List<Column> best = found is not null && problem.CostOf(found) < problem.CostOf(greedy) ? found : greedy;

        // The program does not forbid two limits for a solver. The longer solves all that the shorter does.
        return [.. best.OrderByDescending(column => column.Seconds).DistinctBy(column => column.Solver)];
    }

    /// <summary>The columns that the relaxation needs, starting from a feasible schedule, and its optimum.</summary>
    public static (IReadOnlyList<Column> Columns, double Optimum) Generate(
        CoverProblem problem,
        IEnumerable<Column> start)
    {
        using CoverProgram program = CoverProgram.Linear(problem);
        foreach (Column column in start)
        {
            program.Add(column);
        }

        Candidate[] candidates =
        [
            .. problem.Finishes.Select(solver => new Candidate(solver, problem.LimitsOf(solver))),
        ];
        double optimum = double.NaN;
        for (bool improving = true; improving && program.SolveLinear() is Prices prices;)
        {
            optimum = prices.Optimum;
            improving = false;
            foreach (Column column in Improving(problem, candidates, prices))
            {
                improving |= program.Add(column);
            }
        }

        return ([.. program.Columns], optimum);
    }

    /// <summary>The columns with the most negative reduced costs, at most one for each solver.</summary>
    private static IEnumerable<Column> Improving(CoverProblem problem, Candidate[] candidates, Prices prices)
    {
        // The cores are alike, so only the cheapest are worth pricing. Among equally cheap ones the columns of a round
        // take turns: if all went to the first, the next rounds would offer them again, core by core.
        var turns = new int[problem.Cores];
        IEnumerable<Offer> offers = candidates
            .Select(candidate => BestLimit(problem, candidate, prices))
            .Where(offer => offer.ReducedCost < -Tolerance)
            .OrderBy(offer => offer.ReducedCost)
            .Take(ColumnsPerRound);
        foreach ((int solver, double seconds, _) in offers)
        {
            int[] cores =
            [
                .. Enumerable.Range(0, problem.Cores)
                    .OrderBy(core => (-Math.Round(prices.Loads[core], 9), turns[core]))
                    .Take(problem.Window.Threads(solver))
                    .Order(),
            ];
            Array.ForEach(cores, core => turns[core]++);
            yield return new Column(solver, seconds, cores);
        }
    }

    private static Offer BestLimit(CoverProblem problem, Candidate candidate, Prices prices)
    {
        (int solver, int[] instances, double[] needed) = candidate.Finishes;
        int threads = problem.Window.Threads(solver);
        double ownCost = problem.TieBreak == TieBreak.CpuTime ? threads : 0;
        double perSecond = (ownCost - prices.Loads.OrderDescending().Take(threads).Sum()) / problem.Window.Seconds;
        double worth = prices.Count + prices.Minimums.GetValueOrDefault(solver);
        Offer best = default;
        int covered = 0;
        foreach (double seconds in candidate.Limits)
        {
            for (; covered < instances.Length && needed[covered] <= seconds; covered++)
            {
                worth += prices.Covers[instances[covered]];
            }

            double reducedCost = (perSecond * seconds) - worth;
            best = reducedCost < best.ReducedCost ? new Offer(solver, seconds, reducedCost) : best;
        }

        return best;
    }

    private sealed record Candidate(Finishes Finishes, double[] Limits);

    private readonly record struct Offer(int Solver, double Seconds, double ReducedCost);
}
