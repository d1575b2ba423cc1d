using Selector.Planning;
using Selector.Planning.Learning;
using Selector.Planning.Policy;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Selection;

namespace Selector.Evaluation;

/// <summary>Scores solves against a scenario's recorded runs. Its cutoff is their timeout.</summary>
internal sealed class SimulationScorer(Scenario scenario, EvaluationOptions options)
{
    private readonly SolveSimulation _simulation = new(scenario, options.Resumes);
    private readonly Table<double> _costs = PerformanceMatrix.CostsOf(scenario);

    public double Timeout => TimeoutOf(scenario);

    /// <summary>
    /// The time that each instance gets. Solution quality needs none, so any will do where there is no cutoff.
    /// </summary>
    public static double TimeoutOf(Scenario scenario) => scenario.Cutoff > 0 ? scenario.Cutoff : 1;

    /// <summary>PAR10, or the quality, negated where more is better. So less is always better.</summary>
    public double CostOf(int instance, int solver) => _costs[instance, solver];

    public double ScoreOf(int instance, int solver) =>
        PerformanceMatrix.SignOf(scenario.Objective) * _costs[instance, solver];

    /// <summary>A function that simulates the solve of a fold's instance, by a model or else by taking turns.</summary>
    public Func<int, Outcome> SimulationFor(Model? model, int cores, int fold, Experience? experience = null)
    {
        var lineup = new Lineup(model, scenario.Solvers, cores)
        {
            HasFirstTry = options.AsRun is { HasFirstTry: true } && scenario.Objective == Objective.RunningTime,
            Options = new PlanOptions
            {
                Pinned = options.Pinned,
                Resumes = options.Resumes,
                Experience = experience,
                NodeCores = options.NodeCores is int size ? [size] : [],
            },
        };
        var use = new FeatureUse(scenario, model?.Steps ?? [], model?.Features ?? []);
        IPlanner shared = lineup.PlannerUntil(Timeout);
        SimulatedSolve Play(int instance) => options.AsRun is { } conditions
            ? _simulation.AsRun(lineup, shared, use, instance, (long?)conditions.MemoryMegabytes << 20)
            : _simulation.AsPublished(shared, use, instance);

        return instance => OutcomeOn(instance) with { Novelty = model?.NoveltyOf(use.ValuesOf(instance)) };

        Outcome OutcomeOn(int instance) => shared is not Planner planner ? OutcomeOf(Play(instance), fold, use)
            : scenario.Objective == Objective.RunningTime ? Timed(Play(instance), planner, use, instance, fold)
            : OfQuality(
                planner.Forecast(use.ValuesOf(instance), 0),
                PublishedSlot(planner, use, instance), instance, fold, use);
    }

    // By the published rules the features' slot is reported even where an answer comes before it.
    private static FeatureSlot? PublishedSlot(Planner planner, FeatureUse use, int instance) =>
        planner.Presolving.Features is FeatureSlot slot ? slot with { Seconds = use.CostOf(instance) } : null;

    private Outcome Timed(SimulatedSolve solve, Planner planner, FeatureUse use, int instance, int fold)
    {
        if (options.AsRun is null && PublishedSlot(planner, use, instance) is FeatureSlot slot)
        {
            double done = slot.Start + slot.Seconds;
            Schedule schedule = !(solve.Time <= done) ? solve.Schedule
                : options.WholeSchedules ? planner.Forecast(use.ValuesOf(instance), slot.Seconds)
                : solve.Schedule.Until(done);
            solve = solve with { Schedule = schedule, Features = slot };
        }

        return OutcomeOf(solve, fold, use) with
        {
            Chance = options.WholeSchedules ? planner.ChanceOf(use.ValuesOf(instance)) : null,
            IsOptimal = planner.IsOptimal,
        };
    }

    public Outcome OutcomeOf(SimulatedSolve solve, int fold, FeatureUse use) => new(
        fold,
        solve.Time,
        solve.Time ?? scenario.Penalty * Timeout,
        Solved: solve.Time is not null,
        solve.Schedule,
        solve.Features,
        solve.Features is null ? [] : use.Steps)
    {
        Winner = solve.Winner,
        Ended = solve.Ended,
    };

    public Outcome OfQuality(Schedule set, FeatureSlot? slot, int instance, int fold, FeatureUse use)
    {
        double[] seconds = set.SecondsOf(scenario.Solvers);
        int[] solvers = [.. Enumerable.Range(0, seconds.Length).Where(solver => seconds[solver] > 0)];
        int best = solvers.MinBy(solver => CostOf(instance, solver));
        bool isSolved = solvers.Any(solver => scenario.IsSolved(instance, solver));
        return new Outcome(fold, null, ScoreOf(instance, best), isSolved, set, slot, slot is null ? [] : use.Steps)
        {
            Winner = isSolved ? scenario.Solvers[best].Name : null,
        };
    }
}
