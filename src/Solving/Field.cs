using Selector.Foundation;
using Selector.Runner;

namespace Selector.Solving;

/// <summary>The solvers that a request has to choose from on this machine.</summary>
/// <param name="Portfolio">How to run them.</param>
/// <param name="Solvers">All that a schedule could name: the model's, or else the portfolio's.</param>
/// <param name="Unavailable">Those of them that cannot be run here.</param>
internal sealed record Field(Portfolio Portfolio, IReadOnlyList<Scenarios.Solver> Solvers, List<string> Unavailable)
{
    /// <exception cref="InputException">No solver can run.</exception>
    public static Field For(SolveRequest request, Action<Problem> warn)
    {
        Portfolio portfolio = request.Portfolio ?? request.Model?.OwnPortfolio() ?? Portfolio.OfInstalledSolvers();
        IReadOnlyList<Scenarios.Solver> solvers = request.Model?.Solvers
            ?? [.. portfolio.Solvers.Select(solver => new Scenarios.Solver(solver.Name, solver.Threads))];
        var field = new Field(
            portfolio,
            solvers,
            [.. solvers.Select(s => s.Name).Where(name => portfolio.Find(name) is not { IsInstalled: true })]);
        field.RefuseIfEmpty(request.Cores);

        // The default model lists all that might be there, so what is missing is no surprise to the user.
        List<Problem> remarks = DefaultModel.Is(request.Model) ? [] : field.RemarksOnSolvers(request.Cores);
        remarks.AddRange(RemarksOnMachine(request.Cores));
        remarks.ForEach(warn);
        return field;
    }

    /// <summary>How many earlier solvers would run just as this one does, given the same seed.</summary>
    public int TwinsBefore(PortfolioSolver solver) => Portfolio.Solvers
        .TakeWhile(other => other.Name != solver.Name)
        .Count(other => other.Command.SequenceEqual(solver.Command) && HaveSameValues(other, solver));

    private static bool HaveSameValues(PortfolioSolver a, PortfolioSolver b) =>
        a.Values.Count == b.Values.Count && (a.Values.Count == 0 || a.Values.SequenceEqual(b.Values));

    private static string Listed(List<string> names)
    {
        const int MostListed = 8;
        string rest = names.Count > MostListed ? $" and {names.Count - MostListed} more" : "";
        return string.Join(", ", names.Take(MostListed)) + rest;
    }

    private static List<Problem> RemarksOnMachine(int cores)
    {
        List<Problem> remarks = [.. Machine.Shortcomings];
        if (cores > Machine.Cores)
        {
            string cause = $"--cores is {cores}, but only {Machine.Cores} may be used here; solvers share them.";
            remarks.Add(new Problem(null, null, cause));
        }

        return remarks;
    }

    private List<string> Usable(Func<Scenarios.Solver, bool> condition) =>
        [.. Solvers.Where(s => !Unavailable.Contains(s.Name) && condition(s)).Select(s => s.Name)];

    private void RefuseIfEmpty(int cores)
    {
        if (Solvers.Count == 0)
        {
            throw new InputException(
                "no solver is installed.", "Install one such as cadical, or give --portfolio.");
        }

        if (Unavailable.Count == Solvers.Count)
        {
            string cause = $"no solver can be run here: {string.Join("; ", WhyUnavailable())}.";
            throw new InputException(cause, "Install one, or give its command in a portfolio file.");
        }

        if (Usable(solver => solver.Threads <= cores).Count == 0)
        {
            throw new InputException($"every solver needs more cores than {cores}.", "Raise --cores.");
        }
    }

    private List<string> WhyUnavailable()
    {
        List<string> reasons = [];
        foreach (PortfolioSolver solver in Portfolio.Solvers.Where(solver => Unavailable.Contains(solver.Name)))
        {
            reasons.Add($"{solver.Name} is not installed ({solver.WhyNotInstalled})");
        }

        if (Unavailable.FindAll(name => Portfolio.Find(name) is null) is { Count: > 0 } unknown)
        {
            reasons.Add($"no portfolio gives a command for {Listed(unknown)}");
        }

        return reasons;
    }

    private List<Problem> RemarksOnSolvers(int cores)
    {
        List<Problem> remarks =
            [.. WhyUnavailable().Select(reason => new Problem(null, null, $"{reason}; planning without."))];
        Add(Usable(solver => solver.Threads > cores), $"more threads than the {cores} of --cores, and so no time");
        Add(
            Usable(solver => solver.Threads != Portfolio.Find(solver.Name)!.Threads),
            "other threads in the portfolio than in the model, whose count decides the cores");
        Add(
            [.. Portfolio.Solvers.Select(s => s.Name).Where(name => Solvers.All(s => s.Name != name))],
            "no recorded runs in the model, and so no time");
        return remarks;

        void Add(List<string> names, string what)
        {
            if (names.Count > 0)
            {
                remarks.Add(new Problem(null, null, $"{Listed(names)} {(names.Count == 1 ? "has" : "have")} {what}."));
            }
        }
    }
}
