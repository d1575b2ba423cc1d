using Selector.Planning.Policy;
using Selector.Problems;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning.Tests;

public class SolvePolicyTests
{
    private static readonly Finding Satisfiable = new(new Claim(ClaimKind.Feasible), Verification.Checked);
    private static readonly Finding Unsatisfiable = new(new Claim(ClaimKind.Infeasible), Verification.Trusted);
    private static readonly Finding Lie = Finding.Refuted(Satisfiable.Claim, "it is false");
    private static readonly Scenario Scenario = Synthetic.Scenario(12, [1, 1, 2, 1]);

    [Fact]
    public void In_any_order_of_events_it_ends_keeps_a_checked_answer_and_gives_each_core_one_job()
    {
        Model[] models = [Train("knn"), Train("single-best"), Train("forest:trees=4")];
        IPlanner[] planners =
        [
            .. from cores in new[] { 1, 2, 3 }
               from pins in new PlanOptions[] { new(), new() { Pinned = ["s1"] } }
               from planner in models.Select(IPlanner (model) => model.PlannerFor(new Budget(cores, 2), pins))
                   .Append(new TurnsPlanner(Scenario.Solvers, new Budget(cores, 0.5), pins, favourites: []))
                   .Append(new TurnsPlanner(Scenario.Solvers, new Budget(cores, 2), pins, favourites: ["s0"]))
               select planner,
        ];
        int answered = 0;

        Parallel.For(0, 100_000, seed =>
        {
            var random = new Random(seed);
            Interlocked.Add(ref answered, new Adversary(planners[random.Next(planners.Length)], random).Play() ? 1 : 0);
        });

        Assert.InRange(answered, 20_000, 80_000);
    }

    [Fact]
    public void An_assignment_that_comes_after_the_simplifications_unsatisfiable_overrules_it()
    {
        var policy = new SolvePolicy(() => Train("knn").PlannerFor(new Budget(2, 10)), 10);

        policy.On(new Happening.FeaturesEnded(null, Unsatisfiable), Situation.Start);
        policy.On(new Happening.RunEnded("s0", Satisfiable), Situation.Start);

        Assert.Equal(new Testimony("s0", Satisfiable), policy.Referee.Ruling);
        Assert.Equal(SolvePolicy.Simplification, Assert.Single(policy.Referee.Overruled).Solver);
    }

    [Theory]
    [InlineData(10, 5)]
    [InlineData(double.PositiveInfinity, 1800)]
    public void The_features_limit_comes_from_the_timeout_and_never_from_the_cutoff(double timeout, double limit)
    {
        var policy = new SolvePolicy(() => Train("knn").PlannerFor(new Budget(1, 10)), timeout);

        policy.On(new Happening.Woke(), Situation.Start);

        Assert.Equal([new Order.ComputeFeatures(0, limit)], policy.On(new Happening.Woke(), Situation.Start));
    }

    [Theory]
    [InlineData(200, "small")]
    [InlineData(165, "large")]
    [InlineData(110, "large")]
    public void The_smallest_paused_solver_that_frees_enough_gives_way(long limit, string victim)
    {
        MemoryUse[] uses = [new("running", 100, false), new("large", 80, true), new("small", 40, true)];

        Assert.Equal(
            [new Order.Evict(victim, MayRestart: true)],
            new SolvePolicy(() => null!, 10).On(new Happening.OverMemory(uses, limit), Situation.Start));
    }

    [Fact]
    public void In_a_simulation_a_solver_that_gave_way_starts_from_nothing()
    {
        // Turns of 0.1, 0.1, 0.2 and 0.4 s. With room for both, b has its 0.3 s at 0.7; without, it needs one turn.
        double? TimeWith(long memory) =>
            new Simulation(name => new(name == "b" ? 0.3 : 1e9, Satisfiable, Bytes: 60), _ => null!)
            {
                MemoryBytes = memory,
            }.Run(new SolvePolicy(() => new TurnsPlanner([new("a"), new("b")], new(1, 9), new(), []), 9), 9).Time;

        Assert.Equal(0.7, TimeWith(120)!.Value, tolerance: 1e-9);
        Assert.Equal(1.5, TimeWith(100)!.Value, tolerance: 1e-9);
    }

    private static Model Train(string method) =>
        Model.Train(Scenario, new TrainingOptions { Method = method, Steps = ["first", "second"] });

