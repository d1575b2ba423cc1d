using Selector.Runner;
using Selector.Scenarios;
using Selector.Selection.Online;
using Selector.Solving.Learning;

namespace Selector.Cli.Tests;

/// <summary>The figures here are those in the fixtures' own text, or follow from the documented formulas.</summary>
public sealed class ReleasedFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_collect_journal_of_format_1_gives_its_scenario_without_a_new_run()
    {
        Copy("collect-journal-1");
        string journal = File.ReadAllText(_scratch.PathOf("runs/journal.jsonl"));

        Finished run = Tool.RunIn(
            _scratch.Folder, "collect instances --portfolio portfolio.toml --cutoff 1 --out runs --memory 1024");

        Assert.Contains("4 runs (0 new)", run.Output);
        Assert.DoesNotContain("journal.jsonl", run.Error);
        Assert.Equal(journal, File.ReadAllText(_scratch.PathOf("runs/journal.jsonl")));
        Assert.Equal(
            [
                "pigeons-5-5.cnf,cdcl,solved,SAT,0.09201,0.0957,32022528,",
                "pigeons-5-5.cnf,sparrow,solved,SAT,0.084285,0.088975,32071680,",
                "pigeons-6-5.cnf,cdcl,solved,UNSAT,0.105406,0.105513,32866304,",
                "pigeons-6-5.cnf,sparrow,timeout,UNKNOWN,1.000926,0.991796,31248384,",
            ],
            File.ReadLines(_scratch.PathOf("runs/run_details.csv")).Skip(1));
        Scenario scenario = ScenarioFolder.Read(_scratch.PathOf("runs"));
        Assert.Equal([30, 81, 24, 75], scenario.FeatureValues.Row(1)[..4].ToArray());
        Assert.Equal([0.006203, 0.000411, 0.002416, 0.001008], scenario.StepCosts.Row(1).ToArray());
    }

    [Fact]
    public void A_configure_journal_of_format_1_gives_its_portfolio_without_a_new_run()
    {
        Copy("configure-journal-1");

        Finished run = Tool.RunIn(
            _scratch.Folder,
            "configure instances --portfolio portfolio.toml --out tuned.toml --cores 1 --budget 3 --cutoff 1 --seed 7");

        Assert.DoesNotContain("warning", run.Error);
        Assert.Contains("defaults   PAR10 0.1085 s, 1 solved\n  portfolio  PAR10 0.1019 s, 1 solved", run.Output);
        Assert.EndsWith("after 16 runs.\n", run.Output);
        Assert.Equal(
            Portfolio.Read(Fixture("portfolio-1/tuned.toml")).Solvers.Single().Values,
            Portfolio.Read(_scratch.PathOf("tuned.toml")).Solvers.Single().Values);
    }

    [Fact]
    public void A_learning_database_of_format_1_opens_whole_and_learns_on()
    {
        Copy("learning-database-1");
        Copy("collect-journal-1");
        var database = new LearningDatabase(_scratch.PathOf("learnt.db"));
        IEnumerable<(string, int, string, long, string, long, double)> Rows() =>
            from learner in database.ReadAll()
            from solver in learner.Solvers
            select (learner.Family, learner.Cores, learner.Method.Name, learner.Solves,
                solver.Solver, solver.Wins, Math.Round(solver.LogWeight, 4));

        // Under lri the shares are 0.6 and 0.4. Under exp3 the wins add 0.1 / 0.5 and then 0.1 / 0.53987.
        Assert.Equal(
            [
                ("größer", 2, "lri", 1, "cdcl", 1, 0.1823), ("größer", 2, "lri", 1, "sparrow", 0, -0.2231),
                ("pigeons", 2, "exp3", 2, "cdcl", 2, 0.3852), ("pigeons", 2, "exp3", 2, "sparrow", 0, 0),
            ],
            Rows());

        Tool.RunIn(
            _scratch.Folder,
            "solve instances/pigeons-6-5.cnf --portfolio portfolio.toml --cores 2 --learn learnt.db --family pigeons");

        Assert.Contains(("pigeons", 2, "exp3", 3, "cdcl", 3, 0.5588), Rows());
    }

    [Fact]
    public void A_learning_database_of_format_2_opens_whole_and_learns_on()
    {
        Copy("learning-database-2");
        var database = new LearningDatabase(_scratch.PathOf("learnt.db"));

        Scenario solves = Assert.Single(LearntSolves.Read(database)).Scenario;

        Assert.Equal(["example/pigeons-6-5.cnf", "example/unseen-random.cnf"], solves.Instances);
        Assert.Equal(["cdcl", "cdcl-stable", "sparrow"], solves.Solvers.Select(solver => solver.Name));
        Assert.Equal([1, 2], database.ReadAll().Select(learner => learner.Solves));
        Assert.Matches(
            """cdcl":\[0.027179,null\].*"sparrow":\[null,1.6006\].*"variables":\[null,950\],"clauses":\[null,3971""",
            Tool.RunIn(_scratch.Folder, "inspect learnt.db --json -").Output);

        _scratch.Write("a.cnf", Pigeons.Formula(4, 3));
        File.Copy(Checkout.PathOf("data/default/sat.model"), _scratch.PathOf("sat.model"));
        Tool.RunIn(_scratch.Folder, "solve a.cnf --model sat.model --learn learnt.db");

        Assert.Equal(3, Assert.Single(LearntSolves.Read(database)).Solves);
    }

    [Fact]
    public void A_portfolio_file_of_format_1_opens_whole()
    {
        Portfolio portfolio = Portfolio.Read(Fixture("portfolio-1/every-key.toml"));
        (PortfolioSolver clasp, PortfolioSolver mine) = (portfolio.Solvers[0], portfolio.Solvers[1]);

        Assert.Equal("MaxSAT", portfolio.ProblemName);
        Assert.Equal(Fixture("portfolio-1/features"), portfolio.FeatureCommand!.Folder);
        Assert.Equal(["awk", "-f", "features.awk", "{instance}"], portfolio.FeatureCommand.Command);
        Assert.Equal(("clasp-2", "clasp", 2), (clasp.Name, clasp.Base, clasp.Threads));
        Assert.Equal([10, 30], clasp.SolvedRule!.ExitCodes);
        Assert.Equal(["bin/mine", "{parameters}", "{instance}"], mine.Command);
        Assert.Equal((60, 5, "^s OPTIMUM"), (mine.CpuLimit, mine.OutputLimit, mine.SolvedRule!.Pattern));
        Assert.Equal((Fixture("portfolio-1/work"), Fixture("portfolio-1/mine.pcs")), (mine.Folder, mine.ParameterFile));
        Assert.Equal(["-{name}", "{value}"], mine.ParameterPattern);
        Assert.Equal([new("restarts", "luby"), new("decay", "0.95")], mine.Values);
    }

    [Fact]
    public void A_portfolio_file_of_format_2_opens_whole()
    {
        IReadOnlyList<PortfolioSolver> solvers = Portfolio.Read(Fixture("portfolio-2/preprocessors.toml")).Solvers;

        Assert.Equal(("cadical", "satsuma"), (solvers[0].Base, solvers[0].Before![0]));
        Assert.Equal(["bin/simplify", "{instance}", "--to={output}"], solvers[1].Before);
        Assert.Equal(Fixture("portfolio-2"), solvers[1].Folder);
    }

    private static string Fixture(string path) => Path.GetFullPath(Checkout.PathOf($"tests/Fixtures/{path}"));

    private void Copy(string fixture)
    {
        foreach (string file in Directory.GetFiles(Fixture(fixture), "*", SearchOption.AllDirectories))
        {
            _scratch.Write(Path.GetRelativePath(Fixture(fixture), file), File.ReadAllBytes(file));
        }
    }
}
