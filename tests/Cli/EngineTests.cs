using System.Diagnostics;
using System.Text;

namespace Selector.Cli.Tests;

public sealed class EngineTests : IDisposable
{
    private const string OneModel = "p cnf 3 4\n1 2 0\n-1 2 0\n-2 -3 0\n1 3 0\n";
    private const string NoModel = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("cdcl")]
    [InlineData("sparrow")]
    public void An_engine_answers_as_a_competition_solver(string engine)
    {
        var start = new ProcessStartInfo(Tool.Executable, ["engine", engine, "-", "--threads", "2"]);

        Finished run = Finished.Run(start, Encoding.ASCII.GetBytes(OneModel));

        Assert.Equal((10, ""), (run.ExitCode, run.Error));
        Assert.Equal(["s SATISFIABLE", "v 1 2 -3 0", ""], run.Output.Split('\n').Where(line => !line.StartsWith('c')));
    }

    [Fact]
    public void A_refutation_leaves_its_proof()
    {
        string proof = _scratch.PathOf("a.drat");

        Finished run =
            Tool.Run("engine", "cdcl", "--deterministic", _scratch.Write("a.cnf", NoModel), "--proof", proof);

        Assert.Equal(20, run.ExitCode);
        Assert.EndsWith("s UNSATISFIABLE\n", run.Output);
        Assert.Equal("0", File.ReadLines(proof).Last());
    }

    [Fact]
    public void A_timeout_leaves_the_answer_unknown_and_an_idle_flag_is_pointed_out()
    {
        Finished run = Tool.Run("engine", "sparrow", _scratch.Write("a.cnf", NoModel), "--timeout", "0.1", "--c1=3");

        Assert.Equal(0, run.ExitCode);
        Assert.EndsWith("s UNKNOWN\n", run.Output);
        Assert.Contains("warning: c1 has no effect. It needs constants=given. See --c1.", run.Error);
    }

    [Theory]
    [InlineData("unseen.cnf", 1, 10)]
    [InlineData("instances/pigeonhole-7.cnf", 2, 20)]
    public void Solve_needs_no_flag_and_no_installed_solver(string example, int cores, int exitCode)
    {
        string instance = Checkout.PathOf($"examples/{example}");
        var start = new ProcessStartInfo(Tool.Executable, ["solve", instance, $"--cores={cores}"]);
        start.Environment["PATH"] = _scratch.Folder;

        Finished run = Finished.Run(start);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Matches(
            @"^note: breakid, cadical, [a-z, ]+ kissat, satsuma are not installed; planning without\.\n$", run.Error);
    }

    [Fact]
    public void A_wrong_value_and_a_missing_instance_are_refused()
    {
        Tool.Run("engine", "cdcl", "a.cnf", "--import=frieze").AssertRefused("--import", "Did you mean \"freeze\"?");
        Tool.Run("engine", "cdcl").AssertRefused("no instance");
        Tool.Run("engine", "cdcl", "a.cnf", "--seed").AssertRefused("selector engine cdcl --help");
    }

    [Fact]
    public void The_help_and_the_parameter_space_come_from_the_option_table()
    {
        Assert.Contains("--export <unlimited|size|lbd>", Tool.Run("engine", "cdcl", "--help").Output);
        Assert.Contains("export categorical {unlimited, size, lbd} [lbd]", Tool.Run("engine", "cdcl", "--pcs").Output);
    }
}
