using Selector.Foundation;
using Selector.Runner.Batches;

namespace Selector.Runner.Tests.Batches;

/// <summary>
/// What only clusters with accounting or with other settings show. tests/Cli runs the rest on a real one.
/// </summary>
public class SlurmRulesTests
{
    private const string Policy =
        "Batch job submission failed: Job violates accounting/QOS policy "
        + "(job submit limit, user's size and/or time limits)";

    [Theory]
    [InlineData($"QOSMaxSubmitJobPerUserLimit; {Policy}", "Full")]
    [InlineData($"AssocGrpSubmitJobsLimit; {Policy}", "Full")]
    [InlineData("Batch job submission failed: Resource temporarily unavailable", "Full")]
    [InlineData($"MaxSubmitJobsPerAccount; {Policy}", "Full")]
    [InlineData("Batch job submission failed: Slurm backup controller in standby mode", "Later")]
    [InlineData("Batch job submission failed: Required partition not available (inactive or drain)", "Later")]
    [InlineData("Batch job submission failed: Unable to create job record, try again", "Later")]
    [InlineData("RPC rate limit exceeded. Retry at a later time", "Later")]
    [InlineData(Policy, "AgainstPolicy")]
    [InlineData($"QOSMaxWallDurationPerJobLimit; {Policy}", "Refused")]
    [InlineData("Batch job submission failed: Invalid account or account/partition combination specified", "Refused")]
    [InlineData("Batch job submission failed: Socket timed out on send/recv operation", "Unknown")]
    public void A_full_queue_is_told_from_a_refusal_and_from_silence(string error, string admission) =>
        Assert.Equal(admission, SlurmClient.AdmissionAfter(error).ToString());

    [Theory]
    [InlineData("MaxArraySize            = 1001\nSchedulerParameters     = (null)", 1001)]
    [InlineData("MaxArraySize            = 100001\nSchedulerParameters     = bf_continue,max_array_tasks=300", 300)]
    [InlineData("MaxArraySize            = 0", 0)]
    public void An_array_keeps_to_the_lower_of_the_clusters_two_limits(string configuration, int size) =>
        Assert.Equal(size, SlurmClient.LimitsIn(configuration).ArraySize);

    [Fact]
    public void A_job_asks_for_what_its_tasks_need_unless_the_user_says_otherwise()
    {
        Demand[][] elements = [[new(2, 100, 4000), new(2, 100, 4000)], [new(2, 100, 4000)]];

        List<string> own = new SbatchArguments([]).For("n", "/a%j", elements, asArray: true);
        List<string> users =
            new SbatchArguments(["time=5", "--mem-per-cpu=1G"]).For("n", "/a", elements[..1], asArray: false);

        string[] needed = ["--cpus-per-task=2", "--time=9", "--mem=5024M", "--array=0-1", "--output=/a%%j/%a.log"];
        Assert.Empty(needed.Except(own));
        Assert.Equal("--time=5", users.Last(option => option.StartsWith("--time", StringComparison.Ordinal)));
        Assert.DoesNotContain(users, option => option.Split('=')[0] is "--mem" or "--array");
    }

    [Theory]
    [InlineData("--wait", true)]
    [InlineData("array=1-3", true)]
    [InlineData("--err=my.log", true)]
    [InlineData("--test", true)]
    [InlineData("--help", true)]
    [InlineData("--no-shell", true)]
    [InlineData("--no-kill", false)]
    [InlineData("-QW", true)]
    [InlineData("-Jname", true)]
    [InlineData("--export=NONE", true)]
    [InlineData("--export=INSTALL_DIR", true)]
    [InlineData("--export=ALL,A=1", false)]
    [InlineData("--wait-all-nodes=1", false)]
    [InlineData("--cluster-constraint=a", false)]
    [InlineData("-pWeekend", false)]
    public void An_option_that_hides_the_jobs_is_refused_however_it_is_spelled(string option, bool isRefused) =>
        Assert.Equal(isRefused, Record.Exception(() => new SbatchArguments([option])) is InputException);

    [Theory]
    [InlineData("--qos=long", true)]
    [InlineData("--hint=multithread", false)]
    public void A_job_gets_the_users_path_and_whole_cores_unless_the_user_gives_a_hint(string option, bool isWhole)
    {
        List<string> arguments = new SbatchArguments([option]).For("n", "/a", [[new(1, 1, null)]], asArray: false);

        Assert.Contains("--export=ALL", arguments);
        Assert.Equal(isWhole, arguments.Contains("--threads-per-core=1"));
    }

    [Theory]
    [InlineData("SBATCH_CLUSTERS", "one,two")]
    [InlineData("SLURM_CLUSTERS", "all")]
    public void Several_clusters_are_refused_by_name(string variable, string value) => Assert.Contains(
        value,
        Assert.Throws<InputException>(() => SlurmClient.Tidy(new Dictionary<string, string?> { [variable] = value }))
            .Message);

    [Fact]
    public void A_folder_that_the_pattern_for_logs_cannot_name_is_refused() =>
        Assert.Throws<InputException>(() => new SbatchArguments([]).For("n", @"/a\b", [[new(1, 1, null)]], true));

