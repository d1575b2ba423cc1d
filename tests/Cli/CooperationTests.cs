using System.Text.Json;
using Selector.Planning;
using Selector.Problems;
using Selector.Scheduling;
using Selector.Solving;

namespace Selector.Cli.Tests;

/// <summary>Members that help each other: by their solutions, their clauses, or by going first.</summary>
public sealed class CooperationTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("or-highs")]
    [InlineData("or-scip")]
    [InlineData("lns")]
    public void A_running_engine_takes_a_solution_that_it_could_not_find_and_betters_it(string engine)
    {
        // Equations with a planted solution (Cornuéjols and Dawande, 1999), and a spare variable that costs 1.
        Needs.Linux();
        var random = new Random(1);
        int[] planted = [.. Enumerable.Range(0, 60).Where(_ => random.Next(2) == 0)];
        string Row(int[] weights) =>
            $" {string.Join(" + ", weights.Select((w, j) => $"{w} x{j}"))} = {planted.Sum(j => weights[j])}\n";
        string rows = string.Concat(
            Enumerable.Range(0, 7).Select(_ => Row([.. Enumerable.Range(0, 60).Select(_ => random.Next(1, 100))])));
        string binaries = string.Join(' ', Enumerable.Range(0, 60).Select(j => $"x{j}"));
        _scratch.Write("a.lp", $"Minimize\n spare\nSubject To\n{rows}Binary\n spare {binaries}\nEnd\n");
        _scratch.Write("a.sol", $"=obj= 1\nspare 1\n{string.Concat(planted.Select(j => $"x{j} 1\n"))}c bound 0\n");
        _scratch.WritePortfolio(engine, "oracle=sleep 1; cat a.sol");

        JsonElement result = _scratch.Solve("a.lp --portfolio p.toml --cores 2 --timeout 30").Result;

        Assert.Equal(("OPTIMAL", engine, true), result.Summary());
        Assert.Equal("0", result.Text("objective"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_neighbourhood_search_reaches_the_optimum_of_brute_force_and_claims_no_proof(int seed)
    {
        (string text, decimal optimum) = Worked.MaxSat(seed);

        Finished run = Tool.Run("engine", "lns", _scratch.Write("a.wcnf", text));

        Assert.Equal(ExitCode.Satisfiable, run.ExitCode);
        Assert.Equal($"o {optimum}", run.Output.Split('\n').Last(line => line is ['o', ' ', ..]));
    }

    [Fact]
    public void By_default_the_best_mip_solver_keeps_a_core_and_the_neighbourhood_search_ends_the_other()
    {
        Schedule plan = PlanOf("a.lp", Worked.HardLp(), cores: 2, timeout: 20);

        Slice whole = Assert.Single(plan.Slices, slice => slice.Seconds > 15);
        Slice[] shared = [.. plan.Slices.Where(slice => slice != whole)];
        Assert.EndsWith("highs", whole.Solver);
        Assert.Equal([false, true, false, true], shared.Select(slice => slice.Solver == "lns"));
    }

    [Fact]
    public void Pins_that_fill_every_core_leave_none_to_the_neighbourhood_search()
    {
        Planner planner = DefaultModel.For(ProblemKind.Mip)!
            .PlannerFor(new Budget(2, 20), new PlanOptions { Pinned = ["or-scip", "cp-sat"] });

        Assert.Equal(
            [("cp-sat", 20), ("or-scip", 20)],
            planner.Forecast(features: null, 0).Slices.Select(slice => (slice.Solver, slice.Seconds)).Order());
    }

    [Theory]
    [InlineData(3, 60, 0)]
    [InlineData(4, 8, 0)]
    [InlineData(4, 60, 2)]
    [InlineData(16, 60, 12)]
    public void From_four_cores_on_a_long_solve_gives_a_block_to_threads_that_share_clauses(
        int cores, double timeout, int threads)
    {
        // Far too hard for anyone, and with no symmetry to break.
        var random = new Random(1);
        string Literal() => $"{(random.Next(2) == 0 ? "-" : "")}{random.Next(1, 1001)} ";
        string clauses = string.Concat(Enumerable.Range(0, 5000).Select(_ => $"{Literal()}{Literal()}{Literal()}0\n"));

        Schedule plan = PlanOf("a.cnf", $"p cnf 1000 5000\n{clauses}", cores, timeout);

        Slice[] blocks = [.. plan.Slices.Where(slice => slice.Cores.Count > 1 && slice.Start > 1)];
        Assert.Equal(threads == 0 ? [] : [threads], blocks.Select(slice => slice.Cores.Count));
        Assert.All(blocks, block => Assert.Matches("^(gimsatul|cdcl#2)$", block.Solver));
        Assert.All(blocks, block => Assert.Equal((5, timeout), (block.Start, block.End)));
        Assert.Equal(cores, plan.Slices.Where(slice => slice.End >= timeout).Sum(slice => slice.Cores.Count));
    }

    [Theory]
    [InlineData("", "shortcut")]
    [InlineData(" --verify", "cdcl")]
    public void A_preprocessed_member_takes_no_part_where_a_proof_is_asked_for(string flags, string winner)
    {
        Needs.Linux();
        _scratch.Write("a.cnf", Pigeons.Formula(5, 4));
        _scratch.Write("p.toml", """
            [[solver]]
            name = "shortcut"
            command = ["sh", "-c", "echo s UNSATISFIABLE", "sh", "{instance}", "{proof}"]
            before = ["cp", "{instance}", "{output}"]

            [[solver]]
            name = "cdcl"
            """);

        JsonElement result =
            _scratch.Solve($"a.cnf --portfolio p.toml --cores 1{(flags == "" ? " --pin shortcut" : flags)}").Result;

        Assert.Equal(("UNSAT", winner, winner == "cdcl"), result.Summary());
        Assert.Equal([winner], result.Runs().Select(run => run.Text("solver")));
    }

    /// <summary>The default model's first plan that is to last.</summary>
    private Schedule PlanOf(string name, string text, int cores, double timeout)
    {
        using var planned = new CancellationTokenSource();
        var listener = new PlanListener(planned);
        new SolveRequest(_scratch.Write(name, text)) { Cores = cores, Timeout = timeout }.Run(listener, planned.Token);
        return listener.Plan!;
    }

    private sealed class PlanListener(CancellationTokenSource planned) : IProgress<SolveEvent>
    {
        public Schedule? Plan { get; private set; }

        public void Report(SolveEvent value)
        {
            if (value is SolveEvent.Planned { Features: null, Schedule: var schedule } && Plan is null)
            {
                Plan = schedule;
                planned.Cancel();
            }
        }
    }
}
