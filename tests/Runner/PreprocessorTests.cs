using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner.Tests;

public sealed class PreprocessorTests : IDisposable
{
    private const string Spin = "while :; do :; done";

    private readonly Bench _bench = new();

    // No registry has them, so their test exists only where they are installed.
    public static TheoryData<string?> SymmetryBreakers =>
    [
        (string?)null,
        .. WellKnownSolvers.Preprocessors.Select(own => own.Name).Where(own => Programs.Find(own, null) is not null),
    ];

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void The_solver_gets_what_the_preprocessor_wrote_and_only_its_own_output_is_an_answer()
    {
        RunResult run = Run(
            "echo s UNSATISFIABLE; sed 's/cnf 3 3/cnf 4 4/' \"$1\" > \"$2\"; echo '4 0' >> \"$2\"",
            "cp \"$1\" seen; echo s SATISFIABLE; echo v -1 2 3 4 0");

        Assert.Equal((AnswerKind.Satisfiable, true), (run.Answer.Kind, run.Answer.IsChecked));
        Assert.Equal("p cnf 4 4\n1 2 0\n-1 0\n-2 3 0\n4 0", _bench.Read("seen"));
    }

    [Fact]
    public void A_solution_of_the_preprocessed_formula_alone_is_wrong()
    {
        Needs.Program("cadical");
        PortfolioSolver solver =
            WellKnownSolvers.Find("cadical")! with { Before = Script("printf 'p cnf 3 1\\n1 0\\n' > \"$2\"") };

        RunResult run = new RunRequest(solver, _bench.Instance, new Limits(Bench.Ample)).Run();

        Assert.Equal((Ending.Wrong, "its assignment does not satisfy clause 2"), (run.Ending, run.Detail));
    }

    [Theory]
    [InlineData("cp \"$1\" \"$2\"; echo disk full >&2; exit 1", Ending.Crashed, "disk full")]
    [InlineData("cp \"$1\" \"$2\"; kill -9 $$", Ending.Crashed, "signal 9")]
    [InlineData("cat \"$1\"", Ending.GaveUp, "without an answer")]
    [InlineData(": > \"$2\"", Ending.GaveUp, "without an answer")]
    public void No_solver_starts_after_a_preprocessor_that_failed(string script, Ending ending, string words)
    {
        RunResult run = Run(script, "touch started; echo s UNSATISFIABLE");

        Assert.Equal(ending, run.Ending);
        Assert.Matches($"^its preprocessor left nothing to solve: .*{words}", run.Detail);
        Assert.False(File.Exists(_bench.Scratch.PathOf("started")));
    }

    [Fact]
    public void The_time_limit_holds_for_the_preprocessor_and_nothing_of_it_is_left()
    {
        RunResult run = Run($"sleep 1000 & {Spin}", Bench.RightAnswer, new Limits(0.2));

        Assert.Equal(Ending.Timeout, run.Ending);
        Assert.Empty(Processes.In(_bench.Scratch.Folder));
    }

    [Fact]
    public void The_times_of_both_add_up()
    {
        const string OneCpuSecond = $"sh -c 'ulimit -t 1; {Spin}'";

        RunResult run = Run($"{OneCpuSecond}; cp \"$1\" \"$2\"", Bench.RightAnswer);

        Assert.Equal(Ending.Solved, run.Ending);
        Assert.True(run is { WallSeconds: > 0.5, CpuSeconds: > 0.5 }, $"{run}");
    }

    [Fact]
    public void A_member_without_its_preprocessor_is_not_installed()
    {
        PortfolioSolver solver = _bench.Script(Bench.RightAnswer) with { Before = ["none", "{instance}", "{output}"] };

        RunResult run = new RunRequest(solver, _bench.Instance, new Limits(Bench.Ample)).Run();

        Assert.False(solver.IsInstalled);
        Assert.Equal((Ending.Missing, "\"none\" is not on the PATH"), (run.Ending, run.Detail));
    }

