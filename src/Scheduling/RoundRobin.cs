using Selector.Scenarios;

namespace Selector.Scheduling;

/// <summary>The schedule for solvers about which nothing is known.</summary>
internal static class RoundRobin
{
    private const double FirstTurn = 0.1;

    /// <summary>
    /// Runs the solvers side by side from <see cref="Situation.Now"/> to the timeout. If there are too few cores they
    /// take turns, which double in length from a tenth of a second, and in the end all have had the same time.
    /// </summary>
    public static Schedule Plan(IReadOnlyList<Solver> solvers, Budget budget, Situation situation)
    {
        List<int> candidates = [];
        int threads = 0;
        for (int s = 0; s < solvers.Count; s++)
        {
            if (solvers[s].Threads <= budget.Cores && !situation.DroppedOut.Contains(solvers[s].Name))
            {
                candidates.Add(s);
                threads += solvers[s].Threads;
            }
        }

        var window = new Window(
            solvers, candidates, Window.FirstCores(budget.Cores), situation.Now, budget.Timeout, situation.Past);
        double share = window.Seconds * Math.Min(1, budget.Cores / (double)threads);
        List<Turn> turns = [];
        for (double given = 0; given < share;)
        {
            double seconds = Math.Min(Math.Max(given, FirstTurn), share - given);
            candidates.ForEach(solver => turns.Add(new Turn(solver, seconds)));
            given += seconds;
        }

        return Layout.Arrange(new Agenda(turns, candidates), window);
    }
}
