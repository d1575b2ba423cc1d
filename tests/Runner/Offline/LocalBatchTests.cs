using Selector.Foundation;
using Selector.Runner.Batches;

namespace Selector.Runner.Tests.Batches;

public sealed class LocalBatchTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public LocalBatchTests() => Needs.Linux();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Tasks_that_run_at_once_have_different_processors_and_a_wide_one_waits_for_all()
    {
        Assert.SkipWhen(Machine.Cores < 2 || Machine.Cores != Machine.Processors.Count, "Needs two cores to pin to.");
        const string Note = "grep Cpus_allowed_list /proc/self/status >";
        using var batch = new LocalBatch(jobs: 2);
        SolverTask[] tasks =
        [
            Script($"{Note} a; until [ -s b ]; do sleep 0.01; done; sleep 0.05; touch a.done"),
            Script($"{Note} b; until [ -s a ]; do sleep 0.01; done"),
            Script("test -e a.done", threads: Machine.Cores),
        ];

        Assert.Equal(
            [Ending.Solved, Ending.Solved, Ending.Solved], batch.Run(tasks).Select(done => done.Result.Ending));
        Assert.NotEqual(File.ReadAllText(_scratch.PathOf("a")), File.ReadAllText(_scratch.PathOf("b")));
    }

    [Fact]
    public void Cancelling_keeps_what_has_ended_and_leaves_no_process()
    {
        using var batch = new LocalBatch(jobs: 2);
        using var cancel = new CancellationTokenSource();
        SolverTask[] tasks = [Script("sleep 1000"), Script("true"), Script("touch started")];
        List<int> ended = [];

        Assert.Throws<OperationCanceledException>(() =>
        {
            foreach ((int index, _) in batch.Run(tasks, cancel.Token))
            {
                ended.Add(index);
                cancel.Cancel();
            }
        });

        Assert.Equal([1], ended);
        Assert.False(File.Exists(_scratch.PathOf("started")));
        Assert.Empty(Processes.In(_scratch.Folder));
    }

    [Fact]
    public void A_task_that_cannot_be_done_stops_the_others()
    {
        using var batch = new LocalBatch(jobs: 2);
        SolverTask[] tasks = [Script("sleep 1000"), Script("true") with { InstancePath = _scratch.PathOf("gone") }];

        Assert.Throws<InputException>(() => batch.Run(tasks).ToList());
        Assert.Empty(Processes.In(_scratch.Folder));
    }

    [Fact]
    public void One_clean_copy_serves_several_batches_and_goes_with_them()
    {
        var solver =
            new PortfolioSolver("s", ["sh", "-c", "echo $0 >> copies", "{instance}"]) { Folder = _scratch.Folder };
        SolverTask[] tasks =
            [new(solver, _scratch.Write("satlib.cnf", "p cnf 2 1\n1 2 0\n%\n0\n"), Seed: 1, Cutoff: 100)];
        using (var batch = new LocalBatch())
        {
            Assert.Single(batch.Run(tasks));
            Assert.Single(batch.Run(tasks));
        }

        Assert.False(File.Exists(Assert.Single(File.ReadLines(_scratch.PathOf("copies")).Distinct())));
    }

    private SolverTask Script(string script, int threads = 1) => new(
        new PortfolioSolver("s", ["sh", "-c", script])
        {
            Folder = _scratch.Folder,
            SolvedRule = new([0], null),
            Threads = threads,
        },
        _scratch.Write("instance", "x"),
        Seed: 1,
        Cutoff: 100)
    {
        Problem = Problems.ProblemKind.Other,
    };
}
