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

        List<string> own = new SbatchOptions([]).For("n", "/a%j", elements, asArray: true);
        List<string> users =
            new SbatchOptions(["time=5", "--mem-per-cpu=1G"]).For("n", "/a", elements[..1], asArray: false);

        string[] needed = ["--cpus-per-task=2", "--time=9", "--mem=5024M", "--array=0-1", "--output=/a%%j/%a.log"];
        Assert.Empty(needed.Except(own));
        Assert.Equal("--time=5", users.Last(option => option.StartsWith("--time", StringComparison.Ordinal)));
        Assert.DoesNotContain(users, option => option.Split('=')[0] is "--mem" or "--array");
    }

    [Fact]
    public void Short_tasks_travel_together_and_an_array_has_one_number_of_cores()
    {
        var errands = new Errands(
            [.. Tasks(10, cutoff: 250, threads: 1), .. Tasks(3, cutoff: 1, threads: 4)], jobs: 2, attempts: 1);

        List<Errand[]> first = errands.NextArray(mostElements: 100);
        errands.MarkSent(first.SelectMany(element => element));

        Assert.Equal([2, 2, 2, 2, 2], first.Select(element => element.Length));
        Assert.Equal([10, 11, 12], Assert.Single(errands.NextArray(100)).SelectMany(errand => errand.Indices));
    }

    [Fact]
    public void A_lost_job_counts_against_the_task_that_it_was_at_which_then_travels_alone()
    {
        var errands = new Errands(Tasks(4, cutoff: 1, threads: 1), jobs: 1, attempts: 2);
        Errand[] element = Assert.Single(errands.NextArray(9));
        errands.MarkSent(element);
        errands.Close(element[0].Parcel.Id);

        errands.Lose(element);
        List<Errand[]> again = errands.NextArray(9);
        errands.MarkSent(again.SelectMany(retried => retried));
        errands.Lose(again[0]);

        Assert.Equal([[element[1]], [element[2], element[3]]], again);
        Assert.Equal(1, errands.GivenUp);
        Assert.Empty(errands.NextArray(9));
        Assert.True(errands.AreOpen);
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
        Parcel parcel = Parcel.Of(task);

        var arrived = (SolverTask)BatchJson.Read(parcel.Task, typeof(SolverTask));

        Assert.Equal(new Portfolio([solver]).ToText(), new Portfolio([arrived.Solver]).ToText());
        Assert.Equal(task, arrived with { Solver = solver });
        Assert.NotEqual(parcel.Id, Parcel.Of(task with { Solver = solver with { Values = [new("x", "2")] } }).Id);
    }

    private static SolverTask[] Tasks(int count, double cutoff, int threads) =>
    [
        .. Enumerable.Range(0, count)
            .Select(seed => new SolverTask(new("s", ["s"]) { Threads = threads }, "/a.cnf", seed, cutoff)),
    ];
}
