using Selector.Scenarios;
using Selector.Scheduling.Optimal;

namespace Selector.Scheduling.Tests;

public class CoverTests
{
    private const double Never = double.PositiveInfinity;

    [Fact]
    public void The_full_integer_program_equals_brute_force()
    {
        foreach (CoverProblem problem in RandomProblems(60, instances: 6, solvers: 4))
        {
            using CoverProgram program = WithAllColumns(CoverProgram.Integer(problem), problem);
            Assert.Equal(BruteForce(problem, 0, []), Rank(problem, program.SolveInteger(work: 100)!));
        }
    }

    [Fact]
    public void Times_that_share_no_unit_get_the_least_makespan_to_a_thousandth_of_the_window()
    {
        var random = new Random(3);
        foreach (CoverProblem whole in RandomProblems(40, instances: 6, solvers: 4))
        {
            var needed = new Table<double>(6, 4, (row, solver) => whole.Needed[row, solver] - random.NextDouble());
            var problem = new CoverProblem(needed, whole.Window, TieBreak.Makespan);
            using CoverProgram program = WithAllColumns(CoverProgram.Integer(problem), problem);

            (int unsolved, double makespan) = Rank(problem, program.SolveInteger(work: 100)!);

            (int fewest, double least) = BruteForce(problem, 0, []);
            Assert.Equal(fewest, unsolved);
            Assert.InRange(makespan, least, least + 0.01);
        }
    }

    [Fact]
    public void Column_generation_ends_at_the_optimum_of_the_full_relaxation()
    {
        foreach (CoverProblem problem in RandomProblems(80, instances: 20, solvers: 7))
        {
            using CoverProgram full = WithAllColumns(CoverProgram.Linear(problem), problem);
            Assert.Equal(
                full.SolveLinear()!.Optimum,
                ColumnGeneration.Generate(problem, problem.Required).Optimum,
                tolerance: 1e-5);
        }
    }

    [Fact]
    public void The_generated_schedule_is_feasible_and_no_worse_than_the_greedy_one()
    {
        foreach (CoverProblem problem in RandomProblems(40, instances: 20, solvers: 7))
        {
            List<Column> columns = ColumnGeneration.Solve(problem, work: 0.02);

            Assert.True(IsFeasible(problem, columns));
            Assert.Distinct(columns.Select(column => column.Solver));
            Assert.True(Rank(problem, columns).CompareTo(Rank(problem, GreedyColumns.For(problem))) <= 0);
            Assert.Equal(columns, ColumnGeneration.Solve(problem, work: 0.02));
        }
    }

    [Fact]
    public void Without_any_work_the_greedy_schedule_stands()
    {
        CoverProblem problem = RandomProblems(2, instances: 20, solvers: 7).Last();
        Assert.Equivalent(GreedyColumns.For(problem), ColumnGeneration.Solve(problem, work: 0));
    }

    [Fact]
    public void Greedy_takes_the_most_new_instances_a_second_until_the_time_is_up()
    {
        // s1 solves two in 1 s; s0 then one in 2 s; s1 a third in 4 s more; the last needs more than the 3 s left.
        var needed = new Table<double>(5, 2, [Never, 1, 3, 1, 2, Never, Never, 5, 9, Never]);
        Window window = Windows.Of(1, 10, 1, 1);
        Assert.Equal([new(1, 1), new(0, 2), new(1, 4)], GreedyCover.Turns(Finishes.Of(needed, window), window));
    }

    [Fact]
    public void What_has_run_shortens_the_time_needed_and_rules_instances_out()
    {
        WeightedSample sample = Windows.Evenly(new Table<float>(2, 2, [1, 5, 6, 100]), cutoff: 10);
        Window window = Windows.Of(1, 10, 1, 1) with { Start = 2, Past = new Schedule([new("s0", [0], 0, 2)]) };
        Assert.Equal([4, Never], sample.SecondsNeededIn(window).Cells.ToArray());
    }

