using System.Diagnostics;
using System.Globalization;
using Selector.Scheduling;

namespace Selector.Runner.Tests;

public sealed class RaceTests : IDisposable
{
    // Notes its start, and answers once the test says so.
    private const string Patient = "echo $$ >> $0.pid; until [ -e $0.go ]; do sleep 0.01; done; " + Bench.RightAnswer;

    private readonly Bench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_solver_is_paused_with_its_children_and_resumes_on_the_cores_of_its_next_slice()
    {
        const string WithChild = "setsid sleep 1000 & echo $! > child.pid; " + Patient;
        Needs.Program("setsid");
        using Race race = NewRace(("a", WithChild), ("b", Patient));
        race.Follow(Only("a", core: 0), 0);
        (int a, int child) = (PidOf("a"), PidOf("child"));

        race.Follow(Only("b", core: 0), 0);
        Processes.Await(() => Processes.IsPaused(child));
        race.Follow(Only("a", core: 1), 0);
        Processes.Await(() => !Processes.IsPaused(child));
        string allowed = File.ReadLines($"/proc/{child}/status").Single(line => line.Contains("Cpus_allowed_list"));
        _bench.Scratch.Write("a.go", "");

        Assert.Equal(RaceEvent.Over, race.Advance(double.PositiveInfinity));
        RaceResult result = race.Finish();
        Assert.EndsWith($"\t{race.ProcessorsOf([1])[0]}", allowed);
        Assert.Equal(a, PidOf("a"));
        Assert.Equal(
            [("a", Ending.Solved), ("b", Ending.Stopped)],
            result.Runs.Select(run => (run.Solver, run.Result.Ending)));
        Assert.Equal(["a", "b", "a"], result.Schedule.Slices.Select(slice => slice.Solver));
        Assert.Empty(Processes.In(_bench.Scratch.Folder));
    }

    [Fact]
    public void Every_slice_gets_its_whole_length_however_late_the_schedule_starts()
    {
        string[] turns = ["a", "b", "a", "b", "a"];
        using Race race = NewRace(("a", Patient), ("b", Patient));
        Thread.Sleep(50);

        race.Follow(new Schedule([.. turns.Select((solver, i) => new Slice(solver, [0], 0.01 * i, 0.01))]), 0);

        Assert.Equal(RaceEvent.Reached, race.Advance(0.05));
        IReadOnlyList<Slice> ran = race.Finish().Schedule.Slices;
        Assert.Equal(turns, ran.Select(slice => slice.Solver));
        Assert.All(ran, slice => Assert.True(slice.Start >= 0.05 && slice.Seconds >= 0.00999));
        Assert.All(ran.Zip(ran.Skip(1)), pair => Assert.True(pair.First.End <= pair.Second.Start));
    }

    [Fact]
    public void A_liar_drops_out_and_the_others_go_on()
    {
        using Race race = NewRace(("liar", "echo s SATISFIABLE; echo v 1 2 3 0; sleep 1000"), ("honest", Patient));
        race.Follow(SideBySide("liar", "honest"), 0);

        Assert.Equal(RaceEvent.DroppedOut, race.Advance(double.PositiveInfinity));
        Assert.Equal(["liar"], race.Situation().DroppedOut);
        _bench.Scratch.Write("honest.go", "");
        Assert.Equal(RaceEvent.Over, race.Advance(double.PositiveInfinity));
        Assert.Equal("honest", race.Finish().Winner!.Solver);
    }

    [Fact]
    public async Task A_solver_that_ends_while_another_is_being_started_drops_out()
    {
        RunRequest RequestFor(string name)
        {
            if (name == "late")
            {
                int crashing = PidOf("crashing");
                _bench.Scratch.Write("crashing.go", "");
                Processes.Await(() => !Directory.Exists($"/proc/{crashing}"));

                // The race holds its lock here. This lets the crashed solver's thread come to wait for it.
                Thread.Sleep(300);
            }

            string script = name == "late" ? Patient : Patient.Replace(Bench.RightAnswer, "exit 1");
            return _bench.Request("") with { Solver = _bench.Script(script, name) };
        }

        // All of the race is on one other thread, so that a deadlock fails the test and does not hang it.
        Task<(RaceEvent, string)> racing = Task.Run(() =>
        {
            using var race = new Race(Stopwatch.StartNew(), 2, Bench.Ample, null, RequestFor);
            race.Follow(new Schedule([new("crashing", [0], 0, Bench.Ample), new("late", [1], 0.01, Bench.Ample)]), 0);
            return (race.Advance(double.PositiveInfinity), race.DroppedOut.Single().Solver);
        });

        Assert.Equal((RaceEvent.DroppedOut, "crashing"), await racing.WaitAsync(TimeSpan.FromSeconds(30)));
    }

    [Fact]
    public void When_the_solvers_together_pass_the_memory_limit_it_says_so_and_one_that_is_evicted_drops_out()
    {
        static string Holding(int megabytes) => $"(head -c {megabytes}M /dev/zero; sleep 1000) | tail";
        using Race race = NewRace(Bench.Ample, 75 << 20, ("small", Holding(20)), ("large", Holding(60)));
        race.Follow(SideBySide("small", "large"), 0);

        Assert.Equal(RaceEvent.OverMemory, race.Advance(double.PositiveInfinity));
        race.Evict("large", mayRestart: false);

        Assert.Equal(RaceEvent.DroppedOut, race.Advance(double.PositiveInfinity));
        Assert.Equal([Ending.Stopped, Ending.Memout], race.Finish().Runs.Select(run => run.Result.Ending));
    }

    [Fact]
    public void At_the_timeout_running_and_paused_solvers_end_alike()
    {
        using Race race = NewRace(0.3, long.MaxValue, ("a", Patient), ("b", Patient));
        race.Follow(Only("a", core: 0), 0);
        race.Follow(Only("b", core: 0), 0);

        while (race.Advance(double.PositiveInfinity) != RaceEvent.Over)
        {
        }

        RaceResult result = race.Finish();
        Assert.Null(result.Winner);
        Assert.Equal([Ending.Timeout, Ending.Timeout], result.Runs.Select(run => run.Result.Ending));
        Assert.All(result.Schedule.Slices, slice => Assert.True(slice.End <= 0.3));
        Assert.Empty(Processes.In(_bench.Scratch.Folder));
    }

    private static Schedule Only(string solver, int core) => new([new Slice(solver, [core], 0, Bench.Ample)]);

    private static Schedule SideBySide(params string[] solvers) =>
        new([.. solvers.Select((solver, core) => new Slice(solver, [core], 0, Bench.Ample))]);

    private Race NewRace(params (string Name, string Script)[] solvers) => NewRace(Bench.Ample, long.MaxValue, solvers);

    private Race NewRace(double timeout, long memoryBytes, params (string Name, string Script)[] solvers) => new(
        Stopwatch.StartNew(),
        Math.Max(2, Machine.Processors.Count),
        timeout,
        memoryBytes,
        name => _bench.Request("") with { Solver = _bench.Script(solvers.Single(s => s.Name == name).Script, name) });

    // A solver that was started twice has two lines here, which do not parse.
    private int PidOf(string solver)
    {
        Processes.Await(() => new FileInfo(_bench.Scratch.PathOf($"{solver}.pid")) is { Exists: true, Length: > 0 });
        return int.Parse(_bench.Read($"{solver}.pid"), CultureInfo.InvariantCulture);
    }
}
