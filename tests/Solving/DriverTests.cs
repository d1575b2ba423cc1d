using System.Collections.Concurrent;
using System.Diagnostics;
using Selector.Cnf;
using Selector.Planning;
using Selector.Problems;
using Selector.Runner;

namespace Selector.Solving.Tests;

public sealed class DriverTests : ScriptedSolves
{
    private static readonly Finding True =
        new(new Claim(ClaimKind.Feasible) { Solution = Assignment.Of(-1, 2, 3) }, Verification.Checked);

    private static readonly Finding False = new(new Claim(ClaimKind.Infeasible), Verification.Trusted);
    private static readonly Finding Lie = Finding.Refuted(True.Claim, "it is false");

    [Fact]
    public void In_any_order_of_events_it_ends_every_run_keeps_a_checked_answer_and_reports_on_one_thread()
    {
        Model[] models = [Train("variables", cutoff: 0.03), Train("variables", cutoff: 0.03, method: "forest")];
        int answered = 0;

        Parallel.For(0, Effort.Of(400), new ParallelOptions { MaxDegreeOfParallelism = 16 }, seed =>
        {
            var random = new Random(seed);
            SolveRequest request = Request with
            {
                Model = models.ElementAtOrDefault(random.Next(3)),
                Portfolio = Scripts(("s0", ""), ("s1", ""), ("s2", "")),
                Cores = 1 + random.Next(3),
                Timeout = 0.02 + (0.1 * random.NextDouble()),
                MemoryMegabytes = random.Next(3) == 0 ? 1 : null,
            };
            Interlocked.Add(ref answered, Play(request, random) ? 1 : 0);
        });

        Assert.InRange(answered, Effort.Of(40), Effort.Of(360));
    }

    /// <summary>Returns whether a checked answer came.</summary>
    private static bool Play(SolveRequest request, Random random)
    {
        ConcurrentBag<Erratic> runs = [];
        (int thread, List<SolveEvent> events) = (Environment.CurrentManagedThreadId, []);
        using var cancellation = new CancellationTokenSource(random.Next(4) == 0 ? random.Next(40) : 60_000);
        using var staged = StagedInstance.Begin([ProblemKind.Sat], request.Path, default);
        var lineup = PortfolioLineup.For(request, ProblemKind.Sat);
        IRun Prepare(RunRequest run)
        {
            var made = new Erratic(run, new Random(random.Next()));
            runs.Add(made);
            Assert.InRange(runs.Count(own => own.IsAtWork), 1, request.Cores);
            return made;
        }

        using var driver = new Driver(Stopwatch.StartNew(), request with { Prepare = Prepare }, staged, lineup, Report);

        SolveResult result = driver.Solve(cancellation.Token);

        bool isAnswered = runs.Any(run => run.Said == True);
        Assert.All(runs, run => Assert.True(run.HasEnded));
        Assert.Equal(runs.Count, result.Runs.Count);
        Assert.Equal(isAnswered ? True : runs.Any(run => run.Said == False) ? False : null, result.Finding);
        Assert.All(
            events.OfType<SolveEvent.DroppedOut>().GroupBy(dropout => dropout.Run.Solver), own => Assert.Single(own));
        return isAnswered;

        void Report(SolveEvent happened)
        {
            Assert.Equal(thread, Environment.CurrentManagedThreadId);
            events.Add(happened);
        }
    }

    /// <summary>A run that answers, lies, crashes or hangs after a while, also as it is stopped.</summary>
    private sealed class Erratic(RunRequest request, Random random) : IRun
    {
        private readonly TaskCompletionSource<Ending> _stopped = new();
        private volatile bool _isPaused;

        public Finding? Said { get; private set; }

        public bool HasEnded { get; private set; }

        public bool IsAtWork => !_isPaused && !HasEnded && !_stopped.Task.IsCompleted;

        public long ResidentBytes => 600_000;

        public bool IsDelivering => false;

        public RunResult Run()
        {
            bool isStopped = _stopped.Task.Wait(random.Next(3) == 0 ? Timeout.Infinite : random.Next(30));
            Said = random.Next(isStopped ? 20 : 6) switch { 0 => True, 1 => False, 2 => Lie, _ => null };
            if (Said is { Reason: null } && random.Next(2) == 0)
            {
                request.Found!(Said);
            }

            HasEnded = true;
            RunEnd verdict = Said is null ? new(isStopped ? _stopped.Task.Result : Ending.Crashed) : RunEnd.On(Said)!;
            return verdict.ToResult(0, 0, 0);
        }

        public bool TryPause() => _isPaused = true;

        public void Resume(IReadOnlyList<int> processors) => _isPaused = false;

        public void Stop(Ending ending, bool softly = false) => _stopped.TrySetResult(ending);
    }
}
