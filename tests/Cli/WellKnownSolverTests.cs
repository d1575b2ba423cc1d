using System.Globalization;
using Selector.Problems;
using Selector.Runner;
using Selector.Solving;

namespace Selector.Cli.Tests;

/// <summary>Each well-known solver of the kinds other than SAT, for real.</summary>
public sealed class WellKnownSolverTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    // No registry has some of them, so their tests exist only where they are installed.
    public static TheoryData<string> Of(string kind) =>
    [
        .. ProblemKind.Named(kind).Solvers.Where(solver => !solver.IsIncomplete).Select(solver => solver.Name)
            .Where(name => name is not ("yices" or "bitwuzla" or "evalmaxsat" or "uwrmaxsat")
                || WellKnownSolvers.Find(name)!.IsInstalled),
    ];

    [Theory]
    [MemberData(nameof(Of), "mip")]
    public void A_mip_solver_finds_the_worked_optimum_and_sees_infeasibility(string solver)
    {
        // CP-SAT rounds continuous variables, and so proves nothing about them.
        string program = solver == "cp-sat"
            ? "Maximize\n 3a + 2b + 10\nSubject To\n 2a + 3b <= 7\nBounds\n a <= 3\nGenerals\n a\nBinary\n b\nEnd"
            : Worked.Mps;

        Answer optimal = Solve(solver, program);
        Answer infeasible = Solve(solver, "Minimize\n x\nSubject To\n x + y = 1\n x - y = 0\nBinary\n x y\nEnd");

        Assert.Equal((AnswerKind.Optimal, true), (optimal.Kind, optimal.IsChecked));
        Assert.Equal(solver == "cp-sat" ? 19 : Worked.MipOptimum, (double)optimal.Objective!, 1e-6);
        Assert.Equal(AnswerKind.Infeasible, infeasible.Kind);
    }

    [Theory]
    [MemberData(nameof(Of), "maxsat")]
    public void A_maxsat_solver_agrees_with_brute_force(string solver)
    {
        (string text, decimal optimum) = Worked.MaxSat(seed: solver.Length);

        Answer answer = Solve(solver, text);

        Assert.Equal((AnswerKind.Optimal, optimum, true), (answer.Kind, answer.Objective, answer.IsChecked));
        Assert.Equal(AnswerKind.Infeasible, Solve(solver, "h 1 2 0\nh -1 0\nh -2 0\n4 1 0\n").Kind);
    }

    [Theory]
    [MemberData(nameof(Of), "smt")]
    public void An_smt_solver_answers_every_question(string solver)
    {
        bool isIncremental = !solver.EndsWith("eager", StringComparison.Ordinal);

        Answer answer = Solve(solver, isIncremental ? Worked.IncrementalSmt : Worked.UnsatisfiableSmt);

        Assert.Equal(isIncremental ? "sat\nunsat\nsat\n" : "unsat\n", answer.Output);
    }

    [Theory]
    [MemberData(nameof(Of), "maxsat")]
    public void A_maxsat_solver_reads_every_form_alike(string solver)
    {
        Assert.Equal(3, Solve(solver, "p wcnf 3 3\n9 1 2 0\n3 -1 0\n5 -2 0\n").Objective);
        Assert.Equal(5, Solve(solver, "p wcnf 4 4 20\n20 1 2 0\n3 -1 -1 0\n2 0\n5 -2 0\n").Objective);
        Assert.Equal(0, Solve(solver, "p wcnf 3 1 9\n1 -1 0\n").Objective);
        Assert.Equal(AnswerKind.Optimal, Solve(solver, "h 1 2 0\n0 -1 0\n").Kind);
    }

    [Theory]
    [MemberData(nameof(Of), "smt")]
    public void An_smt_solver_needs_no_logic_and_gives_the_value_that_is_asked_for(string solver)
    {
        string logic = solver.EndsWith("eager", StringComparison.Ordinal) ? "(set-logic QF_BV)" : "";

        Answer answer = Solve(
            solver,
            $"(set-option :produce-models true){logic}(declare-const x (_ BitVec 3))\n"
            + "(assert (= (bvmul x #b011) #b001))(check-sat)(get-value (x))");

        Assert.Matches(@"^sat\s+\(\s*\(x (#b011|\(_ bv3 3\))\)\s*\)\s*$", answer.Output);
    }

    public static TheoryData<string, string> Switches =>
    [
        .. (((string Solver, string)[])[("z3", "model"), ("bitwuzla", "produce-models"), ("gimsatul", "deduplicate")])
            .Where(own => own.Solver == "z3" || WellKnownSolvers.Find(own.Solver)!.IsInstalled),
    ];

    [Theory]
    [MemberData(nameof(Switches))]
    public void A_switch_reaches_a_solver_in_its_own_spelling(string solver, string name)
    {
        string text = solver == "gimsatul" ? Pigeons.Formula(3, 2) : Worked.UnsatisfiableSmt;

        Assert.Equal(AnswerKind.Unsatisfiable, Solve(solver, text, KeyValuePair.Create(name, "on")).Kind);
        Assert.Equal(AnswerKind.Unsatisfiable, Solve(solver, text, KeyValuePair.Create(name, "false")).Kind);
    }

    [Theory]
    [InlineData("yices", "(set-logic QF_FP)(declare-const x Float32)(assert (fp.lt x x))", "floating-point")]
    [InlineData("yices", "(set-logic AUFLIA)(assert (forall ((x Int)) (> x 0)))", "quantifiers")]
    [InlineData("yices", "(set-logic BV)(assert (forall ((x (_ BitVec 2))) (= x x)))", null)]
    [InlineData("bitwuzla", "(declare-const x Int)", "integers")]
    [InlineData("bitwuzla", "(set-logic QF_FP)(declare-const x Float32)(assert (fp.lt x x))", null)]
    public void An_smt_solver_is_left_out_for_a_theory_that_it_lacks(string solver, string script, string? words)
    {
        using Instance instance = ProblemKind.Smt.Open(_scratch.Write("a.smt2", script + "(check-sat)"), default);

        string? refusal = ProblemKind.Smt.Solvers.Single(own => own.Name == solver).Refusal!(instance);

        Assert.Matches(words ?? "^$", refusal ?? "");
    }

    [Theory]
    [InlineData("sat", "a.cnf", "p cnf 2 2\n1 2 0\n-1 0\n")]
    [InlineData("maxsat", "a.wcnf", "h 1 2 0\n3 -1 0\n4 -2 0\n")]
    [InlineData("mip", "a.lp", "min\n x\nst\n x + y >= 1\nbinary\n x y\nend")]
    [InlineData("smt", "a.smt2", "(set-logic QF_BV)(check-sat)")]
    public void No_solver_leaves_a_file_in_the_users_folder(string kind, string name, string text)
    {
        IEnumerable<string> installed = ProblemKind.Named(kind).Solvers.Select(solver => solver.Name)
            .Where(solver => WellKnownSolvers.Find(solver)!.IsInstalled);
        Assert.SkipUnless(installed.Any(), "Needs a solver.");
        _scratch.Write("p.toml", string.Concat(installed.Select(solver => $"[[solver]]\nname = \"{solver}\"\n")));
        _scratch.Write(name, text);

        Finished run = Tool.RunIn(_scratch.Folder, $"collect {name} --portfolio p.toml --cutoff 1 --out runs");

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(
            [name, "p.toml", "runs"],
            Directory.GetFileSystemEntries(_scratch.Folder).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Weights_of_64_bits_are_told_apart_in_their_last_digit(int seed)
    {
        (string text, decimal optimum) = Worked.MaxSat(seed, heaviest: ulong.MaxValue);

        Answer answer = Solve("cp-sat", text);

        Assert.Equal((AnswerKind.Optimal, optimum), (answer.Kind, answer.Objective));
    }

    [Theory]
    [InlineData("Maximize\n x\nSubject To\n x - y <= 1\nGenerals\n x y\nEnd", "Unbounded ")]
    [InlineData("Maximize\n x + y\nSubject To\n x <= 2\n y <= 3\nSOS\n s: S1:: x:1 y:2\nEnd", "Optimal 3")]
    [InlineData("Minimize\n x + 2 b\nSubject To\n c: b = 0 -> x >= 5\nBinary\n b\nEnd", "Optimal 2")]
    [InlineData("Minimize\n x + 2 b\nSubject To\n c: b = 0 -> x >= 5\n b <= 0\nBinary\n b\nEnd", "Optimal 5")]
    [InlineData("Minimize\n x + b\nSubject To\n c: b = 1 -> x >= 5\nBounds\n b = 1\nBinary\n b\nEnd", "Optimal 6")]
    [InlineData("Maximize\n 3 + 4 x + [ - 2 x ^ 2 ] / 2\nSubject To\n x <= 1\nGenerals\n x\nEnd", "Optimal 6")]
    [InlineData("Maximize\n x + y\nSubject To\n [ x * y + x ^ 2 + y ^ 2 ] <= 12\nGenerals\n x y\nEnd", "Optimal 4")]
    public void What_is_not_linear_is_solved_on_the_copy_and_every_solution_is_checked(string program, string expected)
    {
        Answer answer = Solve("or-scip", program);

        Assert.Equal(
            (expected, expected != "Unbounded "),
            (string.Create(CultureInfo.InvariantCulture, $"{answer.Kind} {answer.Objective}"), answer.IsChecked));
    }

    [Theory]
    [InlineData("cbc", "min\n x - 123456789\nst\n x >= 123456790.25\nend", 1.25)]
    [InlineData("scip", "max\n x\nst\n -1e18 <= x + y <= 5\nend", 5)]
    [InlineData("or-scip", "min\n x + y\nst\n x + y >= 300000\nbounds\n x >= 2\n y <= 1\nsemi\n x\nend", 300000)]
    public void Large_numbers_do_not_round_the_optimum_away(string solver, string program, double optimum)
    {
        Answer answer = Solve(solver, program);

        Assert.Equal((AnswerKind.Optimal, optimum), (answer.Kind, (double)answer.Objective!));
    }

    [Theory]
    [InlineData("highs", "mip_rel_gap")]
    [InlineData("or-highs", "mip_rel_gap")]
    [InlineData("or-scip", "limits/gap")]
    public void A_solution_within_the_users_own_gap_is_not_called_optimal(string solver, string parameter)
    {
        var random = new Random(3);
        string Sum() => string.Join(" + ", Enumerable.Range(0, 40).Select(i => $"{random.Next(20, 100)} x{i}"));
        string binaries = string.Join(' ', Enumerable.Range(0, 40).Select(i => $"x{i}"));
        string program = $"max\n {Sum()}\nst\n {Sum()} <= 700\n {Sum()} <= 650\nbinary\n {binaries}\nend";

        Assert.Equal(AnswerKind.Feasible, Solve(solver, program, KeyValuePair.Create(parameter, "0.9")).Kind);
    }

    [Fact]
    public void A_program_is_not_infeasible_because_highs_stops_at_an_infeasible_point() => Assert.Equal(
        AnswerKind.Unknown,
        Solve(
            "highs",
            "min\n x + y + z\nst\n x + 2y + z >= 4\n 3x + y + 2z >= 5\n x + y + 4z >= 3\nend",
            new("simplex_iteration_limit", "1"),
            new("presolve", "off")).Kind);

    // With its symmetry detection and this seed, HiGHS 1.12 calls a worse cost optimal. LogicNG's tests give 114.
    [Fact]
    public void The_built_in_highs_calls_no_other_cost_optimal_than_the_published_one()
    {
        string instance = Needs.Data("maxsat/spot5/404.wcsp.log.wcnf.xz");

        Finished run = Tool.Run("engine", "highs", instance, "--seed", "2", "--timeout", "4");

        string cost = run.Output.Split('\n').Last(line => line is ['o', ' ', ..]);
        Assert.True(run.ExitCode == 10 || (run.ExitCode, cost) == (30, "o 114"), run.Output);
    }

    private static PortfolioSolver Installed(string name)
    {
        PortfolioSolver solver = WellKnownSolvers.Find(name)!;
        Assert.SkipUnless(solver.IsInstalled, $"Needs {name}.");
        return solver;
    }

    private Answer Solve(string solver, string text, params KeyValuePair<string, string>[] values)
    {
        var portfolio = new Portfolio([Installed(solver) with { Values = values }]);
        return new SolveRequest(_scratch.Write("instance", text)) { Portfolio = portfolio, Cores = 1 }.Run().Answer;
    }
}
