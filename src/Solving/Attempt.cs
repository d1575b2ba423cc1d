using System.Diagnostics;
using Selector.Foundation;
using Selector.Planning;
using Selector.Runner;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>One solve: presolve beside the features, plan, run, and plan anew when a solver drops out.</summary>
internal sealed class Attempt : IDisposable
{
    private readonly SolveRequest _request;
    private readonly Field _field;
    private readonly Strategy _strategy;
    private readonly Instance _instance;
    private readonly ProcessorClaim _processors;
    private readonly Race _race;
    private FeatureSlot? _featureSlot;
    private InstanceFeatures? _features;

    public Attempt(SolveRequest request, Field field, Strategy strategy, Instance instance, Stopwatch clock)
    {
        (_request, _field, _strategy, _instance) = (request, field, strategy, instance);
        _processors = new ProcessorClaim(request.Cores);
        _race = new Race(clock, request.Timeout, MemoryBytes, RequestFor, _processors.ProcessorsOf);
    }

    public IProgress<SolveEvent>? Progress { get; init; }

    private long MemoryBytes => _request.MemoryBytes ?? Machine.MemoryBytes;

    public SolveResult Run(CancellationToken cancellation)
    {
        using CancellationTokenRegistration registration = cancellation.Register(_race.CallOff);
        Presolving presolving = _strategy.Presolving;
        Follow(presolving.Schedule, 0, presolving.Features);
        if (presolving.Features is not { } slot || (PresolveBesideFeatures(slot) && PlanAnew()))
        {
            RunToTheEnd();
        }

        RaceResult race = _race.Finish();
        (Answer answer, string? solver) = _features is { Answer.Kind: not AnswerKind.Unknown }
            ? (_features.Answer, SolveResult.Simplification)
            : (race.Winner?.Result.Answer ?? Answer.Unknown, race.Winner?.Solver);
        return new SolveResult(answer, solver, race.Seconds, race.Schedule, race.Runs)
        {
            Formula = _instance.Formula,
            Features = _featureSlot,
            FeatureSteps = _request.Model?.Steps ?? [],
        };
    }

    public void Dispose()
    {
        _race.Dispose();
        _processors.Dispose();
    }

    // Returns whether the instance is still open.
    private bool PresolveBesideFeatures(FeatureSlot slot)
    {
        // Where a solver drops out before the features are due, they begin at once.
        RaceEvent happening = _race.Advance(until: slot.Start);
        if (happening == RaceEvent.Over)
        {
            return false;
        }

        if (happening == RaceEvent.DroppedOut)
        {
            ReplaceDropout(slot);
        }

        double start = _race.Now;
        using var abandon = new CancellationTokenSource();
        Task<InstanceFeatures> features = Task.Factory.StartNew(
            () => ComputeFeatures(slot, abandon.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            while ((happening = _race.Advance(until: double.PositiveInfinity)) == RaceEvent.DroppedOut)
            {
                ReplaceDropout(slot);
            }
        }
        finally
        {
            _featureSlot = new FeatureSlot(slot.Core, start, _race.Now - start);
            abandon.Cancel();
            _features = features.GetAwaiter().GetResult();
        }

        if (happening == RaceEvent.Over)
        {
            return false;
        }

        foreach (Problem warning in _features!.Warnings)
        {
            Progress?.Report(new SolveEvent.Warned(warning));
        }

        Progress?.Report(new SolveEvent.FeaturesEnded(_race.Now, _features));
        return true;
    }

    private InstanceFeatures ComputeFeatures(FeatureSlot slot, CancellationToken cancellation)
    {
        try
        {
            var limits = new Limits(slot.Seconds) { MemoryBytes = MemoryBytes };
            InstanceFeatures features =
                _strategy.Features!.Compute(_instance, limits, _processors.ProcessorsOf([slot.Core]), cancellation);
            if (features.Answer.Kind != AnswerKind.Unknown)
            {
                _race.CallOff();
            }

            return features;
        }
        catch (OperationCanceledException)
        {
            return new InstanceFeatures(null, 0);
        }
        finally
        {
            _race.Interrupt();
        }
    }

    private void ReplaceDropout(FeatureSlot slot)
    {
        ReportDropout();
        Situation situation = _race.Situation();
        Follow(_strategy.PlanBeside(slot.Core, situation), situation.Now, slot with { Start = situation.Now });
    }

    private void RunToTheEnd()
    {
        RaceEvent happening;
        do
        {
            happening = _race.Advance(until: _strategy.Horizon);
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
        Situation situation = _race.Situation();
        Schedule schedule = _strategy.Plan(_features?.Values, situation);
        if (schedule.Slices.Count > 0)
        {
            Follow(schedule, situation.Now, features: null);
        }

        return schedule.Slices.Count > 0 || situation.Now >= _request.Timeout;
    }

    private void Follow(Schedule schedule, double start, FeatureSlot? features)
    {
        _race.Follow(schedule, start);
        Progress?.Report(new SolveEvent.Planned(schedule, features));
    }

    private void ReportDropout() => Progress?.Report(new SolveEvent.DroppedOut(_race.Now, _race.DroppedOut[^1]));

    private RunRequest RequestFor(string name)
    {
        PortfolioSolver solver = _field.Portfolio.Find(name)!;
        var limits = new Limits(_request.Timeout - _race.Now) { MemoryBytes = _request.MemoryBytes };
        int seed = unchecked(_request.Seed + _field.TwinsBefore(solver));
        return new RunRequest(solver, _instance, limits) { Seed = seed };
    }
}
