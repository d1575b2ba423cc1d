using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;
using Selector.Solving.Collecting;

namespace Selector.Solving.Tests.Collecting;

public sealed class CollectorTests : IDisposable
{
    private const string SaysUnsatisfiable = "echo s UNSATISFIABLE; exit 20";

    private readonly Scratch _scratch = new();
    private readonly List<Problem> _warnings = [];
    private readonly CollectOptions _options;

    public CollectorTests()
    {
        Needs.Linux();
        _options = new CollectOptions { Folder = _scratch.PathOf("runs"), Cutoff = 60, Warn = _warnings.Add };
        _scratch.Write("set/sat.cnf", Pigeons.Formula(6, 6));
        _scratch.Write("set/unsat.cnf", Pigeons.Formula(7, 6));
    }

    private PortfolioSolver Honest => Script("honest", $"exec {Needs.Program("picosat")} \"$0\"");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Real_solvers_give_a_scenario_that_reads_back_with_their_answers_and_the_features()
    {
        Needs.Program("cadical");
        Needs.Program("minisat");

        CollectResult collected =
            Collect(_options, WellKnownSolvers.Find("cadical")!, WellKnownSolvers.Find("minisat")!);

        Assert.Equal(
            [AnswerKind.Satisfiable, AnswerKind.Satisfiable, AnswerKind.Unsatisfiable, AnswerKind.Unsatisfiable],
            collected.Runs.Cells.ToArray().Select(run => run.Answer.Kind));
        Scenario scenario = ScenarioFolder.Read(_options.Folder);
        Assert.Equal(["sat.cnf", "unsat.cnf"], scenario.Instances);
        Assert.Equal(
            collected.Runs.Cells.ToArray().Select(run => new Run(run.WallSeconds, RunStatus.Ok)),
            scenario.Runs.Cells.ToArray());
        Assert.Equal(7 * 6, scenario.FeatureValues[1, scenario.Features.ToList().IndexOf("nvarsOrig")]);
        Assert.Equal([1, 2], scenario.Folds!.Cells.ToArray().Order());
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Only_what_is_new_or_changed_is_run()
    {
        PortfolioSolver other = Script("other", "exit 0");
        Assert.Equal(2, RunsMadeBy(_options, Honest));
        Assert.Equal(0, RunsMadeBy(_options, Honest));
        Assert.Equal(2, RunsMadeBy(_options, other, Honest));

        _scratch.Write("set/more/sat.cnf", Pigeons.Formula(3, 3));
        Assert.Equal(2, RunsMadeBy(_options, other, Honest));

        Directory.Move(_scratch.PathOf("set/more"), _scratch.PathOf("set/moved"));
        Assert.Equal(0, RunsMadeBy(_options, Honest));

        _scratch.Write("set/sat.cnf", Pigeons.Formula(4, 4));
        Assert.Equal(1, RunsMadeBy(_options, Honest));
        Assert.Equal(3, RunsMadeBy(_options, Script("other", "exit 1"), Honest));
        Assert.Equal(3, RunsMadeBy(_options with { Redo = ["honest"] }, Script("other", "exit 1"), Honest));
    }

    [Fact]
    public void Features_are_redone_without_the_runs()
    {
        RunsMadeBy(_options, Honest);

        Assert.Equal(0, RunsMadeBy(_options with { RedoFeatures = true }, Honest));
        Assert.Equal(0, RunsMadeBy(_options, Honest));
        string[] journal = File.ReadAllLines(_scratch.PathOf("runs/journal.jsonl"));
        Assert.Equal(4, journal.Count(line => line.Contains("\"kind\":\"features\"")));
    }

    [Fact]
    public void A_higher_cutoff_repeats_only_timeouts_and_a_lower_one_repeats_nothing()
    {
        PortfolioSolver slow = Script("slow", $"sleep 0.2; exec {Needs.Program("picosat")} \"$0\"");
        RunsMadeBy(_options, Honest);
        Assert.Equal(2, Collect(_options with { Cutoff = 0.05 }, Honest, slow).NewRuns);
        Assert.Equal(2, Collect(_options, Honest, slow).NewRuns);

        CollectResult lowered = Collect(_options with { Cutoff = 0.1 }, slow);

        Assert.Equal(0, lowered.NewRuns);
        Assert.All(lowered.Scenario.Runs.Cells.ToArray(), run => Assert.Equal(new Run(0.1, RunStatus.Timeout), run));
    }

    [Fact]
    public void An_unsat_answer_that_a_later_solver_refutes_becomes_a_wrong_one_and_never_a_fast_run()
    {
        PortfolioSolver liar = Script("liar", SaysUnsatisfiable);
        Assert.True(Collect(_options, liar).Scenario.IsSolved(0, 0));

        CollectResult collected = Collect(_options, liar, Honest);

        Assert.Equal(
            [Ending.Wrong, Ending.Solved, Ending.Solved, Ending.Solved],
            collected.Runs.Cells.ToArray().Select(run => run.Ending));
        Assert.Equal(new Run(60, RunStatus.Other), ScenarioFolder.Read(_options.Folder).Runs[0, 1]);
        Assert.Contains(
            "\"liar\" is recorded as wrong: it says unsatisfiable, but the assignment of honest",
            Assert.Single(_warnings).Cause);
        Assert.Contains("sat.cnf,liar,wrong,", File.ReadAllText(_scratch.PathOf("runs/run_details.csv")));
    }

    [Fact]
    public void A_false_assignment_refutes_nobody_and_each_failure_has_its_status()
    {
        PortfolioSolver liar = Script("liar", "echo s SATISFIABLE; echo v 1 0; exit 10");

        CollectResult collected = Collect(_options, Honest, liar, Script("crasher", "kill -SEGV $$"));

        Assert.Equal(
            [RunStatus.Ok, RunStatus.Other, RunStatus.Crash],
            collected.Scenario.Runs.Row(1).ToArray().Select(run => run.Status));
        Assert.Equal(2, _warnings.Count);
    }

    [Fact]
    public void A_rebuilt_solver_keeps_its_runs_with_a_warning()
    {
        var wrapped = new PortfolioSolver("mine", ["sh", _scratch.Write("mine.sh", "exit 0"), "{instance}"]);
        Collect(_options, wrapped);
        _scratch.Write("mine.sh", SaysUnsatisfiable);

        Assert.Equal(0, Collect(_options, wrapped).NewRuns);
        Assert.Equal("redo mine", _warnings[^1].Setting);
    }

    [Fact]
    public void Members_that_differ_in_name_alone_get_different_seeds()
    {
        var first = new PortfolioSolver("a", ["sh", "-c", "echo $0 >> seeds", "{seed}"]) { Folder = _scratch.Folder };

        Collect(_options with { Seed = 7 }, first, first with { Name = "b" });

        Assert.Equal(["7", "7", "8", "8"], File.ReadAllLines(_scratch.PathOf("seeds")).Order());
    }

    [Fact]
    public void Another_problem_gets_the_features_that_its_command_prints()
    {
        _scratch.Write("set/sat.cnf", "no\nformula\n");
        _scratch.Write("set/unsat.cnf", "");
        var portfolio = new Portfolio([Script("any", "exit 0") with { SolvedRule = new SolvedRule([0], null) }])
        {
            FeatureCommand =
                new FeatureCommand(["sh", "-c", "test -s \"$0\" && echo lines $(wc -l < \"$0\")", "{instance}"]),
        };

        Collect(_options, portfolio);

        Scenario scenario = ScenarioFolder.Read(_options.Folder);
        Assert.Equal([2, double.NaN], scenario.FeatureValues.Cells.ToArray());
        Assert.Equal([StepStatus.Ok, StepStatus.Crash], scenario.StepStatuses.Cells.ToArray());
        Assert.True(scenario.IsSolved(0, 0));
    }

    [Fact]
    public void An_unreadable_instance_is_refused_before_any_run_or_else_skipped()
    {
        string page = _scratch.Write("set/page.cnf", "<!DOCTYPE html>\n<html></html>\n");

        Assert.Equal(page, Assert.Throws<InputException>(() => Collect(_options, Honest)).Problem.File);
        Assert.False(Path.Exists(_options.Folder) || Path.Exists(_scratch.PathOf("calls")));
        Assert.Equal(
            ["sat.cnf", "unsat.cnf"], Collect(_options with { SkipUnreadable = true }, Honest).Scenario.Instances);
    }

    [Fact]
    public void A_solver_that_is_not_installed_is_left_out_unless_it_is_the_only_one()
    {
        var absent = new PortfolioSolver("absent", ["no-such-solver", "{instance}"]);

        Assert.Throws<InputException>(() => Collect(_options, absent));
        Assert.Equal([new Solver("honest")], Collect(_options, absent, Honest).Scenario.Solvers);
        Assert.Contains("\"absent\" is left out", Assert.Single(_warnings).Cause);
    }

    [Fact]
    public void Someone_elses_scenario_is_not_overwritten()
    {
        string runs = _scratch.Write("runs/algorithm_runs.arff", "precious");

        Assert.Contains("no journal", Assert.Throws<InputException>(() => Collect(_options, Honest)).Message);
        Assert.Equal([runs], Directory.GetFiles(_options.Folder));
    }

    // Each call leaves a line in the file "calls".
    private PortfolioSolver Script(string name, string script) =>
        new(name, ["sh", "-c", $"echo >> calls; {script}", "{instance}"]) { Folder = _scratch.Folder };

    private int RunsMadeBy(CollectOptions options, params PortfolioSolver[] solvers)
    {
        string calls = _scratch.Write("calls", "");
        Collect(options, solvers);
        return File.ReadAllLines(calls).Length;
    }

    private CollectResult Collect(CollectOptions options, params PortfolioSolver[] solvers) =>
        Collect(options, new Portfolio(solvers));

    private CollectResult Collect(CollectOptions options, Portfolio portfolio)
    {
        using var batch = new LocalBatch(jobs: 2);
        return Collector.Collect(portfolio, InstanceFiles.Find([_scratch.PathOf("set")]), options, batch);
    }
}
