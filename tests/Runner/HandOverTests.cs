using Selector.Problems;

namespace Selector.Runner.Tests;

public class HandOverTests
{
    [Theory]
    [InlineData("highs")]
    [InlineData("scip")]
    [InlineData("cbc")]
    [InlineData("glpsol")]
    [InlineData("or-highs")]
    [InlineData("or-scip")]
    public void A_mip_solver_takes_a_start_and_hands_its_solution_over_at_the_timeout(string solver)
    {
        PortfolioSolver own = WellKnownSolvers.Find(solver)!;
        Assert.SkipUnless(own.IsInstalled, $"Needs {solver}.");
        using var scratch = new Scratch();
        using var staged = StagedInstance.Open(ProblemKind.Mip, scratch.Write("a.lp", Worked.HardLp()));
        var request = new RunRequest(own, staged, new Limits(1)) { SecondsToStop = 30 };

        RunResult first = request.Run();
        RunResult second =
            StoppedAtNews(request with { Best = first.Finding!.Claim, Seed = 2 }, news => news.Claim.IsFeasible);

        Assert.Equal((AnswerKind.Feasible, true), (first.Answer.Kind, first.Answer.IsChecked));
        Assert.True(second.Answer.Objective <= first.Answer.Objective + 1e-6m || solver == "glpsol", $"{second}");
    }

    [Fact]
    public void The_solutions_of_highs_arrive_although_dev_stdout_leads_nowhere()
    {
        Needs.Linux();
        PortfolioSolver highs = WellKnownSolvers.Find("highs")!;
        Assert.SkipUnless(highs.IsInstalled, "Needs highs.");
        using var scratch = new Scratch();
        using var staged = StagedInstance.Open(ProblemKind.Mip, scratch.Write("a.lp", Worked.HardLp()));
        PortfolioSolver mute = highs with { Command = ["sh", "-c", "exec \"$@\" > /dev/null", "sh", .. highs.Command] };

        RunResult run = StoppedAtNews(new RunRequest(mute, staged, new Limits(20)), news => news.Claim.IsFeasible);

        Assert.Equal(
            (Ending.Stopped, AnswerKind.Feasible, true), (run.Ending, run.Answer.Kind, run.Answer.IsChecked));
    }

    [Theory]
    [InlineData("printf 's SATISFIABLE\\nv 1' > $2; sleep 0.3; printf ' 1\\no 15\\n' >> $2")]
    [InlineData("printf 's SATISFIABLE\\nv 1 1\\no 1' > $2; sleep 0.3; printf '5\\n' >> $2")]
    [InlineData("printf 's SATISFIABLE\\nv 1 1\\no 15\\n' | dd of=$2 conv=notrunc")]
    public void An_optimisation_goes_on_while_its_solver_rewrites_its_result_file(string rewriting)
    {
        using var bench = new Bench();
        string first = "printf 's SATISFIABLE\\nv 0 1\\no 17\\n' > $2; until [ -e heard ]; do sleep 0.02; done";
        PortfolioSolver solver = bench.Script($"{first}; {rewriting}; sleep 1000", more: "{result}") with
        {
            SolvedRule = new SolvedRule([], null) { VerdictPattern = "^s (.+)", ObjectivePattern = "^o (.+)" },
        };
        using var staged = StagedInstance.Open(ProblemKind.Other, bench.Scratch.Write("a.txt", "any"));
        List<decimal?> values = [];

        RunResult run = StoppedAtNews(new RunRequest(solver, staged, new Limits(20)), news =>
        {
            values.Add(news.Claim.Objective);
            bench.Scratch.Write("heard", "");
            return values.Count == 2;
        });

        Assert.Equal([17, 15], values);
        Assert.Equal((AnswerKind.Feasible, "s SATISFIABLE\nv 1 1\no 15\n"), (run.Answer.Kind, run.Answer.Output));
    }

    private static RunResult StoppedAtNews(RunRequest request, Func<Finding, bool> isEnough)
    {
        using var enough = new CancellationTokenSource();
        return (request with { Found = Hear }).Run(enough.Token);

        void Hear(Finding news)
        {
            if (isEnough(news))
            {
                enough.Cancel();
            }
        }
    }
}
