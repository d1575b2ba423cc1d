using System.Diagnostics;
using Selector.Scenarios;

namespace Selector.Cli.Tests;

/// <summary>What goes wrong around a solver must not be kept as the solver's result.</summary>
public class FalseRecordTests
{
    [Fact]
    public void A_run_on_an_instance_that_was_overwritten_meanwhile_is_dropped_and_made_again()
    {
        using var site = new CollectSite(instances: 1, "a");
        string original = File.ReadAllText(site.PathOf("set/0.cnf"));
        site.Hold(0);
        using var collect = new Background(site.Arguments("runs"));
        site.AwaitCall(0);

        File.WriteAllText(site.PathOf("set/0.cnf"), Pigeons.Formula(5, 4));
        site.Release(0);

        Assert.Contains("changed while it was being measured", collect.End().Error);
        Assert.Empty(site.Journalled("runs"));
        File.WriteAllText(site.PathOf("set/0.cnf"), original);
        Assert.Equal(0, Tool.Run(site.Arguments("runs")).ExitCode);
        Assert.Contains("0.cnf,a,solved,SAT,", File.ReadAllText(site.PathOf("runs/run_details.csv")));
    }

    [Fact]
    public void A_failure_while_the_program_is_empty_is_not_recorded()
    {
        using var site = new CollectSite(instances: 2, "a");
        string wrapper = File.ReadAllText(site.PathOf("wrapper.sh"));
        File.WriteAllText(site.PathOf("wrapper.sh"), "");

        Finished run = Tool.Run(site.Arguments("runs"));

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("is empty or keeps changing", run.Error);
        File.WriteAllText(site.PathOf("wrapper.sh"), wrapper);
        Assert.Equal(0, Tool.Run(site.Arguments("runs")).ExitCode);
        Assert.Equal(["0.cnf a ok", "1.cnf a ok"], site.Statuses("runs"));
    }

    [Fact]
    public void A_full_temporary_folder_is_an_error_and_not_the_solvers_failure()
    {
        const string WithAFullFolder = """
            mkdir "$0" && mount -t tmpfs -o size=8k none "$0" || exit 77
            head -c 8192 /dev/zero > "$0/filler"
            TMPDIR=$0 "$@"
            """;
        using var site = new CollectSite(instances: 1);
        Needs.Program("minisat");
        File.WriteAllText(site.PathOf("portfolio.toml"), "[[solver]]\nname = \"minisat\"\n");
        string unshare = Needs.Program("unshare");
        Assert.SkipUnless(Finished.Run(unshare, "-rm", "true").ExitCode == 0, "Needs a mount namespace.");

        string[] collect = [Tool.Executable, .. site.Arguments("runs")];
        Finished run = Finished.Run(unshare, ["-rm", "sh", "-c", WithAFullFolder, site.PathOf("tmp"), .. collect]);

        Assert.SkipWhen(run.ExitCode == 77, "Needs to mount a tmpfs.");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("is full", run.Error);
        Assert.Equal(0, Tool.Run(site.Arguments("runs")).ExitCode);
        Assert.Equal(["0.cnf minisat ok"], site.Statuses("runs"));
    }

    [Fact]
    public void Two_versions_of_a_program_keep_their_runs_and_training_and_the_report_warn_of_the_mix()
    {
        using var site = new CollectSite(instances: 2, "a");
        Tool.Run(site.Arguments("runs"));
        Assert.DoesNotContain("versions", Tool.RunIn(site.Folder, "train runs --out model").Error);
        File.AppendAllText(site.PathOf("wrapper.sh"), "\n# upgraded\n");
        File.WriteAllText(site.PathOf("set/2.cnf"), Pigeons.Formula(3, 3));

        Tool.Run(site.Arguments("runs"));

        Assert.Equal(3, site.Calls.Length);
        Assert.Contains("mix 2 versions", Tool.RunIn(site.Folder, "train runs --out model").Error);
        Assert.Contains("mix 2 versions", Tool.RunIn(site.Folder, "evaluate runs --cores 1 --report -").Output);
    }

    [Fact]
    public void A_memout_under_many_jobs_is_run_again_with_the_larger_share_of_one_job()
    {
        using var site = new CollectSite(instances: 1, "a");
        File.WriteAllText(site.PathOf("wrapper.sh"), """
            echo a >> calls
            head -c 300000000 /dev/zero | { tail -n 1; } | { sleep 0.5; cat > /dev/null; }
            exec picosat "$2"
            """);
        long jobs = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (100 << 20);

        Tool.Run(site.Arguments("runs", "--jobs", $"{jobs}"));
        Assert.Equal(["0.cnf a memout"], site.Statuses("runs"));
        Tool.Run(site.Arguments("runs", "--jobs", $"{jobs}"));
        Assert.Single(site.Calls);

        Tool.Run(site.Arguments("runs", "--jobs", "1"));
        Assert.Equal(["0.cnf a ok"], site.Statuses("runs"));
    }

    [Fact]
    public void An_interrupted_collection_is_read_as_far_as_it_got()
    {
        using var site = new CollectSite(instances: 3, "a", "b");
        site.HoldAfter(4);
        using (new Background(site.Arguments("runs", "--jobs", "1")))
        {
            Processes.Await(() => site.Calls.Length == 5);
        }

        Finished run = Tool.RunIn(site.Folder, "train runs --out model");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("with 2 of 6 runs still to make", run.Error);
        Assert.Equal(2, ScenarioFolder.Read(site.PathOf("runs")).LowerBounds!.Cells.ToArray().Count(b => b == 0));
    }

    [Fact]
    public void A_feature_commands_comment_lines_are_passed_over()
    {
        using var site = new CollectSite(instances: 1, "a");
        File.WriteAllText(site.PathOf("features.sh"), "echo c reading; echo nv,c,ratio; echo c done; echo 3,2,1.5");
        File.AppendAllText(
            site.PathOf("portfolio.toml"), "[problem]\nfeature_command = [\"sh\", \"features.sh\", \"{instance}\"]\n");

        Tool.Run(site.Arguments("runs"));

        Assert.Equal([3, 2, 1.5], ScenarioFolder.Read(site.PathOf("runs")).FeatureValues.Cells.ToArray());
    }

    [Fact]
    public void The_next_collect_clears_what_a_kill_has_left_and_nothing_else()
    {
        using var site = new CollectSite(instances: 1, "a");
        Tool.Run(site.Arguments("runs"));
        string[] folders = ["selector-99999999-gone", $"selector-{Environment.ProcessId}-alive"];
        Array.ForEach(folders, name => Directory.CreateDirectory(site.PathOf($"tmp/{name}")));
        File.WriteAllText(site.PathOf("runs/.abcdefgh.ijk.part"), "half");

        Finished.Run(new ProcessStartInfo(Tool.Executable, site.Arguments("runs", "--redo", "a"))
        {
            Environment = { ["TMPDIR"] = site.PathOf("tmp") },
        });

        Assert.Equal([folders[1]], Directory.GetDirectories(site.PathOf("tmp")).Select(Path.GetFileName));
        Assert.Empty(Directory.GetFiles(site.PathOf("runs"), "*.part"));
    }
}
