using Selector.Foundation;
using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving;

/// <summary>The solvers that a request has to choose from on this machine.</summary>
/// <param name="Portfolio">How to run them.</param>
/// <param name="All">All that a schedule could name: the model's, or else the portfolio's.</param>
/// <param name="Missing">Those of them that cannot be run here.</param>
/// <param name="Cores">The cores that they have to fit.</param>
internal sealed record AvailableSolvers(Portfolio Portfolio, IReadOnlyList<Solver> All, List<string> Missing, int Cores)
{
    /// <summary>A sentence for each program that was found beside the model, and not where it was trained.</summary>
    public List<string> Moves { get; private init; } = [];

    /// <summary>Whether any program has to be given the instance.</summary>
    public bool NeedFile => Portfolio.FeatureSource is { NeedsFile: true }
        || All.Any(solver => CanRun(solver) && Portfolio.Find(solver.Name)!.InThisProcess is null);

    /// <exception cref="InputException">No solver can run.</exception>
    public static AvailableSolvers For(SolveRequest request)
    {
        List<string> moves = [];
        Portfolio portfolio = request.Portfolio ?? request.Model?.OwnPortfolio(moves) ?? Portfolio.OfInstalledSolvers();
        IReadOnlyList<Solver> all = request.Model?.Solvers
            ?? [.. portfolio.Solvers.Select(solver => new Solver(solver.Name, solver.Threads))];
        List<string> missing = Names(all, solver => portfolio.Find(solver.Name) is not { IsInstalled: true });
        var solvers = new AvailableSolvers(portfolio, all, missing, request.Cores) { Moves = moves };
        solvers.RefuseIfNoneCanRun();
        return solvers;
    }

    public bool CanRun(Solver solver) => solver.Threads <= Cores && !Missing.Contains(solver.Name);

    /// <summary>Which solvers get no time, or other cores than the user may expect, and why.</summary>
    public List<Problem> Warnings()
    {
        List<Problem> warnings = WhyMissing().ConvertAll(why => new Problem(null, null, $"{why}; planning without."));
        Add(
            Installed(solver => solver.Threads > Cores),
            $"more threads than the {Words.Count(Cores, "core")}, and so no time");
        Add(
            Installed(solver => solver.Threads != Portfolio.Find(solver.Name)!.Threads),
            "other threads in the portfolio than in the model, whose count decides the cores");
        Add(
            [.. Portfolio.Solvers.Select(s => s.Name).Where(name => All.All(s => s.Name != name))],
            "no recorded runs in the model, and so no time");
        return warnings;

        void Add(List<string> names, string what)
        {
            if (names.Count > 0)
            {
                warnings.Add(new Problem(null, null, $"{Listed(names)} {(names.Count == 1 ? "has" : "have")} {what}."));
            }
        }
    }

    /// <summary>The missing solvers in one sentence; null if there are none.</summary>
    public string? Note() => Missing.Count == 0
        ? null
        : $"{Listed(Missing)} {(Missing.Count == 1 ? "is" : "are")} not installed; planning without.";

    private static List<string> Names(IReadOnlyList<Solver> solvers, Func<Solver, bool> condition) =>
        [.. solvers.Where(condition).Select(solver => solver.Name)];

    private static string Listed(List<string> names)
    {
        const int MostListed = 8;
        string rest = names.Count > MostListed ? $" and {names.Count - MostListed} more" : "";
        return string.Join(", ", names.Take(MostListed)) + rest;
    }

    private List<string> Installed(Func<Solver, bool> condition) =>
        Names(All, solver => !Missing.Contains(solver.Name) && condition(solver));

    private void RefuseIfNoneCanRun()
    {
        if (All.Count == 0)
        {
            throw new InputException("no solver is installed.", "Install one such as cadical, or give a portfolio.")
                .About("portfolio");
        }

        if (Missing.Count == All.Count)
        {
            string cause = $"no solver can be run here: {string.Join("; ", WhyMissing())}.";
            throw new InputException(cause, "Install one, or give its command in a portfolio file.");
        }

        if (!All.Any(CanRun))
        {
            throw new InputException($"every solver needs more cores than {Cores}.", "Allow more cores.")
                .About("cores");
        }
    }

    private List<string> WhyMissing()
    {
        List<string> reasons = [];
        foreach (PortfolioSolver solver in Portfolio.Solvers.Where(solver => Missing.Contains(solver.Name)))
        {
            reasons.Add($"{solver.Name} is not installed ({solver.WhyNotInstalled})");
        }

        if (Missing.FindAll(name => Portfolio.Find(name) is null) is { Count: > 0 } unknown)
        {
            reasons.Add($"no portfolio gives a command for {Listed(unknown)}");
        }

        return reasons;
    }
}
