using Selector.Foundation;
using Selector.Planning;
using Selector.Runner;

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
}
