using Selector.Foundation;
using Selector.Planning;
using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving;

/// <summary>Joins a model, which knows its solvers by name, to the portfolio that says how they are run.</summary>
public static class ModelPortfolio
{
    /// <summary>The portfolio that it was trained with, or else its well-known solvers.</summary>
    /// <exception cref="InputException">The portfolio that it holds cannot be read.</exception>
    public static Portfolio OwnPortfolio(this Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.Portfolio is { } text
            ? Portfolio.Parse(text, "the model's portfolio")
            : new Portfolio(
                [.. model.Solvers.Select(solver => WellKnownSolvers.Find(solver.Name)).OfType<PortfolioSolver>()]);
    }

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
}
