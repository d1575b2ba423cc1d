using Selector.Runner;
using Selector.Selection.Online;

namespace Selector.Solving;

/// <summary>
/// Turns shares of cores into runs: a parallel solver takes its cores as threads, and a sequential one runs that many
/// seeds. A further run of a solver is named like <c>kissat#2</c>.
/// </summary>
internal sealed class CoreSplit
{
    // Beyond this, the threads of one solver mostly repeat each other.
    private const int MostSpareThreads = 8;

    private readonly Dictionary<string, string> _originals = [];
    private readonly List<PortfolioSolver> _starters = [];

    /// <summary>Solvers without a share get only short turns, and the cores of any that drop out.</summary>
    public CoreSplit(Portfolio portfolio, IEnumerable<(PortfolioSolver Solver, int Cores)> shares)
        : this(portfolio)
    {
        _starters.AddRange(shares.SelectMany(share => RunsOf(share.Solver, share.Cores)));
        Portfolio = portfolio with { Solvers = [.. _starters.UnionBy(portfolio.Solvers, solver => solver.Name)] };
    }

    private CoreSplit(Portfolio portfolio) => Portfolio = portfolio;

    public Portfolio Portfolio { get; private set; }

    /// <summary>For each further run, the name of its solver.</summary>
    public IReadOnlyDictionary<string, string> Originals => _originals;

    /// <summary>The names of the runs that start at once.</summary>
    public IReadOnlyList<string> Starters => _starters.ConvertAll(solver => solver.Name);

    /// <summary>
    /// Fills the cores that are left once every solver has its own. Untrained ones come first. Then the k-th best
    /// gets a share in proportion to 1 / k, by D'Hondt's method, as further seeds in its variants or as threads.
    /// </summary>
    /// <param name="portfolio">All solvers.</param>
    /// <param name="untrained">Those that would not run otherwise.</param>
    /// <param name="bestFirst">Those that run anyway.</param>
    /// <param name="room">The spare cores of each node.</param>
    public static CoreSplit OfSpareCores(
        Portfolio portfolio, List<string> untrained, List<string> bestFirst, IEnumerable<int> room)
    {
        var split = new CoreSplit(portfolio);
        List<PortfolioSolver> waiting = untrained.ConvertAll(name => portfolio.Find(name)!);
        List<PortfolioSolver> ranked =
            [.. bestFirst.Select(name => portfolio.Find(name)!).Where(s => DemandOf(s).Scales)];
        foreach (int cores in room)
        {
            for (int left = cores; split.NextSpare(waiting, ranked, left) is { } next; left -= next.Threads)
            {
                split._starters.Add(next);
            }
        }

        split.Portfolio = portfolio with { Solvers = [.. portfolio.Solvers.UnionBy(split._starters, s => s.Name)] };
        return split;
    }

    /// <summary>
    /// One run of a solver with so many threads. It is a copy, such as <c>cdcl#2</c>, if the solver also runs by
    /// itself.
    /// </summary>
    public static CoreSplit OfBlock(Portfolio portfolio, PortfolioSolver solver, int threads, bool runsAnyway)
    {
        var split = new CoreSplit(portfolio);
        PortfolioSolver block = (runsAnyway ? split.Copy(solver, 2) : solver) with { Threads = threads };
        split._starters.Add(block);
        split.Portfolio = portfolio with { Solvers = [.. portfolio.Solvers.Where(s => s.Name != block.Name), block] };
        return split;
    }

    // Without a seed or threads to vary, a second run would only repeat the first.
    public static CoreDemand DemandOf(PortfolioSolver solver) =>
        new(solver.Threads, solver.TakesSeed || TakesThreads(solver));

    private static bool TakesThreads(PortfolioSolver solver) =>
        Placeholders.Occurs(Placeholders.Threads, solver.Command);

    private IEnumerable<PortfolioSolver> RunsOf(PortfolioSolver solver, int cores)
    {
        bool isParallel = TakesThreads(solver) && (solver.Threads > 1 || !solver.TakesSeed);
        return isParallel && cores > 0
            ? [solver with { Threads = cores }]
            : Enumerable.Range(1, cores / solver.Threads).Select(n => n == 1 ? solver : Copy(solver, n));
    }

    private PortfolioSolver? NextSpare(List<PortfolioSolver> untrained, List<PortfolioSolver> ranked, int cores)
    {
        if (untrained.Find(own => own.Threads <= cores) is { } first)
        {
            untrained.Remove(first);
            return first;
        }

        List<PortfolioSolver> RunsBehind(PortfolioSolver own) =>
            _starters.FindAll(run => _originals.GetValueOrDefault(run.Name, run.Name) == own.Name);
        int Quotient(PortfolioSolver own) => (ranked.IndexOf(own) + 1) * (1 + RunsBehind(own).Sum(run => run.Threads));
        if (ranked.Where(own => own.Threads <= cores).MinBy(Quotient) is not { } solver)
        {
            return null;
        }

        int earlier = RunsBehind(solver).Count;
        PortfolioSolver copy = Copy(solver, earlier + 2);
        IReadOnlyList<KeyValuePair<string, string>> variants = solver.ProfileFor(Portfolio.Kind)?.Variants ?? [];
        if (TakesThreads(solver) && cores > 1)
        {
            return copy with { Threads = Math.Min(cores, Math.Max(solver.Threads, MostSpareThreads)) };
        }

        int turn = earlier % (variants.Count + 1);
        return solver.Values.Count == 0 && turn < variants.Count ? copy with { Values = [variants[turn]] } : copy;
    }

    // The copy differs in name alone, so Portfolio.SeedOf gives it the next seed.
    private PortfolioSolver Copy(PortfolioSolver solver, int number)
    {
        string name = $"{solver.Name}#{number}";
        while (Portfolio.Find(name) is not null || !_originals.TryAdd(name, solver.Name))
        {
            name = $"{solver.Name}#{++number}";
        }

        return solver with { Name = name };
    }
}
