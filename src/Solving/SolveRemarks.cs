using Selector.Foundation;
using Selector.Planning;
using Selector.Runner;
using Selector.Runner.Clusters;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>What the user should know before a solve begins, and not after a long instance has been read.</summary>
internal static class SolveRemarks
{
    /// <exception cref="InputException">The pins do not fit, or the solvers cannot be sent to the nodes.</exception>
    public static void Make(SolveRequest request, PortfolioLineup lineup, Action<SolveEvent> report)
    {
        List<Problem> warnings = [];

        // A general model lists all that might be there, so what is missing is no fault of the user's.
        if (lineup.Model?.IsGeneral == true)
        {
            Note([.. lineup.Absent], "not installed; planning without.");
            IEnumerable<Solver> idle = lineup.SpareCores > 0 ? [] : lineup.Options.Untrained;
            Note(
                [.. idle.Where(own => own != lineup.Sharing).Select(own => own.Name).Except(request.Pinned)],
                "installed, but not known to the model. Pin a solver to have it run.");
        }
        else
        {
            warnings.AddRange(lineup.WhyAbsent().Select(why => new Problem(null, null, $"{why}; planning without.")));
            Add(
                Installed(solver => solver.Threads > lineup.Widest),
                $"more threads than the {Words.Count(lineup.Widest, "core")}, and so no time");
            Add(
                Installed(solver => solver.Threads != lineup.Portfolio.Find(solver.Name)!.Threads),
                "other threads in the portfolio than in the model, whose count decides the cores");
            Add(
                [
                    .. lineup.Portfolio.Solvers.Select(solver => solver.Name)
                        .Except([.. lineup.Solvers.Select(solver => solver.Name), .. request.Pinned]),
                ],
                "no recorded runs in the model, and so no time");
        }

        warnings.AddRange(Machine.Shortcomings);
        if (request.Nodes is null && request.Cores > Machine.Cores)
        {
            Warn($"only {Machine.Cores} of the {request.Cores} cores may be used here; solvers share them.");
        }

        if (lineup is { Model.Objective: not Objective.RunningTime, Portfolio.Optimises: false })
        {
            Warn("the model chooses by quality, but solve cannot compare solutions: the first solver to finish wins.");
        }

        warnings.ForEach(warning => report(new SolveEvent.Warned(warning)));
        if (request.Nodes is not null)
        {
            SlurmNodes.RequireSendable(lineup.Portfolio.Kind, lineup.Portfolio);
        }

        if (request.Pinned.Count > 0)
        {
            _ = new Pinning(Window.Of(lineup.Solvers, new Budget(request.Cores, request.Timeout)), lineup.Options);
        }

        void Warn(string cause) => warnings.Add(new Problem(null, null, cause));

        void Add(List<string> names, string what)
        {
            if (names.Count > 0)
            {
                Warn($"{Listed(names)} {(names.Count == 1 ? "has" : "have")} {what}.");
            }
        }

        void Note(List<string> names, string what)
        {
            if (names.Count > 0)
            {
                report(new SolveEvent.Noted($"{Listed(names)} {(names.Count == 1 ? "is" : "are")} {what}"));
            }
        }

        List<string> Installed(Func<Solver, bool> condition) =>
            [.. lineup.Solvers.Where(s => !lineup.Absent.Contains(s.Name) && condition(s)).Select(s => s.Name)];
    }

    public static string Listed(IReadOnlyList<string> names)
    {
        const int MostListed = 8;
        string rest = names.Count > MostListed ? $" and {names.Count - MostListed} more" : "";
        return string.Join(", ", names.Take(MostListed)) + rest;
    }
}
