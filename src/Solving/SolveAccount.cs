using Selector.Foundation;
using Selector.Planning;
using Selector.Planning.Policy;
using Selector.Problems;
using Selector.Runner;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>What the user learns of a solve: its events as they happen, and its result.</summary>
internal sealed class SolveAccount(SolvePolicy policy, Race race, Action<SolveEvent> report)
{
    private readonly List<SolverRun> _unreported = [];
    private readonly Dictionary<string, Finding> _checked = [];
    private readonly List<FirstTry> _tries = [];
    private FeatureSlot? _features;
    private InstanceFeatures? _measured;
    private decimal? _objective;
    private string? _winner;

    /// <summary>Whether the solvers are those of a general model.</summary>
    public bool IsGeneral { get; init; }

    public void Report(SolveEvent happened) => report(happened);

    public void Warn(Problem problem) => report(new SolveEvent.Warned(problem));

    public void Before(PolicyCommand command)
    {
        CatchUp();
        switch (command)
        {
            case PolicyCommand.Try first:
                foreach (Slice slice in first.Schedule.Slices)
                {
                    Begin(new FirstTry(slice.Solver, isInProcess: slice.Solver == first.Engine, race.Now));
                }

                break;
            case PolicyCommand.Follow follow:
                EndTries(_ => true);
                report(new SolveEvent.Planned(follow.Schedule, follow.Features));
                break;
            case PolicyCommand.ComputeFeatures features:
                _features = new FeatureSlot(features.Core, race.Now, 0);
                break;
            case PolicyCommand.Check check:
                report(new SolveEvent.Checking(race.Now, check.Solver));
                break;
            case PolicyCommand.Confirm confirm:
                report(new SolveEvent.Confirming(race.Now, confirm.Solver));
                break;
            case PolicyCommand.End end:
                _winner = end.Winner;
                EndTries(_ => true);
                EndFeatures();
                break;
        }
    }

    public void Note(RaceEvent? happened)
    {
        if (happened is RaceEvent.Ended { Run: var run })
        {
            bool isEngineTry =
                _tries.Exists(own => own is { IsInProcess: true, Seconds: 0 } && own.Solver == run.Solver);
            EndTries(own => own.Solver == run.Solver);
            _unreported.AddRange(isEngineTry || run.Result.Ending == Ending.Stopped ? [] : [run]);
        }
        else if (happened is RaceEvent.NodeLost { Node: var node })
        {
            Warn(new(null, null, $"node {node.Name} dropped out ({node.WhyLost}).", "Its work is planned anew."));
        }
    }

    /// <summary>Reports what follows from the policy's last event: dropouts, and a better solution.</summary>
    public void CatchUp()
    {
        foreach (SolverRun run in _unreported.FindAll(run => !policy.IsChecking(run.Solver)))
        {
            _unreported.Remove(run);
            if (Judged(run) is { Result.Ending: not Ending.Solved } dropout)
            {
                bool isRoutine = IsGeneral && dropout.Result.Ending == Ending.GaveUp;
                report(new SolveEvent.DroppedOut(race.Now, dropout) { IsRoutine = isRoutine });
            }
        }

        if (policy.Referee.Ruling is { Finding.Claim.Objective: { } objective } best && objective != _objective)
        {
            _objective = objective;
            report(new SolveEvent.Improved(race.Now, best.Solver, Answer.Of(best.Finding)));
        }
    }

    public void Loaded(Instance instance, Problem? scale, List<string> leftOut)
    {
        instance.Warnings.Concat(scale is null ? [] : [scale]).ToList().ForEach(Warn);
        leftOut.ForEach(reason => report(new SolveEvent.Noted(reason + ".")));
    }

    public void FeaturesEnded(InstanceFeatures features, Model model)
    {
        EndFeatures();
        if (policy.IsOver || features.Answer.Kind != AnswerKind.Unknown)
        {
            return;
        }

        _measured = features;
        features.Warnings.ToList().ForEach(Warn);
        report(new SolveEvent.FeaturesEnded(race.Now, features));
        if (!features.HasStoppedEarly && model.NoveltyOf(features.Values) >= InstancePlan.LeastNoveltyOfUnlike)
        {
            report(new SolveEvent.Noted("the instance is unlike all that the model was trained on."));
        }
    }

