using Selector.Features;
using Selector.Foundation;
using Selector.Planning;
using Selector.Problems;
using Selector.Problems.Sat;
using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving;

/// <summary>Readies a scenario and the options of its training, so that the model can solve instances.</summary>
public static class TrainingSetup
{
    /// <summary>Readies a scenario to be trained with a portfolio: its solvers take their threads from there.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="portfolio">The portfolio that the model is to hold.</param>
    /// <param name="warn">Is told of each solver that only one of the two has.</param>
    /// <exception cref="InputException">They have no solver in common.</exception>
    public static Scenario WithThreadsOf(this Scenario scenario, Portfolio portfolio, Action<Problem>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(portfolio);
        string[] recorded = [.. scenario.Solvers.Select(solver => solver.Name)];
        string[] unrecorded = [.. portfolio.Solvers.Select(solver => solver.Name).Except(recorded)];
        if (unrecorded.Length == portfolio.Solvers.Count)
        {
            string cause = $"no solver of the portfolio has runs in {scenario.Name}, not even \"{unrecorded[0]}\".";
            throw new InputException(cause, Spelling.Suggest(unrecorded[0], recorded));
        }

        foreach (string name in unrecorded)
        {
            warn?.Invoke(new Problem(null, null, $"{scenario.Name} has no runs of \"{name}\", so it is never chosen."));
        }

        if (recorded.Where(name => portfolio.Find(name) is null).ToArray() is [_, ..] unlisted)
        {
            string cause = $"the portfolio lacks {string.Join(", ", unlisted)}, which \"solve\" will plan around.";
            warn?.Invoke(new Problem(null, null, cause));
        }

        return scenario with
        {
            Solvers =
                [.. scenario.Solvers.Select(s => s with { Threads = portfolio.Find(s.Name)?.Threads ?? s.Threads })],
        };
    }

    /// <summary>The scenario with only the solvers that a portfolio has, and with their threads from there.</summary>
    /// <inheritdoc cref="WithThreadsOf"/>
    public static Scenario WithSolversOf(this Scenario scenario, Portfolio portfolio, Action<Problem>? warn = null)
    {
        Scenario all = scenario.WithThreadsOf(portfolio, warn);
        return all.TakeSolvers(
            [.. Enumerable.Range(0, all.Solvers.Count).Where(s => portfolio.Find(all.Solvers[s].Name) is not null)]);
    }

    /// <summary>
    /// Whether a solve with a model of this scenario starts its best solver before it plans, as with built-in features.
    /// </summary>
    public static bool StartsWithSolver(this Scenario scenario, Portfolio? portfolio)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        return portfolio is { FeatureCommand: null, Kind.Features: not null } or null
            && (scenario.FeatureDefinition is null
                ? SatFeatures.StepsFor(scenario.Features).Count > 0
                : ProblemKind.Readable.Any(kind => kind.Features?.Definition == scenario.FeatureDefinition));
    }

    /// <summary>
    /// Lets <see cref="TrainingOptions.Steps"/> name Selector's steps where a scenario groups the same features
    /// otherwise, as SAT15-INDU does in its one step ALL. Options that name any other step are returned as they are.
    /// </summary>
    public static TrainingOptions WithBaseSteps(this TrainingOptions options, Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(scenario);
        BaseStep?[] named = [.. (options.Steps ?? []).Select(BaseFeatures.FindStep)];
        IReadOnlyList<BaseStep> available = HasBaseFeatures(scenario) ? SatFeatures.StepsFor(scenario.Features) : [];
        if (named.Length == 0 || !named.All(step => step is { } own && available.Contains(own)))
        {
            return options;
        }

        HashSet<BaseStep?> wanted = [BaseStep.Pre, .. named];
        return options with
        {
            Steps = [.. scenario.Steps.Select(step => step.Name)],
            Features = [.. (options.Features ?? scenario.Features).Where(f => wanted.Contains(BaseFeatures.StepOf(f)))],
        };
    }

    private static bool HasBaseFeatures(Scenario scenario) =>
        scenario.FeatureDefinition is null || scenario.FeatureDefinition == BaseFeatures.Definition;
}
