using System.Diagnostics;
using System.Text.Json;
using Selector.Runner;

namespace Selector.Cli.Tests;

public sealed class OptimisationTests : IDisposable
{
    // The assignments 10 and 01 cost 3 and 5.
    private const string TwoWays = "h 1 2 0\n3 -1 0\n5 -2 0\n";

    private readonly Scratch _scratch = new();

    public OptimisationTests() => _scratch.Write("a.wcnf", TwoWays);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Each_kind_is_printed_as_its_users_scripts_expect()
    {
        _scratch.Write("a.mps", Worked.Mps);

        Finished maxSat = Finished.Run(
            new ProcessStartInfo(Tool.Executable, ["solve", "-q"]), System.Text.Encoding.UTF8.GetBytes(TwoWays));
        Finished mip = Tool.RunIn(_scratch.Folder, "solve a.mps --solution a.sol");

        Assert.Equal((30, 30), (maxSat.ExitCode, mip.ExitCode));
        Assert.Matches("^(o 5\n|o 8\n)*o 3\ns OPTIMUM FOUND\nv 10\n$", maxSat.Output);
        Assert.EndsWith("\ns OPTIMAL\n", mip.Output);
        Assert.Matches(@"^=obj= 18\.1666\d*\na 2\nb 1\nc 0\.1666\d*\n$", File.ReadAllText(_scratch.PathOf("a.sol")));
        Assert.EndsWith("s VERIFIED\n", Tool.RunIn(_scratch.Folder, "check a.mps --solution a.sol").Output);
    }

    [Fact]
    public void For_smt_only_the_winners_output_is_printed()
    {
        Needs.Program("z3");
        _scratch.Write("a.smt2", Worked.IncrementalSmt);

        Finished run = Tool.RunIn(_scratch.Folder, "solve a.smt2");

        Assert.Equal((0, "sat\nunsat\nsat\n"), (run.ExitCode, run.Output));
    }

    [Fact]
    public void Ctrl_c_returns_the_solution_that_a_solver_prints_only_when_it_is_asked_to_stop()
    {
        Needs.Linux();
        _scratch.WritePortfolio(
            "shy=trap 'echo o 5; echo v 01; exit' TERM; echo c bound 1; touch begun; sleep 1000 & wait");

        // A shell's background job, as which the tests may run, ignores SIGINT.
        string[] line = [Tool.Executable, .. "solve a.wcnf --portfolio p.toml --json result.json".Split(' ')];
        using var solve = new Background(
            new ProcessStartInfo("env", ["--default-signal", .. line]) { WorkingDirectory = _scratch.Folder });

        Processes.Await(() => File.Exists(_scratch.PathOf("begun")));
        solve.Signal("INT");
        Finished run = solve.End();

        Assert.Equal((10, ("FEASIBLE", "shy", true)), (run.ExitCode, _scratch.Result().Summary()));
        Assert.Contains("\no 5\n", run.Output);
        Assert.Contains("c bound 1, gap 80%\n", run.Output);
    }

    [Fact]
    public void A_solver_that_ends_well_because_it_is_asked_to_stop_has_proved_nothing()
    {
        Needs.Linux();
        _scratch.Write("a.lp", "anything");
        _scratch.Write("p.toml", """
            solver = [{ name = "a", command = ["sh", "-c", "trap 'echo o 5; exit 0' TERM; sleep 99 & wait # {best}"] }]
            problem = { name = "any", objective_pattern = '^o (\d+)', solved_exit_codes = [0] }
            """);

        (Finished run, JsonElement result) = _scratch.Solve("a.lp --portfolio p.toml --timeout 2");

        Assert.Equal((10, "FEASIBLE", "5"), (run.ExitCode, result.Text("status"), result.Text("objective")));
    }

    [Theory]
    [InlineData(8, 6, 0.25)]
    [InlineData(5, -5, 1)]
    [InlineData(0, 0, 0)]
    public void A_gap_is_a_share_of_the_larger_value_and_at_most_one(int objective, int bound, double gap) =>
        Assert.Equal(gap, new Answer(AnswerKind.Feasible) { Objective = objective, Bound = bound }.Gap);

    [Fact]
    public void One_solvers_bound_proves_anothers_solution_optimal()
    {
        _scratch.WritePortfolio("finder=echo v 10; sleep 1000", "prover=echo c bound 3; sleep 1000");

        (Finished run, JsonElement result) = _scratch.Solve("a.wcnf --portfolio p.toml --cores 2");

        Assert.Equal((30, ("OPTIMAL", "finder", true), "3"), (run.ExitCode, result.Summary(), result.Text("bound")));
    }

    [Theory]
    [InlineData("echo s UNSATISFIABLE", "it says infeasible")]
    [InlineData("echo o 5; echo s OPTIMUM FOUND; echo v 01", "it says that 5 is optimal")]
    public void A_checked_solution_refutes_a_later_verdict_in_a_solve_and_in_a_collection(string lie, string reason)
    {
        _scratch.WritePortfolio(
            "honest=echo v 10; touch found", $"liar=until [ -e found ]; do sleep 0.02; done; sleep 0.5; {lie}");

        (Finished solved, JsonElement result) = _scratch.Solve("a.wcnf --portfolio p.toml --cores 2");
        Finished collected = Tool.RunIn(_scratch.Folder, "collect a.wcnf --portfolio p.toml --cutoff 60 --out runs");

        Assert.Equal((("FEASIBLE", "honest", true), "3"), (result.Summary(), result.Text("objective")));
        Assert.Contains(reason, solved.Error);
        Assert.Contains($"\"liar\" is recorded as wrong: {reason}", collected.Error);
    }

