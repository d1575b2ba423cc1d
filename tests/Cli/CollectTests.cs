namespace Selector.Cli.Tests;

public class CollectTests
{
    [Fact]
    public void Each_run_records_what_held_its_limit_on_memory()
    {
        using var site = new CollectSite(instances: 1, "a");

        Finished run = Finished.Run(
            "env", ["SELECTOR_CGROUPS=off", Tool.Executable, .. site.Arguments("runs", "--memory", "500")]);

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal("sampling", Assert.Single(site.Entries("runs", "run")).Text("memory_guard"));
        Assert.Matches("^0.cnf,a,[0-9a-f]+,sampling$", File.ReadAllLines(site.PathOf("runs/run_programs.csv"))[1]);
    }

    [Fact]
    public void Killed_at_random_moments_it_records_each_run_exactly_once()
    {
        int kills = Math.Min(20, Effort.Of(20));
        using var site = new CollectSite(instances: 50, "a", "b", "c");
        string[] arguments = site.Arguments("runs", "--jobs", "2");
        var journal = new FileInfo(site.PathOf("runs/journal.jsonl"));
        var random = new Random(1);
        for (int kill = 0; kill < kills; kill++)
        {
            // The quota keeps work for the later kills, however slowly this test reacts.
            int quota = site.Calls.Length + 4;
            long mark = Length() + random.Next(kill < 4 ? 12_000 : 1_500);
            site.HoldAfter(quota);
            using var collect = new Background(arguments);
            Processes.Await(() => Length() > mark || site.Calls.Length > quota);
            Thread.Sleep(random.Next(10));
            Assert.False(collect.HasEnded);
        }

        site.HoldAfter(int.MaxValue);
        Assert.Equal(0, Tool.Run(arguments).ExitCode);

        string[] all =
        [
            .. Enumerable.Range(0, 50).SelectMany(_ => "abc", (instance, solver) => $"{instance}.cnf {solver}").Order(),
        ];
        Assert.Equal(all, site.Journalled("runs").Order());
        Assert.Equal(all.Select(run => $"{run} ok"), site.Statuses("runs").Order());
        Assert.InRange(site.Calls.Length, all.Length, all.Length + (2 * kills));

        long Length()
        {
            journal.Refresh();
            return journal.Exists ? journal.Length : 0;
        }
    }

    [Fact]
    public void A_second_collect_is_turned_away_and_an_interrupted_run_is_not_recorded()
    {
        using var site = new CollectSite(instances: 1, "a");
        site.Hold(0);
        using var first = new Background(site.Arguments("runs"));
        site.AwaitCall(0);

        Tool.Run(site.Arguments("runs")).AssertRefused("journal.jsonl", "another process");
        first.Signal("TERM");

        Assert.Equal(1, first.End().ExitCode);
        Assert.Empty(site.Journalled("runs"));
        Assert.Empty(Processes.In(site.Folder));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5.2)]
    public void A_run_during_which_it_was_suspended_is_repeated(double seconds)
    {
        using var site = new CollectSite(instances: 1, "a");
        site.Hold(0);
        using var collect = new Background(site.Arguments("runs"));
        site.AwaitCall(0);

        collect.Signal("STOP");
        site.Release(0);
        Thread.Sleep(TimeSpan.FromSeconds(seconds));
        collect.Signal("CONT");

        Assert.Equal(0, collect.End().ExitCode);
        Assert.Equal(2, site.Calls.Length);
        Assert.Single(site.Journalled("runs"));
    }

    [Fact]
    public void After_a_full_disk_the_same_command_goes_on()
    {
        const string OnASmallDisk = """
            disk=$0
            mkdir "$disk" && mount -t tmpfs -o size=20k none "$disk" || exit 77
            "$@"; echo "exit $?"
            mount -o remount,size=1m "$disk" && "$@" && cp -r "$disk" "$disk.kept"
            """;
        using var site = new CollectSite(instances: 4, "a", "b", "c", "d");
        string unshare = Needs.Program("unshare");
        Assert.SkipUnless(Finished.Run(unshare, "-rm", "true").ExitCode == 0, "Needs a mount namespace.");

        string[] collect = [Tool.Executable, .. site.Arguments("disk", "--jobs", "1")];
        Finished run = Finished.Run(unshare, ["-rm", "sh", "-c", OnASmallDisk, site.PathOf("disk"), .. collect]);

        Assert.SkipWhen(run.ExitCode == 77, "Needs to mount a tmpfs.");
        Assert.StartsWith("exit 1\n", run.Output);
        Assert.Contains("No space left on device", run.Error);
        Assert.Equal(16, site.Journalled("disk.kept").Distinct().Count());
        Assert.Equal(16, site.Journalled("disk.kept").Length);
        Assert.Equal(16 + 1, site.Calls.Length);
    }

    [Theory]
    [InlineData("--partition is for Slurm", "--partition", "long")]
    [InlineData("Did you mean \"a\"?", "--redo", "A")]
    [InlineData("following its jobs", "--slurm", "--slurm-option=--wait")]
    public void Bad_usage_is_refused_and_leaves_nothing(string cause, params string[] flags)
    {
        using var site = new CollectSite(instances: 1, "a");

        Tool.Run(site.Arguments("runs", flags)).AssertRefused(cause);

        Assert.False(Path.Exists(site.PathOf("runs")));
    }
}