    [Theory]
    [MemberData(nameof(SymmetryBreakers))]
    public void With_symmetries_broken_twenty_pigeons_fit_twenty_holes_and_not_nineteen(string? preprocessor)
    {
        Needs.Program("cadical");
        AnswerKind Solve(int holes)
        {
            // Pigeon i may be taken to sit in hole i, since all are alike.
            string units = string.Concat(Enumerable.Range(0, holes).Select(i => $"{(i * holes) + i + 1} 0\\n"));
            PortfolioSolver solver = WellKnownSolvers.Find(preprocessor ?? "cadical")!;
            solver = preprocessor is not null ? solver : solver with
            {
                Before = Script($"awk 'NR == 1 {{ $4 += {holes} }} 1' \"$1\" > \"$2\"; printf '{units}' >> \"$2\""),
            };
            using var instance = Bench.Open(_bench.Scratch.Write("pigeons.cnf", Pigeons.Formula(20, holes)));
            return new RunRequest(solver, instance, new Limits(Bench.Ample)).Run().Answer.Kind;
        }

        Assert.Equal((AnswerKind.Satisfiable, AnswerKind.Unsatisfiable), (Solve(20), Solve(19)));
    }

    [Theory]
    [InlineData("name = 'cadical'\nbefore = 'Satsuma'", "before = \"satsuma\"")]
    [InlineData("name = 'cadical'\nbefore = ['p', '{instance}', '-o={output}']", "\"-o={output}\"]")]
    [InlineData("name = 'breakid'\nprogram = '/opt/b'", "before = [\"/opt/b\", \"--verb\"")]
    [InlineData("name = 'satsuma'", "[[solver]]\nname = \"satsuma\"\n")]
    public void A_preprocessor_is_written_as_it_was_read(string keys, string written)
    {
        var portfolio = Portfolio.Parse($"[[solver]]\n{keys}", "p.toml");

        string text = portfolio.ToText();

        Assert.StartsWith("version = 2\n", text);
        Assert.Contains(written, text);
        Assert.Equal(portfolio.Solvers[0].Before, Portfolio.Parse(text, "p.toml").Solvers[0].Before);
    }

    [Theory]
    [InlineData("before = 'satsma'", 3, "Did you mean \"satsuma\"?")]
    [InlineData("before = 'pre {instance} {output}'", 3, "Or write it as before = [")]
    [InlineData("before = ['pre', '{instance}']", 3, "needs {instance} and {output}")]
    [InlineData("before = ['pre', '{instance}', '{output}', '{proof}']", 3, "{proof} is not a placeholder")]
    [InlineData("before = 'satsuma'\n[problem]\nkind = 'maxsat'", 2, "satsuma is no solver for maxsat")]
    public void A_faulty_preprocessor_is_refused_with_its_line(string keys, int line, string words)
    {
        InputException refusal =
            Assert.Throws<InputException>(() => Portfolio.Parse($"[[solver]]\nname = 'clasp'\n{keys}", "p.toml"));

        Assert.Equal(line, refusal.Problem.Line);
        Assert.Contains(words, refusal.Message);
    }

    [Fact]
    public void A_preprocessed_solver_is_given_no_start_and_asked_for_no_proof()
    {
        PortfolioSolver solver = _bench.Script("", more: ["{best}", "{proof}"]) with { Before = Script("") };
        var request = new RunRequest(solver, _bench.Instance, new Limits(1))
        {
            Best = new Claim(ClaimKind.Feasible) { Objective = 7 },
            ProofFile = "proof",
        };

        Assert.Equal(["/r/preprocessed.cnf", "/dev/null"], new CommandLine(request, "/r/result").Arguments()[^2..]);
    }

    private static string[] Script(string script) => ["sh", "-c", script, "before", "{instance}", "{output}"];

    private RunResult Run(string before, string solver, Limits? limits = null) =>
        (_bench.Request("", limits) with { Solver = _bench.Script(solver) with { Before = Script(before) } }).Run();
}
