using Selector.Problems;
using Selector.Scenarios;

namespace Selector.Planning.Policy;

/// <summary>Plays solves against a scenario's recorded runs of running time.</summary>
internal sealed class SolveSimulation(Scenario scenario, bool resumes = true)
{
    // The seconds that a solve of a small instance adds to its solver's, where a scenario has no measurement of them.
    private const double UsualOverhead = 0.01;

    private static readonly Finding Believed = new(new Claim(ClaimKind.Infeasible), Verification.Trusted);

    private readonly Dictionary<string, int> _numbers =
        scenario.Solvers.Index().ToDictionary(solver => solver.Item.Name, solver => solver.Index);

    /// <summary>
    /// By the published rules: a run that fails takes all the time that it gets, the features take all that they need,
    /// and nothing else takes any.
    /// </summary>
    public SimulatedSolve AsPublished(IPlanner planner, FeatureUse use, int instance)
    {
        // Without resuming the rules are OASC's, by which a step that solves the instance does so at its own end.
        RecordedFeatures features = use.Within(double.PositiveInfinity, instance);
        var simulation = new SimulatedDriver(
            solver => scenario.IsSolved(instance, _numbers[solver])
                ? new RecordedRun(scenario.Runs[instance, _numbers[solver]].Value, RecordedRun.Answer)
                : RecordedRun.Endless,
            _ => resumes ? features : features with { Seconds = use.CostUntilPresolved(instance) })
        {
            Resumes = resumes,
        };
        return simulation.Run(planner);
    }

    /// <summary>As a solve would run: solvers drop out, the features have a limit, and starting takes time.</summary>
    /// <param name="lineup">Who takes part.</param>
    /// <param name="planner">The line-up's planner, which all instances share.</param>
    /// <param name="use">The model's features.</param>
    /// <param name="instance">The instance.</param>
    /// <param name="memoryBytes">The limit on all solvers together, if any.</param>
    public SimulatedSolve AsRun(Lineup lineup, IPlanner planner, FeatureUse use, int instance, long? memoryBytes = null)
    {
        var simulation = new SimulatedDriver(
            name => RunOf(instance, _numbers[name]), limit => use.Within(limit, instance))
        {
            Overhead = scenario.SolveOverhead ?? UsualOverhead * (scenario.TimeUnit == "ms" ? 1000 : 1),
            First = lineup.First,
            Referee = new Referee(lineup.Model?.WrongSolvers),
            MemoryBytes = memoryBytes,
            Resumes = resumes,
        };
        return simulation.Run(planner);
    }

    // A failed run is mostly recorded with the cutoff as its time. Only the details then tell when it really ended.
    private RecordedRun RunOf(int instance, int solver)
    {
        (double value, RunStatus status) = scenario.Runs[instance, solver];
        RunDetail? detail = scenario.Details?[instance, solver] is { Seconds: >= 0 } known ? known : null;
        long bytes = detail?.PeakBytes ?? 0;
        if (scenario.IsSolved(instance, solver))
        {
            // A solution is checked, but that none is better is taken on trust.
            bool isTrusted = detail is { IsChecked: false } or { Cost: not null };
            return new RecordedRun(value, isTrusted ? Believed : RecordedRun.Answer, bytes);
        }

        double ended = status == RunStatus.NotApplicable ? 0 : detail?.Seconds ?? value;
        bool dropsOut = status is not (RunStatus.Ok or RunStatus.Timeout) && ended < scenario.Cutoff;
        return new RecordedRun(dropsOut ? ended : double.PositiveInfinity, Finding: null, bytes);
    }
}
