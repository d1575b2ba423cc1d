using System.Diagnostics;
using System.Text.Json;
using Selector.Selection.Online;
using Selector.Solving.Learning;

namespace Selector.Cli.Tests;

/// <summary>In training "usual" is best, "rare" solves a few, and "dark" none. Here "usual" never answers.</summary>
public sealed class ModelLearningTests : IDisposable
{
    private const string Learn = "a.cnf --model m --learn store --cores 2 --timeout 20";
    private const string Answer = "echo s UNSATISFIABLE";

    private readonly Scratch _scratch = new();

    public ModelLearningTests()
    {
        Needs.Linux();
        static string Rows(Func<int, string> row) =>
            string.Concat(Enumerable.Range(1, 9).Select(i => $"i{i},{row(i)}\n"));
        _scratch.Write("runs/runs.csv", "instance,usual,rare,dark\n" + Rows(i => i < 8 ? "3,99,99" : "99,3,99"));
        _scratch.Write("runs/features.csv", "instance,nvarsOrig\n" + Rows(i => $"{1000 + i}"));
        _scratch.WritePortfolio("usual=sleep 1000", $"rare={Answer}", $"dark={Answer}");
        _scratch.Write("a.cnf", Pigeons.Formula(8, 7));
        Tool.RunIn(_scratch.Folder, "train runs --cutoff 20 --portfolio p.toml --out m");
    }

    private LearntSolves Learnt => Assert.Single(LearntSolves.Read(new LearningDatabase(_scratch.PathOf("store"))));

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_winner_of_earlier_solves_soon_starts_first_until_it_is_upgraded()
    {
        string?[] firsts = [.. Enumerable.Range(0, 4).Select(_ => FirstOf(_scratch.Solve(Learn).Result))];

        Assert.Equal(("usual", "rare"), (firsts[0], firsts[^1]));
        Assert.Matches(@"\nrare +4 +4 +4 +4 ", Tool.RunIn(_scratch.Folder, "inspect store").Output);
        Assert.Contains("on 4 instances", Tool.RunIn(_scratch.Folder, "train store --out again").Output);

        _scratch.Write("rare.sh", $"{Answer} # version 2");
        (Finished run, JsonElement result) = _scratch.Solve(Learn);

        Assert.Equal("usual", FirstOf(result));
        Assert.Contains("note: rare has changed", run.Error);

        static string? FirstOf(JsonElement result) => result.GetProperty("first_try").Text("solver");
    }

    [Fact]
    public void A_built_in_engine_counts_as_changed_once_its_preprocessor_is()
    {
        const string Solve = "a.cnf --model n --learn other --cores 1 --timeout 20";
        _scratch.Write("a.cnf", Pigeons.Formula(4, 3));
        _scratch.Write("one/runs.csv", "instance,mine\na,1\nb,2\n");
        _scratch.Write("q.toml", """
            [[solver]]
            name = "mine"
            base = "cdcl"
            before = ["sh", "pre.sh", "{instance}", "{output}"]
            """);
        _scratch.Write("pre.sh", "cp $1 $2");
        Tool.RunIn(_scratch.Folder, "train one --cutoff 20 --portfolio q.toml --out n");
        _scratch.Solve(Solve);
        Assert.DoesNotContain("has changed", _scratch.Solve(Solve).Run.Error);

        _scratch.Write("pre.sh", "cp $1 $2 # version 2");

        Assert.Contains("note: mine has changed", _scratch.Solve(Solve).Run.Error);
    }

    [Fact]
    public void Further_runs_come_after_the_answer_and_only_with_a_share_that_pays_for_them()
    {
        _scratch.Write("rare.sh", $"i=0; while [ $i -lt 50000 ]; do i=$((i + 1)); done; {Answer}");
        _scratch.Write("dark.sh", "[ -e result.json ] && touch explored; sleep 1000");

        _scratch.Solve($"{Learn} --explore 1");
        Assert.Equal(0, Learnt.ExploredSeconds);

        File.Delete(_scratch.PathOf("result.json"));
        _scratch.Solve($"{Learn} --explore 1000");

        Assert.True(File.Exists(_scratch.PathOf("explored")));
        Assert.True(Learnt.ExploredSeconds > 0);
        Assert.Empty(Processes.In(_scratch.Folder));
    }

    [Fact]
    public void Concurrent_solves_lose_nothing_and_killed_ones_leave_a_store_that_opens()
    {
        Background Start() =>
            new(new ProcessStartInfo(Tool.Executable, $"solve {Learn}") { WorkingDirectory = _scratch.Folder });

        Background[] solves = [.. Enumerable.Range(0, 6).Select(_ => Start())];
        Processes.Await(() => File.Exists(_scratch.PathOf("store")));
        solves[..2].ToList().ForEach(solve => solve.Dispose());

        Assert.All(solves[2..], solve => Assert.Equal(20, solve.End().ExitCode));
        Assert.InRange(Learnt.Solves, 4, 6);
    }

    [Fact]
    public void The_default_models_learn_in_a_released_database_whose_weights_stay()
    {
        string store = _scratch.PathOf("store");
        File.Copy(Checkout.PathOf("tests/Fixtures/learning-database-1/learnt.db"), store);
        string Weights() => JsonSerializer.Serialize(new LearningDatabase(store).ReadAll().Select(own => own.Solvers));
        string before = Weights();
        _scratch.Write("a.lp", Worked.Lp);

        Finished run = Tool.RunIn(_scratch.Folder, "solve a.lp a.lp a.lp a.lp a.lp --learn store --cores 1");

        Assert.Equal((0, 5), (run.ExitCode, run.Output.Split("a.lp: OPTIMAL").Length - 1));
        Assert.Equal(("mip", 5, before), (Learnt.Kind, Learnt.Solves, Weights()));
    }

    [Theory]
    [InlineData("--explore 5", "Add --learn")]
    [InlineData("--learn store --explore -5", "a percentage of 0 or more")]
    [InlineData("--learn store --family f --explore 5", "--explore needs a model")]
    [InlineData("--learn store --portfolio p.toml", "no model to learn with")]
    [InlineData("--learn p.toml", "not a learning database")]
    public void Flags_that_do_not_go_together_are_refused(string flags, string cause) =>
        Tool.RunIn(_scratch.Folder, $"solve a.cnf {flags}").AssertRefused(cause);
}
