using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>Leaves out of a batch's work the solvers that could only fail to start.</summary>
internal static class InstalledSolvers
{
    /// <exception cref="InputException">None is installed.</exception>
    public static Portfolio Of(Portfolio portfolio, Action<Problem> warn)
    {
        ILookup<bool, PortfolioSolver> byPresence = portfolio.Solvers.ToLookup(solver => solver.IsInstalled);
        if (!byPresence.Contains(true))
        {
            string cause = portfolio.Solvers is [var first, ..]
                ? $"no solver of the portfolio is installed: {first.WhyNotInstalled}."
                : "no solver is installed.";
            throw new InputException(cause, "Install one, or correct its command.");
        }

        foreach (PortfolioSolver absent in byPresence[false])
        {
            warn(new Problem(null, null, $"solver \"{absent.Name}\" is left out, as {absent.WhyNotInstalled}."));
        }

        return portfolio with { Solvers = [.. byPresence[true]] };
    }
}