    [Fact]
    public void The_best_set_equals_brute_force()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 100; trial++)
        {
            var costs = new Table<float>(16, 7, (_, _) => random.Next(3) == 0 ? random.Next(10) : 100);
            int[] threads = [1, .. Enumerable.Range(0, 6).Select(_ => trial % 2 == 0 ? 1 : random.Next(1, 3))];
            int cores = random.Next(1, 5);

            List<int> best = new ComplementarySet(Windows.Evenly(costs, 10), Windows.Of(cores, 10, threads)).Best();

            IEnumerable<int[]> sets = Enumerable.Range(1, 127)
                .Select(bits => Enumerable.Range(0, 7).Where(s => (bits >> s & 1) == 1).ToArray());
            Assert.InRange(best.Sum(solver => threads[solver]), 1, cores);
            Assert.Equal(sets.Where(set => set.Sum(solver => threads[solver]) <= cores).Min(Cost), Cost([.. best]));

            float Cost(int[] set) => Enumerable.Range(0, 16).Sum(row => set.Min(solver => costs[row, solver]));
        }
    }

    private static CoverProgram WithAllColumns(CoverProgram program, CoverProblem problem)
    {
        Assert.All(problem.AllColumns(), column => Assert.True(program.Add(column)));
        return program;
    }

    private static IEnumerable<CoverProblem> RandomProblems(int count, int instances, int solvers)
    {
        var random = new Random(1);
        for (int i = 0; i < count; i++)
        {
            int[] threads = [1, .. Enumerable.Range(1, solvers - 1).Select(_ => random.Next(4) == 0 ? 2 : 1)];
            var needed = new Table<double>(instances, solvers, (_, _) =>
                random.Next(3) == 0 ? random.Next(1, 11) : Never);
            yield return new CoverProblem(needed, Windows.Of(random.Next(1, 4), 10, threads), (TieBreak)(i % 2))
            {
                Required = i % 3 == 0 ? [new Column(0, 3, [0])] : [],
                MostSolvers = i % 5 == 0 ? 2 : int.MaxValue,
            };
        }
    }

    /// <summary>The best rank over each solver's recorded or required times, and every set of cores.</summary>
    private static (int, double) BruteForce(CoverProblem problem, int solver, List<Column> chosen)
    {
        if (solver == problem.Needed.Columns)
        {
            return IsFeasible(problem, chosen) ? Rank(problem, chosen) : (int.MaxValue, 0);
        }

        IEnumerable<Column> options =
            from seconds in Enumerable.Range(0, problem.Needed.Rows)
                .Select(row => problem.Needed[row, solver]).Append(3).Where(double.IsFinite).Distinct()
            from bits in Enumerable.Range(1, (1 << problem.Cores) - 1)
            where int.PopCount(bits) == problem.Window.Threads(solver)
            select new Column(
                solver,
                seconds,
                [.. Enumerable.Range(0, problem.Cores).Where(core => (bits >> core & 1) == 1)]);
        return options.Select(column => BruteForce(problem, solver + 1, [.. chosen, column]))
            .Append(BruteForce(problem, solver + 1, chosen))
            .Min();
    }

    private static bool IsFeasible(CoverProblem problem, List<Column> columns) =>
        Loads(problem, columns).Max() <= 10
        && columns.Count <= problem.MostSolvers
        && problem.Required.All(needed => columns.Any(c => c.Solver == needed.Solver && c.Seconds >= needed.Seconds));

    private static (int Unsolved, double Seconds) Rank(CoverProblem problem, List<Column> columns) =>
        (
            Enumerable.Range(0, problem.Needed.Rows)
                .Count(row => columns.All(c => problem.Needed[row, c.Solver] > c.Seconds)),
            problem.TieBreak == TieBreak.Makespan ? Loads(problem, columns).Max() : Loads(problem, columns).Sum());

    private static IEnumerable<double> Loads(CoverProblem problem, List<Column> columns) =>
        Enumerable.Range(0, problem.Cores)
            .Select(core => columns.Where(c => c.Cores.Contains(core)).Sum(c => c.Seconds));
}