    [Fact]
    public void A_users_profile_cannot_part_the_jobs_from_their_queue_or_their_logs()
    {
        var environment = new Dictionary<string, string?>
        {
            ["SBATCH_CLUSTERS"] = "other",
            ["SBATCH_ERROR"] = "my.log",
            ["SBATCH_WAIT"] = "yes",
            ["SBATCH_ACCOUNT"] = "mine",
            ["SQUEUE_PARTITION"] = "short",
            ["SLURM_STDOUTMODE"] = "my.log",
            ["SRUN_OUTPUT"] = "my.log",
        };

        SlurmClient.Tidy(environment);

        Assert.Equal(
            ["SBATCH_ACCOUNT=mine", "SLURM_CLUSTERS=other"], environment.Select(v => $"{v.Key}={v.Value}").Order());
    }

    [Theory]
    [InlineData("PENDING", "Resources", false)]
    [InlineData("PENDING", "QOSMaxCpuPerUserLimit", false)]
    [InlineData("PENDING", "AssocMaxJobsLimit", false)]
    [InlineData("PENDING", "PartitionTimeLimit", true)]
    [InlineData("PENDING", "QOSMaxWallDurationPerJobLimit", true)]
    [InlineData("PENDING", "QOSMaxMemoryPerNode", true)]
    [InlineData("PENDING", "AccountNotAllowed", true)]
    [InlineData("PENDING", "AssocGrpCPUMinutesLimit", true)]
    [InlineData("PENDING", "AssocGrpCPURunMinutesLimit", false)]
    [InlineData("PENDING", "JobHoldMaxRequeue", true)]
    [InlineData("PENDING", "ReservationDeleted", true)]
    [InlineData("PENDING", "AReasonOfALaterRelease", true)]
    [InlineData("PENDING", "launch failed requeued held", true)]
    [InlineData("RESV_DEL_HOLD", "ReservationDeleted", true)]
    [InlineData("SUSPENDED", "None", false)]
    public void A_job_is_stuck_if_no_other_jobs_end_will_start_it(string state, string reason, bool isStuck)
    {
        var job = new QueueEntry("n", 0, "1", state, reason);

        Assert.Equal((isStuck, false), (job.IsStuck, job.HasEnded));
    }

    [Fact]
    public void Short_tasks_share_a_job_and_an_array_has_one_number_of_cores()
    {
        var ledger = new TaskLedger(
            [.. Tasks(10, cutoff: 250, threads: 1), .. Tasks(3, cutoff: 1, threads: 4)], jobs: 2, attempts: 1);

        List<TrackedTask[]> first = ledger.NextArray(mostElements: 100);
        ledger.MarkSent(first.SelectMany(element => element));

        Assert.Equal([2, 2, 2, 2, 2], first.Select(element => element.Length));
        Assert.Equal([10, 11, 12], Assert.Single(ledger.NextArray(100)).SelectMany(task => task.Indices));
    }

    [Fact]
    public void A_lost_job_counts_against_the_task_that_it_was_at_which_then_is_sent_alone()
    {
        var ledger = new TaskLedger(Tasks(4, cutoff: 1, threads: 1), jobs: 1, attempts: 2);
        TrackedTask[] element = Assert.Single(ledger.NextArray(9));
        ledger.MarkSent(element);
        ledger.Close(element[0].Packed.Id);

        ledger.Lose(element);
        List<TrackedTask[]> again = ledger.NextArray(9);
        ledger.MarkSent(again.SelectMany(retried => retried));
        ledger.Lose(again[0]);

        Assert.Equal([[element[1]], [element[2], element[3]]], again);
        Assert.Equal(1, ledger.GivenUp);
        Assert.Empty(ledger.NextArray(9));
        Assert.True(ledger.AreOpen);
    }

    [Fact]
    public void A_solver_arrives_on_the_node_as_it_left()
    {
        var solver = new PortfolioSolver("é\"", ["s", "{parameters}"])
        {
            Threads = 2,
            Folder = "/a",
            Values = [new("x", "1")],
            ParameterPattern = ["-{name}", "{value}"],
            SolvedRule = new SolvedRule([10, 30], "^OPTIMUM"),
        };
        var task = new SolverTask(solver, "/a.lp", Seed: -3, Cutoff: 0.1, MemoryMegabytes: 50);
        PackedTask packed = PackedTask.Of(task);

        var arrived = (SolverTask)BatchJson.TryRead<PackedTask>(BatchJson.Write(packed))!.Task;

        Assert.Equal(new Portfolio([solver]).ToText(), new Portfolio([arrived.Solver]).ToText());
        Assert.Equal(task, arrived with { Solver = solver });
        Assert.Equal(packed.Id, PackedTask.Of(arrived).Id);
        Assert.NotEqual(packed.Id, PackedTask.Of(task with { Solver = solver with { Values = [new("x", "2")] } }).Id);
    }

    private static SolverTask[] Tasks(int count, double cutoff, int threads) =>
    [
        .. Enumerable.Range(0, count)
            .Select(seed => new SolverTask(new("s", ["s"]) { Threads = threads }, "/a.cnf", seed, cutoff)),
    ];
}
