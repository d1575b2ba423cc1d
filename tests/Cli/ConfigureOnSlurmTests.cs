using Selector.Runner;

namespace Selector.Cli.Tests;

public class ConfigureOnSlurmTests(Cluster cluster) : IClassFixture<Cluster>
{
    [Fact]
    public void A_search_on_Slurm_takes_over_its_jobs_after_a_kill_and_finds_the_setting_that_solves()
    {
        using var scratch = new Scratch();
        var moody = new Moody(scratch, "mode {none,all} [none]", instances: 2);
        string tuned = scratch.PathOf("tuned.toml");
        string[] arguments =
        [
            "configure", moody.Instances, "--portfolio", moody.Portfolio, "--out", tuned,
            "--cores=1", "--budget=3600", "--cutoff=20", "--slurm", "--jobs=2",
        ];
        using (var first = System.Diagnostics.Process.Start(cluster.Command(Tool.Executable, arguments))!)
        {
            Processes.Await(() => moody.Calls.Length > 0);
            first.Kill();
            first.WaitForExit();
        }

        Finished run = cluster.Run(Tool.Executable, arguments);

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal([new("mode", "all")], Assert.Single(Portfolio.Read(tuned).Solvers).Values);
        Assert.Contains("\"kind\":\"submission\"", File.ReadAllText($"{tuned}.journal"));
        Assert.Equal(4, moody.Calls.Length);
    }
}