    [Fact]
    public void A_later_solver_gets_the_best_solution_and_its_value()
    {
        _scratch.WritePortfolio("first=echo v 01");
        File.AppendAllText(
            _scratch.PathOf("p.toml"),
            """
            [[solver]]
            name = "later"
            command = ["sh", "-c", '[ -z "$1" ] || { cat "$1"; echo "$2"; } >got; echo v 10', "sh", "{start}", "{best}"]
            """);

        // The pin keeps the only core until the first solver has ended.
        _scratch.Solve("a.wcnf --portfolio p.toml --cores 1 --pin first");

        Assert.Equal("v 01\n5\n", File.ReadAllText(_scratch.PathOf("got")));
    }

    [Fact]
    public void A_solver_that_always_says_sat_is_outvoted_and_then_not_believed()
    {
        Needs.Program("z3");
        _scratch.Write("a.smt2", Worked.UnsatisfiableSmt);
        _scratch.WritePortfolio("liar=echo sat", "z3");

        Finished collected = Tool.RunIn(_scratch.Folder, "collect a.smt2 --portfolio p.toml --cutoff 60 --out runs");
        Tool.RunIn(_scratch.Folder, "train runs --portfolio p.toml --out m.model");

        Assert.Contains(
            "\"liar\" is recorded as wrong: it says satisfiable, but z3 says unsatisfiable", collected.Error);
        Assert.Equal("unsat\n", Tool.RunIn(_scratch.Folder, "solve a.smt2 --model m.model --cores 2").Output);
    }

    [Fact]
    public void A_script_that_every_solver_finds_fault_with_is_refused_in_the_first_ones_words()
    {
        Needs.Program("z3");
        _scratch.Write("a.smt2", "(declare-const a Bool)\n(assert (and a undeclared))\n(check-sat)\n");

        Finished run = Tool.RunIn(_scratch.Folder, "solve a.smt2 --cores 2");

        run.AssertRefused("a.smt2: every solver finds fault", "undeclared");
        Assert.Equal("", run.Output);
    }

    [Fact]
    public void A_solver_that_goes_on_after_an_error_is_not_awaited_and_another_may_take_the_script()
    {
        _scratch.Write("a.smt2", "(check-sat)(get-model)");
        _scratch.WritePortfolio("fussy=echo '(error no)'; sleep 1000", "unsure=echo unknown");

        Finished run = Tool.RunIn(_scratch.Folder, "solve a.smt2 --portfolio p.toml --cores 2");

        Assert.Equal((0, "unknown\n"), (run.ExitCode, run.Output));
        Assert.Contains("gave-up: it reported \"(error no)\"", run.Error);
    }

    [Theory]
    [InlineData("max_number_of_conflicts=1e6")]
    [InlineData("default_restart_algorithms=LUBY_RESTART")]
    [InlineData("search_branching=FIXED_SEARCH")]
    public void Cp_sat_takes_a_number_with_an_exponent_and_a_bare_word(string parameter) =>
        Assert.Equal(30, Tool.RunIn(_scratch.Folder, $"engine cp-sat a.wcnf --set {parameter}").ExitCode);

    [Fact]
    public void Cp_sat_names_a_parameter_that_is_out_of_range() =>
        Tool.RunIn(_scratch.Folder, "engine cp-sat a.wcnf --set num_workers=-3").AssertRefused("num_workers");

    [Fact]
    public void The_gap_is_not_known_at_a_lower_cutoff_than_the_recorded_one()
    {
        _scratch.WritePortfolio("good=echo v 10");
        Tool.RunIn(_scratch.Folder, "collect a.wcnf --portfolio p.toml --cutoff 60 --out runs");

        Tool.RunIn(_scratch.Folder, "train runs --measure gap --cutoff 5 --out m.model").AssertRefused("--cutoff");
    }

    [Fact]
    public void The_gap_is_scaled_for_each_instance()
    {
        _scratch.Write("b.wcnf", "h 1 2 0\n3000000 -1 0\n4000000 -2 0\n");
        _scratch.WritePortfolio("good=echo v 10", "mute=true", "poor=echo v 01");
        Tool.RunIn(_scratch.Folder, "collect a.wcnf b.wcnf --portfolio p.toml --cutoff 60 --out runs");

        Scenarios.Scenario gaps = Scenarios.ScenarioFolder.Read(_scratch.PathOf("runs"), new() { Measure = "gap" });

        Assert.Equal([0, 1, 0.4, 0, 1, 0.25], gaps.Runs.Cells.ToArray().Select(run => run.Value));
    }

    [Fact]
    public void Where_nothing_is_proved_the_time_to_best_goes_to_the_solvers_with_nearly_the_best_value()
    {
        // The assignments 10, 01 and 11 cost 98, 100 and 198. So the second has a gap of 2%, and the third of half.
        _scratch.Write("b.wcnf", "h 1 2 0\n98 -1 0\n100 -2 0\n");
        _scratch.WritePortfolio("best=echo v 10", "near=echo v 01", "poor=echo v 11");
        Tool.RunIn(_scratch.Folder, "collect b.wcnf --portfolio p.toml --cutoff 100 --out runs");

        var times = Scenarios.ScenarioFolder.Read(_scratch.PathOf("runs"), new() { Measure = "time-to-best" });

        Assert.Equal(Scenarios.Objective.RunningTime, times.Objective);
        Assert.Equal([25, 55], times.Runs.Cells.ToArray().Take(2).Select(run => Math.Round(run.Value, 6)));
        Assert.False(times.IsSolved(0, 2));
    }
}
