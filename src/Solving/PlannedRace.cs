using Selector.Foundation;
using Selector.Planning;
using Selector.Runner;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>Feeds a race with schedules: presolve beside the features, plan, and plan anew after a dropout.</summary>
internal sealed class PlannedRace(Race race, Scheduler scheduler, Instance instance, Action<SolveEvent> report)
{
    private FeatureSlot? _featureSlot;
    private InstanceFeatures? _features;

    public SolveResult Run()
    {
        Presolving presolving = scheduler.Presolving;
        Follow(presolving.Schedule, 0, presolving.Features);
        if (presolving.Features is not { } slot || (PresolveBesideFeatures(slot) && PlanAnew()))
        {
            RunToTheEnd();
        }

        SolveResult result = SolveResult.Of(race.Finish()) with { Features = _featureSlot };
        return _features is { Answer.Kind: not AnswerKind.Unknown }
            ? result with { Answer = _features.Answer, Solver = SolveResult.Simplification }
            : result;
    }

    // Returns whether the instance is still open.
    private bool PresolveBesideFeatures(FeatureSlot slot)
    {
        // Where a solver drops out before the features are due, they begin at once.
        RaceEvent happening = race.Advance(until: slot.Start);
        if (happening == RaceEvent.Over)
        {
            return false;
        }

        if (happening == RaceEvent.DroppedOut)
        {
            ReplaceDropout(slot);
        }

        double start = race.Now;
        using var abandon = new CancellationTokenSource();
        Task<InstanceFeatures> features = Task.Factory.StartNew(
            () => ComputeFeatures(slot, abandon.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            while ((happening = race.Advance(until: double.PositiveInfinity)) == RaceEvent.DroppedOut)
            {
                ReplaceDropout(slot);
            }
        }
        finally
        {
            _featureSlot = new FeatureSlot(slot.Core, start, race.Now - start);
            abandon.Cancel();
            _features = features.GetAwaiter().GetResult();
        }

        if (happening == RaceEvent.Over)
        {
            return false;
        }

        foreach (Problem warning in _features!.Warnings)
        {
            report(new SolveEvent.Warned(warning));
        }

        report(new SolveEvent.FeaturesEnded(race.Now, _features));
        return true;
    }

    private InstanceFeatures ComputeFeatures(FeatureSlot slot, CancellationToken cancellation)
    {
        try
        {
            var limits = new Limits(slot.Seconds) { MemoryBytes = race.MemoryBytes };
            InstanceFeatures features =
                scheduler.Features!.Compute(instance, limits, race.ProcessorsOf([slot.Core]), cancellation);
            if (features.Answer.Kind != AnswerKind.Unknown)
            {
                race.CallOff();
            }

            return features;
        }
        catch (OperationCanceledException)
        {
            return new InstanceFeatures(instance.Path, null);
        }
        finally
        {
            race.Interrupt();
        }
    }

    private void ReplaceDropout(FeatureSlot slot)
    {
        ReportDropout();
        Situation situation = race.Situation();
        Follow(scheduler.PlanBeside(slot.Core, situation), situation.Now, slot with { Start = situation.Now });
    }

    private void RunToTheEnd()
    {
        RaceEvent happening;
        do
        {
            happening = race.Advance(until: scheduler.Horizon);
            if (happening == RaceEvent.DroppedOut)
            {
                ReportDropout();
            }
        }
        while (happening != RaceEvent.Over && PlanAnew());
    }

    // Returns whether there is anything left to wait for.
    private bool PlanAnew()
    {
        Situation situation = race.Situation();
        Schedule schedule = scheduler.Plan(_features?.Values, situation);
        if (schedule.Slices.Count > 0)
        {
            Follow(schedule, situation.Now, features: null);
        }

        return schedule.Slices.Count > 0 || situation.Now >= race.Timeout;
    }

    private void Follow(Schedule schedule, double start, FeatureSlot? features)
    {
        race.Follow(schedule, start);
        report(new SolveEvent.Planned(schedule, features));
    }

    private void ReportDropout() => report(new SolveEvent.DroppedOut(race.Now, race.DroppedOut[^1]));
}
