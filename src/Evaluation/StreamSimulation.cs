using Selector.Planning;
using Selector.Planning.Learning;
using Selector.Planning.Policy;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Selection.Censoring;

namespace Selector.Evaluation;

/// <summary>Plays a fold's instances to a model that learns, and shows it only what a solve would.</summary>
internal sealed class StreamSimulation(
    Scenario scenario, SimulationScorer scorer, EvaluationOptions options, Model model, int cores, int fold)
{
    private readonly Experience _experience = new(model);
    private readonly FeatureUse _use = new(scenario, model.Steps, model.Features);
    private readonly Func<int, Outcome> _withoutLearning = scorer.SimulationFor(model, cores, fold);
    private readonly double _exploration = options.Stream!.Exploration;
    private double _credit;

    public Outcome Play(int instance)
    {
        Outcome outcome = scorer.SimulationFor(model, cores, fold, _experience)(instance);
        double end = outcome.Time ?? scorer.Timeout;
        Schedule ran = outcome.Schedule.Until(end);
        float[]? features = outcome.Features is { } slot && slot.Start + _use.CostOf(instance) <= end
            ? model.Prepare(_use.ValuesOf(instance), showsExcess: true)
            : null;
        if (outcome.Winner != SolvePolicy.Simplification)
        {
            double[] seconds = ran.SecondsOf(model.Solvers, options.Resumes);
            _experience.Add(new PastSolve(instance, () => features, [.. seconds.Select(Seen)]));
        }

        _credit += double.IsFinite(_exploration) ? _exploration * ran.Slices.Sum(s => s.Seconds * s.Cores.Count) : 0;
        return outcome with { ScoreWithoutLearning = _withoutLearning(instance).Score, Explored = Explore(features) };

        (Fate, double) Seen(double seconds, int solver) =>
            double.IsInfinity(_exploration) || outcome.Winner == model.Solvers[solver].Name
                ? RunOf(instance, solver, scenario.Cutoff)
                : (outcome.Ended.Contains(model.Solvers[solver].Name) ? Fate.Failed : Fate.Censored, seconds);
    }

    private List<ReplayedRun> Explore(float[]? features)
    {
        List<ReplayedRun> made = [];
        if (Explorer.Suffices(_credit, model) && _experience.About(features) is { } evidence)
        {
            var explorer = new Explorer(evidence, _credit, options.Training.Seed, (_, s) => ThreadsOf(s) <= cores);
            while (explorer.Ask() is { Probe: var (_, solver, cap) } run)
            {
                (Fate fate, double seconds) = RunOf((int)run.Solve.Key, solver, cap);
                explorer.Tell(run, fate, seconds);
                made.Add(new ReplayedRun(scenario.Instances[(int)run.Solve.Key], model.Solvers[solver].Name, cap));
            }

            _credit = explorer.Credit;
        }

        return made;

        int ThreadsOf(int solver) => model.Solvers[solver].Threads;
    }

    // A run that fails takes its whole cap.
    private (Fate, double) RunOf(int instance, int solver, double cap) =>
        scenario.IsSolved(instance, solver) && scenario.Runs[instance, solver].Value <= cap
            ? (Fate.Solved, scenario.Runs[instance, solver].Value)
            : (Fate.Censored, cap);
}
