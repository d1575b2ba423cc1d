using Selector.Foundation;
using Selector.Planning;
using Selector.Problems;
using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving;

/// <summary>Joins a model, which knows its solvers by name, to the portfolio that says how they are run.</summary>
public static class ModelPortfolio
{
    /// <summary>
    /// The portfolio that it was trained with, or else its well-known solvers. A program that is no longer where it was
    /// is also sought beside the model's file.
    /// </summary>
    /// <exception cref="InputException">The portfolio that it holds cannot be read.</exception>
    public static Portfolio OwnPortfolio(this Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.OwnPortfolio(moves: []);
    }

    internal static Portfolio OwnPortfolio(this Model model, List<string> moves)
    {
        if (model.Portfolio is not { } text)
        {
            return new([.. model.Solvers.Select(WellKnown).OfType<PortfolioSolver>()]);
        }

        var portfolio = Portfolio.Parse(text, "the model's portfolio");
        return model.Folder is { } folder ? Relocation.Of(portfolio, folder, moves) : portfolio;
    }

    /// <summary>
    /// Fixes the kind of a portfolio that supports several, to the one whose features the model was trained on.
    /// </summary>
    internal static Portfolio Narrowed(this Model model, Portfolio portfolio) =>
        portfolio.Kinds is [_, _, ..] kinds
        && kinds.FirstOrDefault(kind => kind.Features!.Definition == model.FeatureDefinition) is { } own
            ? portfolio.For(own)
            : portfolio;

    /// <summary>Whether Selector itself computes the features of the portfolio's instances.</summary>
    internal static bool HasBuiltInFeatures(this Portfolio portfolio) => portfolio.FeatureSource is { } source
        && ProblemKind.Readable.Any(kind => kind.FeatureSources.Contains(source));

    // A name such as "cdcl-2" is a well-known solver on so many threads.
    private static PortfolioSolver? WellKnown(Solver solver)
    {
        string suffix = $"-{Words.Number(solver.Threads)}";
        return WellKnownSolvers.Find(solver.Name)
            ?? (solver.Name.EndsWith(suffix, StringComparison.Ordinal)
                && WellKnownSolvers.Find(solver.Name[..^suffix.Length]) is { } known
                    ? known with { Name = solver.Name, Threads = solver.Threads }
                    : null);
    }
}
