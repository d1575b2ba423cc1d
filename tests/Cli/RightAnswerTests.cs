using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Selector.Cli.Tests;

/// <summary>Instances on which some real solver is wrong, or which solvers read in different ways.</summary>
public sealed class RightAnswerTests : IDisposable
{
    private static readonly (string File, string Right)[] Optima =
    [
        ("big-m-leak.lp", "560"), ("tiny-objective.lp", "5e-8"), ("small-coefficient.lp", "2e9"),
        ("near-miss.lp", "INFEASIBLE"), ("semi-large-bound.lp", "100"), ("heavy-weight.wcnf", "4e16"),
        ("maximise-spelling.lp", "30"), ("semi-zero-bound.mps", "-10"), ("sos-markers.mps", "-8"),
        ("sos-keyword-name.lp", "8"), ("indicator-brackets.lp", "14"), ("bound-then-bv.mps", "4"),
        ("binary-with-bound.lp", "5"), ("keyword-variable.lp", "12"), ("no-break-space.lp", "11.25"),
        ("hyphen-name.lp", "24"), ("variable-on-right.lp", "18"), ("column-only-in-bounds.mps", "6"),
        ("two-blanks.lp", "10"), ("dollar-comment.mps", "-10.5"), ("row-label.lp", "11"),
    ];

    private readonly Scratch _scratch = new();

    public static TheoryData<string, string, bool> Cases =>
        [.. from own in Optima from installed in (bool[])[false, true] select (own.File, own.Right, installed)];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_tricky_file_gets_its_optimum(string file, string right, bool hasSolvers)
    {
        ProcessStartInfo solve = new(Tool.Executable, ["solve", Case(file), "--timeout", "60", "--json", "-"]);
        NeedsSolversIf(hasSolvers);
        solve.Environment["PATH"] = hasSolvers ? solve.Environment["PATH"] : "";

        AssertRight(right, JsonElement.Parse(Finished.Run(solve).Output));
    }

    [Theory]
    [InlineData("big-m-leak.lp", "560", "cbc")]
    [InlineData("big-m-leak.lp", "560", "glpsol")]
    [InlineData("small-coefficient.lp", "2e9", "highs")]
    [InlineData("near-miss.lp", "INFEASIBLE", "scip")]
    [InlineData("semi-large-bound.lp", "100", "cbc")]
    [InlineData("sos-markers.mps", "-8", "scip")]
    [InlineData("indicator-brackets.lp", "14", "scip")]
    public void A_solver_that_errs_on_a_file_does_not_make_the_answer_wrong(string file, string right, string solver)
    {
        Needs.Program(solver);
        _scratch.WritePortfolio(solver);

        AssertRight(right, _scratch.Solve($"{Copied(file)} --portfolio p.toml --timeout 60").Result);
    }

