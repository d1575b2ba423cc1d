using System.Diagnostics;
using System.Globalization;
using Selector.Problems;
using Selector.Scheduling;

namespace Selector.Runner.Tests;

public sealed class RaceTests : IDisposable
{
    // Notes its start, and answers once the test says so.
    private const string Patient = "echo $$ >> $0.pid; until [ -e $0.go ]; do sleep 0.01; done; " + Bench.RightAnswer;

    private readonly Bench _bench = new();
    private MemoryWatch? _memory;

    public void Dispose()
    {
        _memory?.Dispose();
        _bench.Dispose();
    }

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

        Finish(race, Next<RaceEvent.Found>(race).Solver);
        Assert.EndsWith($"\t{race.ProcessorsOf([1])[0]}", allowed);
        Assert.Equal(a, PidOf("a"));
        Assert.Equal(
            [("a", Ending.Solved), ("b", Ending.Stopped)],
            race.Runs.Select(run => (run.Solver, run.Result.Ending)));
        Assert.Equal(["a", "b", "a"], race.Schedule.Slices.Select(slice => slice.Solver));
        Assert.Empty(Processes.In(_bench.Scratch.Folder));
    }

    [Fact]
    public void Every_slice_gets_its_whole_length_however_late_the_schedule_starts()
    {
        string[] turns = ["a", "b", "a", "b", "a"];
        using Race race = NewRace(("a", Patient), ("b", Patient));
        Thread.Sleep(50);

        race.Follow(new Schedule([.. turns.Select((solver, i) => new Slice(solver, [0], 0.01 * i, 0.01))]), 0);

        Assert.IsType<RaceEvent.Reached>(race.Next(0.05));
        IReadOnlyList<Slice> ran = Finish(race).Schedule.Slices;
        Assert.Equal(turns, ran.Select(slice => slice.Solver));
        Assert.All(ran, slice => Assert.True(slice.Start >= 0.05 && slice.Seconds >= 0.00999));
        Assert.All(ran.Zip(ran.Skip(1)), pair => Assert.True(pair.First.End <= pair.Second.Start));
    }

    [Fact]
    public void An_optimiser_hands_its_solution_over_after_its_last_slice()
    {
        const string Shy = "trap 'echo o 5; echo v 01; exit' TERM; echo $$ >> $0.pid; sleep 1000 & wait";
        using var staged =
            StagedInstance.Open(ProblemKind.MaxSat, _bench.Scratch.Write("a.wcnf", "h 1 2 0\n3 -1 0\n5 -2 0\n"));
        RunRequest RunOf(string name) =>
            new(_bench.Script(Shy, name), staged, new Limits(Bench.Ample)) { SecondsToStop = 30 };
        using var race = new Race(Stopwatch.StartNew(), 1, Bench.Ample, Limit(long.MaxValue), RunOf);
        race.Follow(new Schedule([new Slice("a", [0], 0, 0.1), new Slice("b", [0], 0.1, Bench.Ample - 0.1)]), 0);
        PidOf("a");

        RaceEvent.Found found = Next<RaceEvent.Found>(race);

        Assert.Equal(("a", 5), (found.Solver, found.Finding.Claim.Objective));
    }

    [Fact]
    public void A_liar_drops_out_and_the_others_go_on()
    {
        using Race race = NewRace(("liar", "echo s SATISFIABLE; echo v 1 2 3 0; sleep 1000"), ("honest", Patient));
        race.Follow(SideBySide("liar", "honest"), 0);

        Assert.NotNull(Next<RaceEvent.Found>(race).Finding.Reason);
        Assert.Equal(Ending.Wrong, Next<RaceEvent.Ended>(race).Run.Result.Ending);
        Assert.Equal(["liar"], race.Situation().DroppedOut);
        _bench.Scratch.Write("honest.go", "");
        Assert.Equal("honest", Next<RaceEvent.Found>(race).Solver);

        // Nobody has ended the race, so the answer is not reported again and its run ends like any other.
        Assert.Equal(Ending.Solved, Next<RaceEvent.Ended>(race).Run.Result.Ending);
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

                // The race is busy here. This lets the crashed solver's thread come to report.
                Thread.Sleep(300);
            }

            string script = name == "late" ? Patient : Patient.Replace(Bench.RightAnswer, "exit 1");
            return _bench.Request("") with { Solver = _bench.Script(script, name) };
        }

        // All of the race is on one other thread, so that a deadlock fails the test and does not hang it.
        Task<(string, string)> racing = Task.Run(() =>
        {
            using var race = new Race(Stopwatch.StartNew(), 2, Bench.Ample, Limit(null), RequestFor);
            race.Follow(new Schedule([new("crashing", [0], 0, Bench.Ample), new("late", [1], 0.01, Bench.Ample)]), 0);
            return (Next<RaceEvent.Ended>(race).Run.Solver, race.Situation().DroppedOut.Single());
        });

        Assert.Equal(("crashing", "crashing"), await racing.WaitAsync(TimeSpan.FromSeconds(30)));
    }

    [Fact]
    public void When_the_solvers_together_pass_the_memory_limit_it_says_so_and_one_that_is_evicted_drops_out()
    {
        static string Holding(int megabytes) => $"(head -c {megabytes}M /dev/zero; sleep 1000) | tail";
        using Race race = NewRace(Bench.Ample, 75 << 20, ("small", Holding(20)), ("large", Holding(60)));
        race.Follow(SideBySide("small", "large"), 0);

        Assert.Equal(75 << 20, Next<RaceEvent.OverMemory>(race).Limit);
        race.Evict("large", mayRestart: false);

        Assert.Equal("large", Next<RaceEvent.Ended>(race).Run.Solver);
        Assert.Equal([Ending.Stopped, Ending.Memout], Finish(race).Runs.Select(run => run.Result.Ending));
    }

    [Fact]
    public void At_the_timeout_running_and_paused_solvers_end_alike()
    {
        using Race race = NewRace(0.3, long.MaxValue, ("a", Patient), ("b", Patient));
        race.Follow(Only("a", core: 0), 0);
        race.Follow(Only("b", core: 0), 0);

        Next<RaceEvent.TimeUp>(race);
        Finish(race);

        Assert.Equal([Ending.Timeout, Ending.Timeout], race.Runs.Select(run => run.Result.Ending));
        Assert.All(race.Schedule.Slices, slice => Assert.True(slice.End <= 0.3));
        Assert.Empty(Processes.In(_bench.Scratch.Folder));
    }

    [Theory]
    [InlineData(Bench.RightAnswer)]
    [InlineData(Bench.RightAnswer + "; sleep 1000")]
    public void An_answer_that_comes_before_the_instance_is_read_outlasts_the_end_and_is_checked(string script)
    {
        using var staged = StagedInstance.Begin([ProblemKind.Sat], _bench.Instance.Path, default);
        var early = new EarlyStart(_bench.Instance.Path, _bench.Instance.Instance.NewReader());
        using var race = new Race(
            Stopwatch.StartNew(), 1, Bench.Ample, Limit(null),
            _ => _bench.Request(script) with { Instance = staged, Early = early });
        race.Follow(Only("script", core: 0), 0);
        Processes.Await(() => race.IsDelivering);

        race.End(winner: null);
        staged.Load(default);

        Assert.Equal(Verification.Checked, Next<RaceEvent.Found>(race).Finding.Verification);
        Assert.Null(race.Next(double.PositiveInfinity));
        Assert.Equal(Ending.Solved, Assert.Single(race.Runs).Result.Ending);
    }

    private static T Next<T>(Race race) => Assert.IsType<T>(race.Next(double.PositiveInfinity));

    private static Race Finish(Race race, string? winner = null)
    {
        race.End(winner);
        Assert.Null(race.Next(double.PositiveInfinity));
        return race;
    }

    private static Schedule Only(string solver, int core) => new([new Slice(solver, [core], 0, Bench.Ample)]);

    private static Schedule SideBySide(params string[] solvers) =>
        new([.. solvers.Select((solver, core) => new Slice(solver, [core], 0, Bench.Ample))]);

    private MemoryWatch Limit(long? bytes) => _memory = new MemoryWatch(2, bytes, nodes: null);

    private Race NewRace(params (string Name, string Script)[] solvers) => NewRace(Bench.Ample, long.MaxValue, solvers);

    private Race NewRace(double timeout, long memoryBytes, params (string Name, string Script)[] solvers) => new(
        Stopwatch.StartNew(),
        Math.Max(2, Machine.Processors.Count),
        timeout,
        Limit(memoryBytes),
        name => _bench.Request("") with { Solver = _bench.Script(solvers.Single(s => s.Name == name).Script, name) });

    // A solver that was started twice has two lines here, which do not parse.
    private int PidOf(string solver)
    {
        Processes.Await(() => new FileInfo(_bench.Scratch.PathOf($"{solver}.pid")) is { Exists: true, Length: > 0 });
        return int.Parse(_bench.Read($"{solver}.pid"), CultureInfo.InvariantCulture);
    }
}
