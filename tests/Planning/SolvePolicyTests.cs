using Selector.Planning.Policy;
using Selector.Problems;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning.Tests;

public class SolvePolicyTests
{
    private static readonly Finding Satisfiable = new(new Claim(ClaimKind.Feasible), Verification.Checked);
    private static readonly Finding Unsatisfiable = new(new Claim(ClaimKind.Infeasible), Verification.Trusted);
    private static readonly Finding Proved = Unsatisfiable with { Claim = Unsatisfiable.Claim with { Proof = "p" } };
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
                   .Append(new TurnsPlanner(Scenario.Solvers, new Budget(cores, 0.5), pins, preferred: []))
                   .Append(new TurnsPlanner(Scenario.Solvers, new Budget(cores, 2), pins, preferred: ["s0"]))
               select planner,
        ];
        int answered = 0;

        Parallel.For(0, Effort.Of(100_000), seed =>
        {
            var random = new Random(seed);
            Interlocked.Add(ref answered, new Adversary(planners[random.Next(planners.Length)], random).Play() ? 1 : 0);
        });

        Assert.InRange(answered, Effort.Of(20_000), Effort.Of(80_000));
    }

    [Fact]
    public void An_assignment_that_comes_after_the_simplifications_unsatisfiable_overrules_it()
    {
        var policy = new SolvePolicy(10);

        Play(policy, new PolicyEvent.FeaturesEnded(null, Unsatisfiable), new PolicyEvent.Found("s0", Satisfiable));

        Assert.Equal(new Testimony("s0", Satisfiable), policy.Referee.Ruling);
        Assert.Equal(SolvePolicy.Simplification, Assert.Single(policy.Referee.Overruled).Solver);
    }

    [Fact]
    public void Proofs_are_checked_one_after_another_and_nothing_is_planned_meanwhile()
    {
        var policy = new SolvePolicy(10) { Referee = new Referee { Demand = ProofDemand.Checked } };

        List<PolicyCommand> commands = Play(
            policy,
            new PolicyEvent.Loaded(() => Train("single-best").PlannerFor(new Budget(2, 10))),
            new PolicyEvent.Found("s0", Proved),
            new PolicyEvent.Found("s1", Proved),
            new PolicyEvent.RunEnded("s0"),
            new PolicyEvent.CheckEnded("s0", Finding.Refuted(Proved.Claim, "its proof fails")),
            new PolicyEvent.CheckEnded("s1", Proved with { Verification = Verification.Checked }));

        Assert.Equal(
            [new PolicyCommand.Check("s0", Proved), new PolicyCommand.Check("s1", Proved), new PolicyCommand.End("s1")],
            commands.Skip(2));
    }

    [Fact]
    public void A_verdict_in_doubt_gives_the_cores_to_other_code_bases()
    {
        static string CodeBaseOf(string name) => name == "s1" ? "s0" : name;
        var referee = new Referee { CodeBaseOf = CodeBaseOf, DoubtAbout = _ => new Doubt("large") };

        List<PolicyCommand> commands = Play(
            new SolvePolicy(10) { Referee = referee },
            new PolicyEvent.Loaded(() => Train("single-best").PlannerFor(new Budget(2, 10)))
            {
                Reviewers = () => new Reviewers(Scenario.Solvers, CodeBaseOf, new PlanOptions()),
            },
            new PolicyEvent.Found("s0", Unsatisfiable),
            new PolicyEvent.Found("s3", Unsatisfiable));

        Assert.Equal((new PolicyCommand.Confirm("s0"), new PolicyCommand.End("s0")), (commands[^3], commands[^1]));
        Assert.Equal(
            ["s2", "s3"],
            ((PolicyCommand.Follow)commands[^2]).Schedule.Slices.Select(own => own.Solver).Distinct().Order());
    }

    [Theory]
    [InlineData(10, 5)]
    [InlineData(double.PositiveInfinity, 1800)]
    public void The_features_limit_comes_from_the_timeout_and_never_from_the_cutoff(double timeout, double limit)
    {
        var loaded = new PolicyEvent.Loaded(() => Train("knn").PlannerFor(new Budget(1, 10)));

        List<PolicyCommand> commands = Play(new SolvePolicy(timeout), loaded, new PolicyEvent.Timer());

        Assert.Equal(new PolicyCommand.ComputeFeatures(0, limit), commands[^1]);
    }

    [Theory]
    [InlineData(200, "small")]
    [InlineData(165, "large")]
    [InlineData(110, "large")]
    public void The_smallest_paused_solver_that_frees_enough_gives_way(long limit, string victim)
    {
        MemoryUse[] uses = [new("running", 100, false), new("large", 80, true), new("small", 40, true)];

        Assert.Equal(
            [new PolicyCommand.Load(), new PolicyCommand.Evict(victim, MayRestart: true)],
            Play(new SolvePolicy(10), new PolicyEvent.OverMemory(uses, limit)));
    }

    [Fact]
    public void In_a_simulation_a_solver_that_gave_way_starts_from_nothing()
    {
        // Turns of 0.1, 0.1, 0.2 and 0.4 s. With room for both, b has its 0.3 s at 0.7; without, it needs one turn.
        double? TimeWith(long memory) =>
            new SimulatedDriver(name => new(name == "b" ? 0.3 : 1e9, Satisfiable, Bytes: 60), _ => null!)
            {
                MemoryBytes = memory,
            }.Run(new TurnsPlanner([new("a"), new("b")], new(1, 9), new(), [])).Time;

        Assert.Equal(0.7, TimeWith(120)!.Value, tolerance: 1e-9);
        Assert.Equal(1.5, TimeWith(100)!.Value, tolerance: 1e-9);
    }

    private static Model Train(string method) =>
        Model.Train(Scenario, new TrainingOptions { Method = method, Steps = ["first", "second"] });

    private static List<PolicyCommand> Play(SolvePolicy policy, params PolicyEvent[] events)
    {
        var script = new Script(new(events));
        policy.Run(script);
        return script.Commands;
    }

    private sealed record Script(Queue<PolicyEvent> Events) : IDriver
    {
        public List<PolicyCommand> Commands { get; } = [];

        public Situation Situation() => Scheduling.Situation.Start;

        public void Execute(PolicyCommand command) => Commands.Add(command);

        public PolicyEvent? Next(double wakeAt) => Events.TryDequeue(out PolicyEvent? next) ? next : null;
    }

    /// <summary>Tells the policy whatever could happen next, at any time, and holds it to the rules.</summary>
    private sealed class Adversary(IPlanner planner, Random random) : IDriver
    {
        private readonly double _timeout = planner.Budget.Timeout * (random.Next(4) == 0 ? 6 : 1);
        private readonly bool _verifies = random.Next(4) == 0;
        private readonly Doubt? _doubt = random.Next(4) == 0 ? new("large") { Lapses = random.Next(2) == 0 } : null;
        private readonly List<string> _droppedOut = [];
        private readonly HashSet<string> _started = [];
        private readonly List<PolicyEvent> _told = [];
        private readonly Queue<PolicyEvent> _due = [];
        private Schedule _schedule = Schedule.Empty;
        private PolicyCommand.Check? _check;
        private string? _engine;
        private bool _isLoading;
        private bool _hasEnded;
        private int? _featureCore;
        private int _computations;
        private double _now;
        private double _lag;

        /// <summary>Returns whether a checked answer came.</summary>
        public bool Play()
        {
            var policy = new SolvePolicy(_timeout)
            {
                Early = random.Next(8) == 0 ? new Solver("s3") : null,
                Referee = new Referee(["s0"])
                {
                    Demand = _verifies ? ProofDemand.Checked : ProofDemand.None,
                    DoubtAbout = _ => _doubt,
                },
            };

            policy.Run(this);

            bool isAnswered = _told.Exists(happened => happened switch
            {
                PolicyEvent.Found found => found.Finding == Satisfiable,
                PolicyEvent.FeaturesEnded features => features.Finding == Satisfiable,
                _ => false,
            });
            Testimony? ruling = policy.Referee.Ruling;
            Assert.Equal(isAnswered, ruling?.Finding == Satisfiable);
            Assert.True(ruling != new Testimony("s0", Unsatisfiable) && ruling?.Finding != Lie && _computations <= 1);
            Assert.True(!_verifies || ruling is null or { Finding.Verification: Verification.Checked });
            bool restsOnOne = ruling?.Finding.Verification == Verification.Trusted && policy.Referee.ConfirmedBy is [];
            Assert.False(restsOnOne && _doubt is { Lapses: false });
            return isAnswered;
        }

        public Situation Situation() => new(_schedule.Until(_now), _now, [.. _droppedOut]);

        public PolicyEvent? Next(double wakeAt)
        {
            Assert.True(_told.Count < 100, "It does not end.");
            PolicyEvent? next = _due.TryDequeue(out PolicyEvent? due) ? due : _hasEnded ? null : AnyEvent(wakeAt);
            _told.AddRange(next is null ? [] : [next]);
            return next;
        }

        public void Execute(PolicyCommand command)
        {
            Assert.False(_hasEnded, "The end is the last command.");
            Assert.True(_check is null || command is PolicyCommand.Evict or PolicyCommand.End, "A check is disturbed.");
            switch (command)
            {
                case PolicyCommand.Load:
                    _isLoading = true;
                    break;
                case PolicyCommand.Try first:
                    _engine = first.Engine;
                    Follow(first.Schedule, 0);
                    break;
                case PolicyCommand.Follow follow:
                    Assert.False(_isLoading, "It plans before the instance is read.");
                    Follow(follow.Schedule, follow.Start);
                    break;
                case PolicyCommand.ComputeFeatures features:
                    (_featureCore, _computations) = (features.Core, _computations + 1);
                    break;
                case PolicyCommand.Check check:
                    Follow(Schedule.Empty, _now);
                    _check = check;
                    break;
                case PolicyCommand.End:
                    // Runs and features that were under way may still have something to say.
                    _hasEnded = true;
                    _due.Enqueue(new PolicyEvent.Found("s1", random.Next(8) == 0 ? Satisfiable : AnyFinding() ?? Lie));
                    _due.Enqueue(new PolicyEvent.FeaturesEnded(null, AnyFinding()));
                    break;
            }

            List<Slice> jobs = [.. _schedule.Slices.Where(slice => slice.End > _now + 1e-9)];
            jobs.AddRange(_featureCore is int core ? [new Slice("features", [core], _now, _timeout)] : []);
            for (int i = 0; i < jobs.Count; i++)
            {
                Assert.False(jobs.Take(i).Any(other => Clash(jobs[i], other)), "Two jobs share a core or a solver.");
            }
        }

        private void Follow(Schedule schedule, double start)
        {
            Assert.DoesNotContain(schedule.Slices, slice => _droppedOut.Contains(slice.Solver));
            _schedule = _schedule.Until(_now).Then(schedule.PutOff(_lag = _now - start));
        }

        private Finding? AnyFinding() =>
            random.Next(12) switch { 0 => Satisfiable, 1 => Unsatisfiable, 2 => Lie, 3 => Proved, _ => null };

        private PolicyEvent AnyEvent(double wakeAt)
        {
            double due = Math.Min(Math.Max(_now, wakeAt + _lag), _timeout);
            bool isBrief = _isLoading || _engine is not null || _check is not null;
            double then = double.Lerp(_now, due, random.Next(3) == 0 ? 0 : random.NextDouble() * (isBrief ? 0.02 : 1));
            _started.UnionWith(_schedule.Slices.Where(slice => slice.Start <= then).Select(slice => slice.Solver));
            string[] alive = [.. _started.Except(_droppedOut).Order()];
            (_now, int kind) = (then, random.Next(isBrief ? 40 : 10));
            if ((kind < 3 && alive.Length > 0) || (kind >= 10 && _engine is not null && _check is null))
            {
                return RunEnds(kind < 3 ? alive[random.Next(alive.Length)] : _engine!);
            }

            if (kind is >= 3 and < 6 && _featureCore is not null)
            {
                _featureCore = null;
                double[]? values = random.Next(3) == 0 ? null : [random.Next(4), random.NextDouble(), 7];
                return new PolicyEvent.FeaturesEnded(values, random.Next(4) == 0 ? AnyFinding() : null);
            }

            if (kind == 6)
            {
                MemoryUse[] uses = [.. alive.Select(solver => new MemoryUse(solver, 10, random.Next(2) == 0))];
                return new PolicyEvent.OverMemory(uses, 15);
            }

            if (kind >= 10)
            {
                return _check is not null ? CheckEnds() : Loaded();
            }

            _now = due + (random.Next(2) * 0.01);
            return _now >= _timeout || random.Next(50) == 0 ? new PolicyEvent.TimeUp() : new PolicyEvent.Timer();
        }

        private PolicyEvent RunEnds(string solver)
        {
            _droppedOut.AddRange(solver == _engine ? [] : [solver]);
            _engine = solver == _engine ? null : _engine;
            _started.Remove(solver);
            _schedule = new([.. _schedule.Slices.Where(slice => slice.Solver != solver)]);
            if (AnyFinding() is not { } finding)
            {
                return new PolicyEvent.RunEnded(solver);
            }

            _due.Enqueue(new PolicyEvent.RunEnded(solver));
            return new PolicyEvent.Found(solver, finding);
        }

        private PolicyEvent.CheckEnded CheckEnds()
        {
            ((string solver, Finding finding), _check) = (_check!, null);
            return new(solver, random.Next(2) == 0 ? Lie : finding with { Verification = Verification.Checked });
        }

        private PolicyEvent.Loaded Loaded()
        {
            _isLoading = false;
            return new(() => planner)
            {
                First = random.Next(3) == 0 ? new Solver("s3") : null,
                Engine = random.Next(4) == 0 ? "s1" : null,
                Reviewers = () => new Reviewers(Scenario.Solvers, name => name, new PlanOptions()),
                IsDoubtful = _doubt is not null,
                BothAtOnce = planner.Budget.Cores > 1 && random.Next(2) == 0,
            };
        }

        private static bool Clash(Slice a, Slice b) =>
            Math.Min(a.End, b.End) - Math.Max(a.Start, b.Start) > 1e-9
            && (a.Solver == b.Solver || a.Cores.Any(b.Cores.Contains));
    }
}
