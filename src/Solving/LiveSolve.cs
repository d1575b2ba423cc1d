using Selector.Foundation;
using Selector.Planning;
using Selector.Planning.Policy;
using Selector.Problems;
using Selector.Runner;

namespace Selector.Solving;

/// <summary>Carries out a <see cref="SolvePolicy"/> on a real race, and tells the user what happens.</summary>
internal sealed class LiveSolve(SolvePolicy policy, Race race, StagedInstance instance, Action<SolveEvent> report)
    : IDisposable
{
    private readonly CancellationTokenSource _abandon = new();
    private readonly List<string> _heard = [];
    private Task<InstanceFeatures>? _computing;
    private FeatureSlot? _slot;
    private FirstTry? _firstTry;

    public required Model? Model { get; init; }

    public required Portfolio Portfolio { get; init; }

    public SolveResult Run()
    {
        Tell(new Happening.Woke());
        while (!policy.IsOver)
        {
            RaceEvent happened = race.Advance(until: policy.WakeAt);
            if (_firstTry is { Seconds: 0 } && happened != RaceEvent.OverMemory)
            {
                _firstTry = _firstTry with { Seconds = race.Now - _firstTry.Start };
            }

            Tell(happened switch
            {
                RaceEvent.Reached => new Happening.Woke(),
                RaceEvent.Interrupted => FeaturesEnded(),
                RaceEvent.DroppedOut => DroppedOut(race.DroppedOut[^1]),
                RaceEvent.OverMemory => new Happening.OverMemory(race.Memory(), race.MemoryBytes),
                _ => new Happening.Over(),
            });
        }

        return Conclude();
    }

    public void Dispose()
    {
        _abandon.Cancel();
        _abandon.Dispose();
    }

    private void Tell(Happening happening)
    {
        foreach (Order order in policy.On(happening, race.Situation()))
        {
            switch (order)
            {
                case Order.Follow follow:
                    Follow(follow);
                    break;
                case Order.ComputeFeatures features:
                    _slot = new FeatureSlot(features.Core, race.Now, 0);
                    _computing = Begin(features, _abandon.Token);
                    break;
                case Order.Evict evict:
                    race.Evict(evict.Solver, evict.MayRestart);
                    break;
            }
        }
    }

    private void Follow(Order.Follow order)
    {
        bool isFirstTry = policy.FirstTry is not null && _firstTry is null;
        _firstTry = isFirstTry ? new FirstTry(policy.FirstTry!.Name, isInProcess: false, race.Now) : _firstTry;
        race.Follow(order.Schedule, order.Start);
        report(isFirstTry
            ? new SolveEvent.FirstTryBegan(_firstTry!)
            : new SolveEvent.Planned(order.Schedule, order.Features));
    }

    private Task<InstanceFeatures> Begin(Order.ComputeFeatures order, CancellationToken abandon) =>
        OwnThread.Start(
            () =>
            {
                try
                {
                    var limits = new Limits(order.Seconds) { MemoryBytes = race.MemoryBytes };
                    return new ModelFeatures(Model!, Portfolio)
                        .Compute(instance, limits, race.ProcessorsOf([order.Core]), abandon);
                }
                catch (OperationCanceledException) when (abandon.IsCancellationRequested)
                {
                    return new InstanceFeatures("", values: null);
                }
                finally
                {
                    race.Interrupt();
                }
            },
            CancellationToken.None);

    private InstanceFeatures TakeFeatures()
    {
        _slot = _slot! with { Seconds = race.Now - _slot.Start };
        InstanceFeatures features = _computing!.GetAwaiter().GetResult();
        _computing = null;
        return features;
    }

    private Happening.FeaturesEnded FeaturesEnded()
    {
        InstanceFeatures features = TakeFeatures();
        if (features.Answer.Kind == AnswerKind.Unknown)
        {
            Warn(features.Warnings);
            report(new SolveEvent.FeaturesEnded(race.Now, features));
            if (Model!.NoveltyOf(features.Values) >= InstancePlan.LeastNoveltyOfUnlike)
            {
                report(new SolveEvent.Noted("the instance is unlike all that the model was trained on."));
            }
        }

        return new Happening.FeaturesEnded(features.Values, features.Finding);
    }

    private Happening.RunEnded DroppedOut(SolverRun run)
    {
        report(new SolveEvent.DroppedOut(race.Now, run));
        _heard.Add(run.Solver);
        return new Happening.RunEnded(run.Solver, run.Result.Finding);
    }

    /// <summary>Answers can come at once, or in the last moment. The referee hears them all, the first first.</summary>
    private SolveResult Conclude()
    {
        _abandon.Cancel();
        Finding? presolved = _computing is null ? null : TakeFeatures().Finding;
        RaceResult ended = race.Finish();
        List<SolverRun> unheard = [.. ended.Runs.Where(run => run != ended.Winner && !_heard.Contains(run.Solver))];
        foreach (SolverRun run in ended.Winner is null ? unheard : [ended.Winner, .. unheard])
        {
            Tell(new Happening.RunEnded(run.Solver, run.Result.Finding));
        }

        Tell(new Happening.FeaturesEnded(Values: null, presolved));
        Testimony? ruling = policy.Referee.Ruling;
        WarnOfDoubts(ended.Winner);
        return new SolveResult
        {
            Finding = ruling?.Finding,
            Answer = Answer.Of(ruling?.Finding),
            Solver = ruling?.Solver,
            Seconds = ended.Seconds,
            Schedule = ended.Schedule,
            Runs = [.. ended.Runs.Select(run => run with { Result = run.Result.ReviewedBy(policy.Referee) })],
            FirstTry = _firstTry,
            Features = _slot,
        };
    }

    private void WarnOfDoubts(SolverRun? winner)
    {
        foreach ((string solver, Finding finding) in policy.Referee.Overruled)
        {
            string who = solver == SolveResult.Simplification ? "the simplification" : $"solver \"{solver}\"";
            Warn([new Problem(null, null, $"{who} is wrong: {finding.Reason}.")]);
        }

        if (winner is { Result.Detail: { } remark })
        {
            Warn([new Problem(null, null, $"solver \"{winner.Solver}\" has answered, but {remark}.")]);
        }
    }

    private void Warn(IReadOnlyList<Problem> problems)
    {
        foreach (Problem problem in problems)
        {
            report(new SolveEvent.Warned(problem));
        }
    }
}
