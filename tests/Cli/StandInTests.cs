using System.Diagnostics;
using System.Globalization;

namespace Selector.Cli.Tests;

public sealed class StandInTests : IDisposable
{
    // The best is 9, at x = 3, y = 0.5 and z = 1, and 10.5 if z need not be whole. The least is −4.
    private const string Program = """
        NAME example
        ROWS
         N  profit
         L  a
         L  b
         G  c
        COLUMNS
            x  profit 3  a 1
            x  b 1
            y  profit 2  a 1
            y  b 3
            m  'MARKER'  'INTORG'
            z  profit -1  a 1
            z  c 1
            m  'MARKER'  'INTEND'
        RHS
            r  a 4.5  b 9
            r  c 0.5
        BOUNDS
         UP bound  x  3
         UP bound  z  10
        ENDATA

        """;

    private const string Script = "(declare-const x Int)(assert (< 2 x 4))(check-sat)(get-value (x))";

    private readonly Scratch _scratch = new();

    public StandInTests()
    {
        _scratch.Write("a.mps", Program.Replace("NAME example", "NAME example FREE"));
        _scratch.Write("a.smt2", Script);
        _scratch.Write("fits.cnf", "p cnf 3 2\n1 0\n-2 0\n");
        _scratch.Write("tight.cnf", Pigeons.Formula(5, 4));
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("z3 -dimacs fits.cnf", "-dimacs")]
    [InlineData("z3 -T:soon a.smt2", "-T:soon")]
    [InlineData("z3 a.smt2 -in", "-in")]
    [InlineData("z3 fits.cnf", "fits.cnf is no SMT-LIB")]
    [InlineData("cvc5 --lang sygus2 a.smt2", "--lang")]
    [InlineData("cadical --lrat tight.cnf proof", "--lrat")]
    [InlineData("cadical -c 100 tight.cnf", "-c")]
    [InlineData("cbc a.mps cutoff 3 solve", "cutoff")]
    [InlineData("cbc a.mps solve max solve", "max")]
    [InlineData("cbc a.mps sec", "it needs a value")]
    [InlineData("gurobi a.mps", "cannot stand in for \"gurobi\"")]
    public void An_argument_that_cannot_be_honoured_is_refused_by_name(string line, string name) =>
        As(line).AssertRefused(name);

    [Fact]
    public void A_parameter_that_the_real_solver_lacks_is_named()
    {
        Needs.Program("z3");

        Finished run = As("z3 smt.typo=1 a.smt2");

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.StartsWith("error: z3 does not start with smt.typo=1", run.Error);
    }

    [Fact]
    public void Selectors_own_flags_come_from_the_environment()
    {
        _scratch.WritePortfolio("mine=echo s UNSATISFIABLE");

        Assert.Equal(20, As("cadical fits.cnf", options: "--portfolio p.toml --json \"my result\"").ExitCode);
        Assert.Contains("\"solver\": \"mine\"", File.ReadAllText(_scratch.PathOf("my result")));
        As("cadical fits.cnf", options: "--core 2").AssertRefused("SELECTOR_OPTIONS", "--core");
    }

    [Fact]
    public void As_cadical_it_assigns_every_variable_and_writes_a_proof_that_checks()
    {
        Finished satisfiable = As("cadical -q --unsat --elim=0 fits.cnf");

        Assert.Equal((10, ""), (satisfiable.ExitCode, satisfiable.Error));
        Assert.Matches("^s SATISFIABLE\nv 1 -2 -?3 0\n$", satisfiable.Output);
        Assert.Equal(new Finished(10, "s SATISFIABLE\n", ""), As("cadical -n fits.cnf"));
        Assert.Equal(new Finished(20, "s UNSATISFIABLE\n", ""), As("cadical --no-binary tight.cnf proof"));
        Assert.Equal(0, Tool.RunIn(_scratch.Folder, "check tight.cnf --proof proof").ExitCode);
        Assert.Equal(1, As("cadical absent.cnf").ExitCode);
    }

    [Fact]
    public void As_cadical_it_replaces_a_formula_by_a_proof_only_when_forced()
    {
        As("cadical tight.cnf fits.cnf").AssertRefused("fits.cnf", "-f");
        Assert.StartsWith("p cnf 3 2", File.ReadAllText(_scratch.PathOf("fits.cnf")));
        Assert.Equal(20, As("cadical -f tight.cnf fits.cnf").ExitCode);
    }

    [Fact]
    public void A_link_works_for_a_client_that_leaves_the_first_argument_empty()
    {
        Needs.Linux();

        Finished run = Shell("bash -c 'exec -a \"\" \"$0\" -n fits.cnf' \"$1/cadical\"", Disguise("cadical", null));

        Assert.Equal(new Finished(10, "s SATISFIABLE\n", ""), run);
    }

