using System.Text.Json;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Cli.Tests;

public class BudgetTests
{
    [Fact]
    public void Killed_at_random_moments_it_loses_and_repeats_no_finished_run()
    {
        int kills = Math.Min(20, Effort.Of(20));
        using var site = new CollectSite(instances: 40, "a", "b", "c");
        string[] arguments = site.Arguments("runs", "--jobs", "2", "--budget", "3000");
        var random = new Random(1);
        string[] kept = [];
        for (int kill = 0; kill < kills; kill++)
        {
            int quota = site.Calls.Length + 4;
            int mark = quota - random.Next(4);
            site.HoldAfter(quota);
            using (var collect = new Background(arguments))
            {
                Processes.Await(() => site.Calls.Length >= mark);
                Thread.Sleep(random.Next(10));
                Assert.False(collect.HasEnded);
            }

            // The journal's lock can outlast the kill by a moment.
            using var journal =
                new StreamReader(FileLock.Open(site.PathOf("runs/journal.jsonl"), TimeSpan.FromMinutes(1))!);
            string[] lines = journal.ReadToEnd().Split('\n')[..^1];
            Assert.Equal(kept, lines.Take(kept.Length));
            kept = lines;
        }

        site.HoldAfter(int.MaxValue);
        Assert.Equal(0, Tool.Run(arguments).ExitCode);

        // A run that the test held back may reach its cap, and is then rightly made again with a higher one.
        JsonElement[] runs = site.Entries("runs", "run");
        Assert.Distinct(runs.Select(run => $"{CollectSite.PairOf(run)} {run.GetProperty("cutoff")}"));
        Assert.Distinct(runs.Where(run => $"{run.GetProperty("ending")}" == "solved").Select(CollectSite.PairOf));
        Assert.Equal(120, site.Statuses("runs").Count(status => status.EndsWith(" ok", StringComparison.Ordinal)));
        Assert.InRange(site.Calls.Length, runs.Length, runs.Length + (2 * kills));
    }

    [Fact]
    public void It_keeps_to_its_budget_stores_capped_runs_and_goes_on_with_a_larger_one()
    {
        using var site = new CollectSite(instances: 6, "a", "b");
        site.Hold(0);
        site.Hold(1);
        double Spent() => site.Entries("runs", "run").Sum(run => run.GetProperty("wall_seconds").GetDouble());

        Finished first = Tool.Run(site.Arguments("runs", "--budget", "3"));

        Assert.Contains("of 3 CPU seconds", first.Output);
        Assert.InRange(Spent(), 1, 3);
        Scenario scenario = ScenarioFolder.Read(site.PathOf("runs"));
        Assert.All([0, 1], i => Assert.True(scenario.IsUnknown(i, 0) && scenario.IsUnknown(i, 1)));
        Assert.InRange(scenario.LowerBounds![0, 0], 0.1, 3);
        Assert.All([2, 3, 4, 5], i => Assert.True(scenario.IsSolvable(i)));

        site.Release(0);
        site.Release(1);
        int calls = site.Calls.Length;
        int open = Enumerable.Range(0, 12).Count(cell => scenario.IsUnknown(cell / 2, cell % 2));
        Assert.Equal(0, Tool.Run(site.Arguments("runs", "--budget", "2000")).ExitCode);

        Assert.Equal(calls + open, site.Calls.Length);
        Assert.Null(ScenarioFolder.Read(site.PathOf("runs")).LowerBounds);
    }

    [Fact]
    public void A_dry_run_names_the_runs_and_their_cost_and_touches_nothing()
    {
        using var site = new CollectSite(instances: 2, "a", "b");

        Finished fresh = Tool.Run(site.Arguments("runs", "--dry-run"));

        Assert.StartsWith("4 runs to make, and the features of 2 instances", fresh.Output);
        Assert.Contains("at most 600 CPU seconds", fresh.Output);
        Assert.False(Path.Exists(site.PathOf("runs")));
        Assert.Empty(site.Calls);

        Tool.Run(site.Arguments("runs"));
        string journal = File.ReadAllText(site.PathOf("runs/journal.jsonl"));
        Finished redo = Tool.Run(site.Arguments("runs", "--dry-run", "--redo", "b"));

        Assert.Contains("\n  b on 0.cnf\n  b on 1.cnf\nThat costs at most 200 CPU seconds", redo.Output);
        Assert.Equal(journal, File.ReadAllText(site.PathOf("runs/journal.jsonl")));
    }

    [Fact]
    public void The_replay_gives_its_runs_and_the_report_draws_gain_against_time()
    {
        using var scratch = new Scratch();

        Finished run = Tool.Run(
            "evaluate", Checkout.PathOf("data/aslib/SAT-CORPUS"), "--method", "knn", "--cores", "1",
            "--collect-budget", "30", "--collect-trace", "-", "--report", scratch.PathOf("page.html"));

        JsonElement[] lines = [.. run.Output.Split('\n')[..^1].Select(line => JsonElement.Parse(line))];
        Assert.Equal(10, lines.DistinctBy(line => line.GetProperty("fold").GetInt32()).Count());
        Assert.All(lines, line => Assert.InRange(line.GetProperty("cap").GetDouble(), 0.05, 3));
        Assert.Contains("CPU time", File.ReadAllText(scratch.PathOf("page.html")));
    }
}
