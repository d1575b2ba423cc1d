using System.Text.Json;

namespace Selector.Cli.Tests;

/// <summary>Second opinions in a whole solve. A script plays the solver that errs.</summary>
public sealed class VerifyTests : IDisposable
{
    private const string LargeM = "min\n 500 b + x\nst\n x - 1e9 b <= 0\n x >= 60\nbinary\n b\nend";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("a.mps", Worked.Mps, "or-highs")]
    [InlineData("a.wcnf", "h 1 2 0\n3 -1 0\n5 -2 0\n", "cp-sat")]
    public void An_optimum_is_confirmed_by_a_solver_of_another_code_base(string file, string text, string solver)
    {
        _scratch.Write(file, text);
        _scratch.WritePortfolio(solver);

        (Finished run, JsonElement result) = _scratch.Solve($"{file} --portfolio p.toml --verify --timeout 60");

        string confirmer = result.GetProperty("confirmed_by")[0].GetString()!;
        Assert.Equal(("OPTIMAL", solver, true), result.Summary());
        Assert.DoesNotContain(solver.Replace("or-", ""), confirmer);
        Assert.Contains($"that none is better is confirmed by {confirmer}", run.Output);
    }

    [Fact]
    public void Without_a_doubt_nobody_is_asked()
    {
        _scratch.Write("a.mps", Worked.Mps);
        _scratch.WritePortfolio("or-scip");

        JsonElement result = _scratch.Solve("a.mps --portfolio p.toml").Result;

        Assert.Equal(("OPTIMAL", "[]"), (result.Text("status"), result.Text("confirmed_by")));
        Assert.Single(result.Runs());
    }

    [Fact]
    public void A_script_is_confirmed_check_by_check()
    {
        Array.ForEach(["z3", "cvc5"], name => Needs.Program(name));
        _scratch.Write("a.smt2", Worked.IncrementalSmt);
        _scratch.WritePortfolio("z3");

        (Finished run, JsonElement result) = _scratch.Solve("a.smt2 --portfolio p.toml --verify --timeout 60");

        Assert.Equal("sat\nunsat\nsat\n", run.Output);
        Assert.Matches("^(cvc|yices|bitwuzla)", result.GetProperty("confirmed_by")[0].GetString());
    }

    [Fact]
    public void Solvers_that_disagree_on_one_check_are_reported_and_outvoted()
    {
        Array.ForEach(["z3", "cvc5"], name => Needs.Program(name));
        _scratch.Write("a.smt2", Worked.IncrementalSmt);
        _scratch.WritePortfolio("hasty=echo sat; echo sat; echo sat");

        Finished run = _scratch.Solve("a.smt2 --portfolio p.toml --verify --timeout 60").Run;

        Assert.Equal("sat\nunsat\nsat\n", run.Output);
        Assert.Matches("hasty.*it says sat to check-sat 2, but .* says unsat", run.Error);
    }

    [Theory]
    [InlineData("--learn learnt.db --family plants")]
    [InlineData("--record runs")]
    public void An_answer_from_a_solver_that_was_called_in_disturbs_no_learning(string flags)
    {
        Needs.Linux();
        _scratch.Write("a.lp", LargeM);
        _scratch.WritePortfolio("careless=echo s INFEASIBLE");

        Assert.Equal(30, _scratch.Solve($"a.lp --portfolio p.toml --verify --timeout 60 {flags}").Run.ExitCode);
    }

    [Fact]
    public void Of_many_instances_each_line_names_who_confirmed()
    {
        _scratch.Write("a.mps", Worked.Mps);
        _scratch.Write("b.lp", LargeM);

        Finished run = Tool.RunIn(_scratch.Folder, "solve a.mps b.lp --verify --timeout 60");

        Assert.Matches(@"^(\S+ OPTIMAL, .*, confirmed by .*\n){2}$", run.Output);
    }

    [Fact]
    public void The_user_is_told_of_a_bad_scale_and_of_a_false_infeasible()
    {
        Needs.Linux();
        _scratch.Write("a.lp", LargeM);
        _scratch.WritePortfolio("careless=echo s INFEASIBLE");

        (Finished run, JsonElement result) = _scratch.Solve("a.lp --portfolio p.toml --verify --timeout 60");

        Assert.Contains("badly scaled for careless: a row's numbers span a factor of 1e9", run.Error);
        Assert.Contains("seeking a second opinion on the verdict of careless", run.Output);
        Assert.Matches("careless.*it says infeasible, but a solution of", run.Error);
        Assert.Equal(("OPTIMAL", "560"), (result.Text("status"), result.Text("objective")));
    }
}