    public void Checked(string solver, Finding finding)
    {
        _checked[solver] = finding;
        if (solver == SolveResult.Simplification && finding.Reason is { } reason)
        {
            WarnOfWrong(solver, reason);
        }
    }

    /// <summary>The result, once all runs have ended.</summary>
    public SolveResult Result(PortfolioLineup lineup)
    {
        SolverRun[] runs = [.. race.Runs.Select(Judged)];
        WarnOfDisagreement(policy.Referee, lineup.Portfolio.Kind);
        if (runs.LastOrDefault(run => run.Solver == _winner)?.Result is { Ending: Ending.Solved, Detail: { } remark })
        {
            Warn(new Problem(null, null, $"solver \"{_winner}\" has answered, but {remark}."));
        }

        Testimony? ruling = policy.Referee.Ruling;
        return new SolveResult
        {
            Finding = ruling?.Finding,
            Solver = ruling?.Finding.Claim.Kind is null or ClaimKind.Partial
                ? null
                : lineup.SolverBehind(ruling.Solver),
            ConfirmedBy = [.. policy.Referee.ConfirmedBy.Select(lineup.SolverBehind).Distinct()],
            Seconds = race.EndedAt!.Value,
            Schedule = race.Schedule,
            Runs = runs,
            FirstTry = _tries.FindLast(own => own.Solver == _winner) ?? _tries.LastOrDefault(),
            Features = _features,
            Measured = _measured,
            Lineup = lineup,
        };
    }

    private void Begin(FirstTry firstTry)
    {
        if (!_tries.Exists(own => own.Solver == firstTry.Solver && own.IsInProcess == firstTry.IsInProcess))
        {
            _tries.Add(firstTry);
            report(new SolveEvent.FirstTryBegan(firstTry));
        }
    }

    private void EndTries(Predicate<FirstTry> ends)
    {
        for (int i = 0; i < _tries.Count; i++)
        {
            _tries[i] = _tries[i] is { Seconds: 0 } own && ends(own)
                ? own with { Seconds = race.Now - own.Start }
                : _tries[i];
        }
    }

    private void EndFeatures() =>
        _features = _features is { Seconds: 0 } slot ? slot with { Seconds = race.Now - slot.Start } : _features;

    private void WarnOfDisagreement(Referee referee, ProblemKind kind)
    {
        Testimony[] overruled = [.. referee.Overruled, .. referee.FalseBounds];
        foreach ((string solver, Finding finding) in overruled.DistinctBy(own => own.Solver))
        {
            if (referee.IsTied(finding))
            {
                Warn(new Problem(null, null, $"solvers disagree, and \"{solver}\" is not believed: {finding.Reason}."));
            }
            else
            {
                WarnOfWrong(solver, finding.Reason);
            }
        }

        if (referee.Unconfirmed is { Solver: var author, Finding.Claim: var claim })
        {
            string said = kind.StatusOf(claim.Objective is null && claim.IsFinal ? claim : new(ClaimKind.Optimal));
            Warn(new Problem(
                null,
                null,
                $"solver \"{author}\" says {said}, but no solver of another code base has confirmed that.",
                "Allow more time, or install another solver."));
        }
    }

    private void WarnOfWrong(string solver, string? reason)
    {
        string who = solver == SolveResult.Simplification ? "the simplification" : $"solver \"{solver}\"";
        Warn(new Problem(null, null, $"{who} is wrong: {reason}."));
    }

    private SolverRun Judged(SolverRun run) => run with
    {
        Result = run.Result.Ending == Ending.Solved && _checked.GetValueOrDefault(run.Solver) is { } finding
            ? run.Result.With(RunEnd.On(finding)!)
            : run.Result.JudgedBy(policy.Referee, run.Solver),
    };
}