    [Fact]
    public void An_optimum_that_highs_and_cbc_both_lose_is_found()
    {
        NeedsSolversIf(true);
        _scratch.WritePortfolio("highs", "cbc");
        _scratch.Write(
            "a.lp",
            "min\n 4 s + 6 t\nst\n s >= 7\n t >= 12\n s - t + 1e10 b <= 9999999999\n t - s - 1e10 b <= -14\n"
            + "binary\n b\nend");

        AssertRight("100", _scratch.Solve("a.lp --portfolio p.toml --timeout 60").Result);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Generated_instances_that_are_badly_scaled_get_the_optima_of_enumeration(bool hasSolvers)
    {
        NeedsSolversIf(hasSolvers);
        string script = Checkout.PathOf("benchmarks/right_answers.py");
        string[] flags = hasSolvers
            ? ["--side=installed", $"--count={Effort.Of(36)}"]
            : ["--side=bare", $"--count={Effort.Of(12)}", "--seed=2"];
        ProcessStartInfo benchmark = new(Needs.Python("fractions"), ["-B", script, _scratch.Folder, .. flags]);
        benchmark.Environment["SELECTOR"] = Tool.Executable;

        Assert.Matches(@"\| (\d+) \| \1 \| 0 \| 0 \|\n$", Finished.Run(benchmark).Output);
    }

    [Fact]
    public void Collect_records_no_solver_as_wrong_that_is_exactly_right()
    {
        Array.ForEach(["highs", "scip"], name => Needs.Program(name));
        _scratch.WritePortfolio("highs", "scip", "careless=echo a 1; echo b 1; echo s OPTIMAL");
        File.AppendAllText(_scratch.PathOf("p.toml"), "[problem]\nkind = 'mip'\n");

        Tool.RunIn(_scratch.Folder, $"collect {Copied("near-miss.lp")} --portfolio p.toml --cutoff 60 --out runs");

        string runs = File.ReadAllText(_scratch.PathOf("runs/run_details.csv"));
        Assert.Matches("(?s),highs,[^\n]*solved.*,scip,[^\n]*solved.*,careless,[^\n]*violates", runs);
    }

    [Fact]
    public void Check_names_the_row_that_a_solution_misses_by_little()
    {
        _scratch.Write("a.lp", "min\n x\nst\n floor: x >= 1\nend");
        _scratch.Write("a.sol", "x 0.999998\n");

        Finished run = Tool.RunIn(_scratch.Folder, "check a.lp --solution a.sol");

        Assert.Contains("violates constraint \"floor\" by 2e-06", run.Output);
        Assert.EndsWith("s NOT VERIFIED\n", run.Output);
    }

    [Fact]
    public void An_optimum_past_a_solvers_infinity_is_no_unbounded()
    {
        _scratch.Write("a.lp", "max\n 1e10 x\nst\n x - 1e6 y <= 0\nbounds\n y <= 1e6\nend");

        AssertRight("1e22", _scratch.Solve("a.lp --timeout 60").Result);
    }

    [Theory]
    [InlineData("highs", "a.lp", "1", "a coefficient of")]
    [InlineData("toulbar2", "a.wcnf", "1", "more than 1000 literals")]
    public void A_solver_that_would_crash_is_left_out(string solver, string file, string right, string why)
    {
        Needs.Program(solver);
        _scratch.Write("a.lp", "min\n x + y\nst\n x + 1e16 y >= 1\n x + y >= 0\ngeneral\n x y\nend");
        _scratch.Write("a.wcnf", $"1 {string.Join(' ', Enumerable.Range(1, 1500))} 0\n1 1 0\n1 -1 0\n");
        _scratch.WritePortfolio(solver, "cp-sat");

        (Finished run, JsonElement result) = _scratch.Solve($"{file} --portfolio p.toml --timeout 60");

        AssertRight(right, result);
        Assert.Matches($"{solver} is left out, as .*{why}", run.Output + run.Error);
    }

    [Theory]
    [InlineData("highs")]
    [InlineData("scip")]
    public void An_engine_refuses_weights_that_it_cannot_hold(string engine) =>
        Tool.Run("engine", engine, Case("heavy-weight.wcnf")).AssertRefused(engine, "weights");

    private static string Case(string name) => Checkout.PathOf($"tests/Fixtures/cases/{name}");

    private static void NeedsSolversIf(bool isWanted)
    {
        string[] solvers = isWanted ? ["highs", "scip", "cbc", "toulbar2"] : [];
        Array.ForEach(solvers, name => Needs.Program(name));
    }

    private static void AssertRight(string right, JsonElement result)
    {
        bool isOptimum = double.TryParse(right, CultureInfo.InvariantCulture, out double optimum);
        Assert.Equal(isOptimum ? "OPTIMAL" : right, result.Text("status"));
        Assert.Equal(isOptimum, result.GetProperty("checked").GetBoolean());
        Assert.Equal(1, isOptimum ? result.GetProperty("objective").GetDouble() / optimum : 1, tolerance: 1e-9);
    }

    private string Copied(string name) => Path.GetFileName(_scratch.Write(name, File.ReadAllBytes(Case(name))));
}
