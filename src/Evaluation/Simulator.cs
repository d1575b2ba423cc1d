using Selector.Planning;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Selection;

namespace Selector.Evaluation;

/// <summary>Plays a planner's schedules against a scenario's recorded runs.</summary>
internal sealed class Simulator(Scenario scenario)
{
    private readonly Dictionary<string, int> _solvers = scenario.Solvers.Index()
        .ToDictionary(s => s.Item.Name, s => s.Index);
    private readonly Table<double> _costs = Performance.CostsOf(scenario);

    /// <summary>
    /// The time that each instance gets. Solution quality needs none, so any will do where there is no cutoff.
    /// </summary>
    public double Timeout => scenario.Cutoff > 0 ? scenario.Cutoff : 1;

    /// <summary>PAR10, or the loss in quality: less is better.</summary>
    public double CostOf(int instance, int solver) => _costs[instance, solver];

    public double ScoreOf(int instance, int solver) =>
        scenario.Objective == Objective.MaximiseQuality ? -_costs[instance, solver] : _costs[instance, solver];

    public Outcome Play(Planner planner, FeatureUse use, int instance, int fold, bool wholeSchedule)
    {
        FeatureSlot? slot = planner.Presolving.Features is FeatureSlot planned
            ? planned with { Seconds = use.CostOf(instance) }
            : null;
        IReadOnlyList<string> steps = slot is null ? [] : use.Steps;
        if (scenario.Objective != Objective.RunningTime)
        {
            Schedule set = planner.Forecast(use.ValuesOf(instance), 0);
            int[] solvers = [.. set.Slices.Select(slice => _solvers[slice.Solver])];
            double quality = ScoreOf(instance, solvers.MinBy(solver => CostOf(instance, solver)));
            return new Outcome(fold, null, quality, solvers.Any(s => scenario.IsSolved(instance, s)), set, slot, steps);
        }

        double done = slot is null ? Timeout : slot.Start + slot.Seconds;
        Schedule schedule = planner.Presolving.Schedule.Until(done);
        double? time = schedule.TimeOfSuccess(SecondsNeeded);
        time ??= slot is not null && use.Presolves(instance) && done <= Timeout ? done : null;
        if (slot is not null && (wholeSchedule || time is null))
        {
            schedule = planner.Forecast(use.ValuesOf(instance), slot.Seconds);
            time ??= schedule.TimeOfSuccess(SecondsNeeded);
        }

        return new Outcome(fold, time, time ?? Performance.Penalty * Timeout, time is not null, schedule, slot, steps);

        double SecondsNeeded(string name) =>
            scenario.IsSolved(instance, _solvers[name]) ? _costs[instance, _solvers[name]] : double.PositiveInfinity;
    }
}