    /// <summary>Tells the policy whatever could happen next, at any time, and holds its orders to the rules.</summary>
    private sealed class Adversary(IPlanner planner, Random random)
    {
        private readonly double _timeout = planner.Budget.Timeout * (random.Next(4) == 0 ? 6 : 1);
        private readonly List<string> _droppedOut = [];
        private readonly HashSet<string> _started = [];
        private Schedule _schedule = Schedule.Empty;
        private int? _featureCore;
        private int _computations;
        private double _now;
        private double _lag;

        /// <summary>Returns whether a checked answer came.</summary>
        public bool Play()
        {
            var policy = new SolvePolicy(() => planner, _timeout)
            {
                FirstTry = random.Next(4) == 0 ? new Solver("s3") : null,
                Referee = new Referee(distrusted: ["s0"]),
            };
            List<Happening> told = [];
            for (Tell(new Happening.Woke()); !policy.IsOver; Tell(Next(policy)))
            {
                Assert.True(told.Count < 100, "It does not end.");
            }

            // Runs and features that were under way may still have something to say.
            Tell(new Happening.RunEnded("s1", random.Next(8) == 0 ? Satisfiable : AnyFinding()));
            Tell(new Happening.FeaturesEnded(null, AnyFinding()));
            bool isAnswered = told.Exists(happening => happening switch
            {
                Happening.RunEnded run => run.Finding == Satisfiable,
                Happening.FeaturesEnded features => features.Finding == Satisfiable,
                _ => false,
            });
            Testimony? ruling = policy.Referee.Ruling;
            Assert.Equal(isAnswered, ruling?.Finding == Satisfiable);
            Assert.True(ruling != new Testimony("s0", Unsatisfiable) && ruling?.Finding != Lie && _computations <= 1);
            return isAnswered;

            void Tell(Happening happening)
            {
                bool wasOver = policy.IsOver;
                told.Add(happening);
                IReadOnlyList<Order> orders = policy.On(happening, new(_schedule.Until(_now), _now, [.. _droppedOut]));
                Assert.True(!wasOver || (policy.IsOver && orders.Count == 0));
                orders.ToList().ForEach(Obey);
            }
        }

        private Finding? AnyFinding() =>
            random.Next(12) switch { 0 => Satisfiable, 1 => Unsatisfiable, 2 => Lie, _ => null };

        private Happening Next(SolvePolicy policy)
        {
            double due = Math.Min(Math.Max(_now, policy.WakeAt + _lag), _timeout);
            double then = random.Next(3) == 0 ? _now : double.Lerp(_now, due, random.NextDouble());
            _started.UnionWith(_schedule.Slices.Where(slice => slice.Start <= then).Select(slice => slice.Solver));
            string[] alive = [.. _started.Except(_droppedOut).Order()];
            (_now, int kind) = (then, random.Next(10));
            if (kind < 3 && alive.Length > 0)
            {
                _droppedOut.Add(alive[random.Next(alive.Length)]);
                return new Happening.RunEnded(_droppedOut[^1], AnyFinding());
            }

            if (kind is >= 3 and < 6 && _featureCore is not null)
            {
                _featureCore = null;
                double[]? values = random.Next(3) == 0 ? null : [random.Next(4), random.NextDouble(), 7];
                return new Happening.FeaturesEnded(values, random.Next(4) == 0 ? AnyFinding() : null);
            }

            if (kind == 6)
            {
                return new Happening.OverMemory([.. alive.Select(s => new MemoryUse(s, 10, random.Next(2) == 0))], 15);
            }

            _now = due + (random.Next(2) * 0.01);
            return _now >= _timeout || random.Next(50) == 0 ? new Happening.Over() : new Happening.Woke();
        }

        private void Obey(Order order)
        {
            if (order is Order.Follow follow)
            {
                Assert.DoesNotContain(follow.Schedule.Slices, slice => _droppedOut.Contains(slice.Solver));
                _schedule = _schedule.Until(_now).Then(follow.Schedule.PutOff(_lag = _now - follow.Start));
            }
            else if (order is Order.ComputeFeatures features)
            {
                (_featureCore, _computations) = (features.Core, _computations + 1);
            }

            List<Slice> jobs = [.. _schedule.Slices.Where(slice => slice.End > _now + 1e-9)];
            jobs.AddRange(_featureCore is int core ? [new Slice("features", [core], _now, _timeout)] : []);
            for (int i = 0; i < jobs.Count; i++)
            {
                Assert.False(jobs.Take(i).Any(other => Clash(jobs[i], other)), "Two jobs share a core or a solver.");
            }
        }

        private static bool Clash(Slice a, Slice b) =>
            Math.Min(a.End, b.End) - Math.Max(a.Start, b.Start) > 1e-9
            && (a.Solver == b.Solver || a.Cores.Any(b.Cores.Contains));
    }
}