    [Theory]
    [InlineData("max branch", "9.00000000", "4.5 2 4.5 0 1 0 3 1 0.5 0 1 -3")]
    [InlineData("-direction maximize -initialSolve", "10.50000000", "4.5 2 6 0 0.5 -3 3 1 1 0 0.5 0")]
    [InlineData("-sec 50 -timeMode elapsed -solve", "-4.00000000", "4 0 0 0 4 0 0 3 0 2 4 -1")]
    public void As_cbc_it_writes_the_values_and_duals_of_a_worked_example(string commands, string value, string numbers)
    {
        Finished run = As($"cbc a.mps {commands} printingOptions all solution a.sol exit");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        string[] lines = File.ReadAllLines(_scratch.PathOf("a.sol"));
        string[][] cells = [.. lines.Skip(1).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        Assert.Equal($"Optimal - objective value {value}", lines[0]);
        Assert.Equal(["0a", "1b", "2c", "0x", "1y", "2z"], cells.Select(own => own[0] + own[1]));
        Assert.Equal(numbers.Split(' ').Select(Number), cells.SelectMany(own => own[2..]).Select(Number));

        static double Number(string text) => Math.Round(double.Parse(text, CultureInfo.InvariantCulture), 6) + 0.0;
    }

    [Theory]
    [InlineData("name = 'highs'")]
    [InlineData("name = 'cbc'")]
    [InlineData("name = 'mine'\ncommand = ['cbc', '{instance}', 'solve', 'solution', '{result}']")]
    public void The_word_max_holds_for_every_solver(string solver)
    {
        Needs.Program(solver.Contains("cbc") ? "cbc" : "highs");
        _scratch.Write("p.toml", $"[[solver]]\n{solver}\n");

        Assert.Contains("\nOptimal - objective value 9.0", Cbc("max solve"));
    }

    [Fact]
    public void As_cbc_it_keeps_a_start_that_nobody_betters_and_stops_within_a_gap()
    {
        _scratch.Write("start", "Stopped on time - objective value 0\n 0 x 2 0\n 2 z 1 0\n");
        _scratch.WritePortfolio("slow=sleep 1000");

        Assert.Contains("\nStopped on time - objective value 5.0", Cbc("max mips start sec 0.5 branch"));
        Assert.Contains("\nStopped on time (no integer", Cbc("max sec 0.5 branch"));

        _scratch.WritePortfolio("slow=echo 'Dual Bound         : -4.2'; sleep 1000");
        _scratch.Write("start", "2 z 4 0\n");
        Assert.Contains("\nOptimal (within gap tolerance) - objective value -4.0", Cbc("mips start ratio 0.1 branch"));
    }

    [Theory]
    [InlineData("z3", "-smt2 smt.random_seed=42 model.compact=false a.smt2")]
    [InlineData("z3", "-model a.smt2")]
    [InlineData("z3", "-T:1 hard.smt2")]
    [InlineData("z3", "-version")]
    [InlineData("cvc5", "--lang smt2 -m --seed 3 --force-logic=ALL a.smt2")]
    [InlineData("z3", "smtlib2_compliant=true levels.smt2")]
    [InlineData("cvc5", "-im levels.smt2")]
    [InlineData("cvc5", "--incremental --print-success --produce-models quiet.smt2")]
    public void As_an_smt_solver_it_prints_what_that_prints(string solver, string arguments)
    {
        Needs.Program(solver);
        _scratch.Write("hard.smt2", Client.Hard + "(check-sat)");
        _scratch.Write("levels.smt2", $"(set-logic ALL)(push 2){Script}(get-info :assertion-stack-levels)(echo \"x\")");
        _scratch.Write("quiet.smt2", $"(set-logic ALL){Script}(reset)(set-logic ALL){Script}");

        Finished own = Finished.Run(new ProcessStartInfo(solver, arguments) { WorkingDirectory = _scratch.Folder });

        Assert.Equal(own with { Error = "" }, As($"{solver} {arguments}"));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("exec \"$TOOL\" as z3 \"$@\"")]
    [InlineData("\"$TOOL\" solve -q \"$1\"")]
    [InlineData("exec env -i PATH=\"$PATH\" TOOL=\"$TOOL\" DOTNET_ROOT=\"$DOTNET_ROOT\" \"$TOOL\" as z3 \"$@\"")]
    public void Selector_under_a_solvers_name_runs_the_real_solver_and_never_itself(string? wrapper)
    {
        Needs.Linux();
        Needs.Program("z3");
        _scratch.Write("p.toml", "[[solver]]\nname = 'z3'\n");
        string folder = Disguise("z3", wrapper is null ? null : $"echo >> {_scratch.PathOf("calls")}; {wrapper}");

        Finished run = Shell("PATH=\"$1:$PATH\" SELECTOR_OPTIONS='--portfolio p.toml --cores 1' z3 a.smt2", folder);

        Assert.Equal(new Finished(0, "sat\n((x 3))\n", ""), run);
        Assert.InRange(wrapper is null ? 1 : File.ReadAllLines(_scratch.PathOf("calls")).Length, 1, 4);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("exec \"$TOOL\" as cadical \"$@\"")]
    public void Where_the_real_solver_is_missing_the_others_answer(string? wrapper)
    {
        Needs.Linux();
        _scratch.Write("p.toml", "solver = [{ name = 'cadical' }, { name = 'cdcl' }]");
        string folder = Disguise("cadical", wrapper);

        Finished run = Shell("PATH=\"$1\"; cadical --version; cadical -q tight.cnf", folder);

        Assert.Equal(new Finished(20, "2.0.0\ns UNSATISFIABLE\n", ""), run);
    }

    private string Disguise(string name, string? wrapper)
    {
        string path = Path.Combine(Directory.CreateDirectory(_scratch.PathOf("bin")).FullName, name);
        if (wrapper is null)
        {
            File.CreateSymbolicLink(path, Tool.Executable);
        }
        else
        {
            _scratch.WriteProgram($"bin/{name}", wrapper);
        }

        return Path.GetDirectoryName(path)!;
    }

    private Finished Shell(string script, string argument) =>
        Finished.Run(new ProcessStartInfo("sh", ["-c", script, "sh", argument])
        {
            WorkingDirectory = _scratch.Folder,
            Environment = { ["TOOL"] = Tool.Executable },
        });

    private string Cbc(string commands) => As($"cbc a.mps {commands} solution stdout", "--portfolio p.toml").Output;

    private Finished As(string line, string options = "") =>
        Finished.Run(new ProcessStartInfo(Tool.Executable, ["as", .. line.Split(' ')])
        {
            WorkingDirectory = _scratch.Folder,
            Environment = { ["SELECTOR_OPTIONS"] = options },
        });
}
