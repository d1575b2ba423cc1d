using Selector.Runner;
using Selector.Selection.Online;

namespace Selector.Solving;

/// <summary>
/// Turns shares of cores into runs: a parallel solver takes its cores as threads, and a sequential one runs that many
/// seeds. Solvers without a share get only short turns, and the cores of any that drop out.
/// </summary>
internal sealed class CoreSplit
{
    private readonly Dictionary<string, string> _originals = [];

    public CoreSplit(Portfolio portfolio, IEnumerable<(PortfolioSolver Solver, int Cores)> shares)
    {
        PortfolioSolver[] starters = [.. shares.SelectMany(share => RunsOf(share.Solver, share.Cores, portfolio))];
        Starters = [.. starters.Select(solver => solver.Name)];
        Portfolio = portfolio with { Solvers = [.. starters.UnionBy(portfolio.Solvers, solver => solver.Name)] };
    }

    public Portfolio Portfolio { get; }

    /// <summary>The names of the runs that start at once.</summary>
    public IReadOnlyList<string> Starters { get; }

    // Without a seed or threads to vary, a second run would only repeat the first.
    public static CoreDemand DemandOf(PortfolioSolver solver) =>
        new(solver.Threads, solver.TakesSeed || TakesThreads(solver));

    public string SolverBehind(string run) => _originals.GetValueOrDefault(run, run);

    private static bool TakesThreads(PortfolioSolver solver) =>
        Placeholders.Occurs(Placeholders.Threads, solver.Command);

    private IEnumerable<PortfolioSolver> RunsOf(PortfolioSolver solver, int cores, Portfolio portfolio)
    {
        bool isParallel = TakesThreads(solver) && (solver.Threads > 1 || !solver.TakesSeed);
        return isParallel && cores > 0
            ? [solver with { Threads = cores }]
            : Enumerable.Range(1, cores / solver.Threads).Select(n => n == 1 ? solver : Copy(solver, n, portfolio));
    }

    // A solve gives each twin of an earlier solver the next seed.
    private PortfolioSolver Copy(PortfolioSolver solver, int number, Portfolio portfolio)
    {
        string name = $"{solver.Name}#{number}";
        while (portfolio.Find(name) is not null || !_originals.TryAdd(name, solver.Name))
        {
            name += "'";
        }

        return solver with { Name = name };
    }
}
