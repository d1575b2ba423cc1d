using System.Text.Json;
using Selector.Selection.Online;

namespace Selector.Cli.Tests;

public sealed class LearningTests : IDisposable
{
    // A solver that never answers makes the winner certain, however loaded the machine is.
    private const string Portfolio = """
        [[solver]]
        name = "picosat"

        [[solver]]
        name = "sleeper"
        command = ["sh", "-c", "sleep 1000", "{seed}"]
        """;

    private readonly Scratch _scratch = new();
    private readonly string[] _solve;

    public LearningTests()
    {
        Needs.Program("picosat");
        _solve =
        [
            "solve", _scratch.Write("a.cnf", Pigeons.Formula(5, 5)), "--portfolio", _scratch.Write("p.toml", Portfolio),
            "--learn", Database, "--family", "pigeons",
        ];
    }

    private string Database => _scratch.PathOf("learnt.db");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Eight_concurrent_solves_on_a_new_database_lose_no_update()
    {
        Background[] solves = [.. Enumerable.Range(0, 8).Select(_ => new Background([.. _solve, "--cores", "4"]))];

        Assert.All(solves, solve => Assert.Equal(10, solve.End().ExitCode));

        double weight = 1;
        for (int i = 0; i < 8; i++)
        {
            weight *= Math.Exp(0.2 / (2 * ((0.8 * weight / (weight + 1)) + 0.1)));
        }

        Standings standings = Assert.Single(new LearningDatabase(Database).ReadAll());
        Assert.Equal((8, 8, 0), (standings.Solves, standings.Solvers[0].Wins, standings.Solvers[1].Wins));
        Assert.Equal(Math.Log(weight), standings.Solvers[0].LogWeight, 1e-9);
        Assert.Matches($@"picosat +8 +{(0.8 * weight / (weight + 1)) + 0.1:F3}", Tool.Run("inspect", Database).Output);
    }

    [Fact]
    public void The_winner_of_earlier_solves_gets_more_cores_for_more_seeds()
    {
        var learner = new Learner("pigeons", 4, OnlineMethod.Named("lri"));
        new LearningDatabase(Database).Record(learner, ["picosat", "sleeper"], "picosat");
        new LearningDatabase(Database).Record(learner, ["picosat", "sleeper"], "picosat");

        Finished run = Tool.Run([.. _solve, "--cores", "4", "--method", "lri", "--json", _scratch.PathOf("out.json")]);

        // Two wins make π (0.68, 0.32), which is 2.72 and 1.28 cores.
        JsonElement json = JsonElement.Parse(File.ReadAllText(_scratch.PathOf("out.json")));
        IEnumerable<string?> planned =
            json.GetProperty("slices").EnumerateArray().Select(slice => slice.GetProperty("solver").GetString());
        Assert.Equal(10, run.ExitCode);
        Assert.Equal(
            ["picosat", "picosat#2", "picosat#3", "sleeper"], planned.Distinct().Order(StringComparer.Ordinal));
        Assert.Equal("picosat", json.GetProperty("solver").GetString());
    }

    [Fact]
    public void A_file_that_is_no_database_is_refused_and_left_as_it_was()
    {
        _scratch.Write("learnt.db", "my notes");

        Tool.Run(_solve).AssertRefused("learnt.db", "not a learning database");

        Assert.Equal("my notes", File.ReadAllText(Database));
    }
}
