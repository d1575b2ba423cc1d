namespace Selector.Scheduling.Hedging;

/// <summary>
/// Cuts the solvers' times into turns, and orders these by the chance of an answer that they add a second.
/// </summary>
internal static class QuickestFirst
{
    // A turn at least multiplies its solver's time by this, which keeps the number of pauses small.
    private const double Growth = 4;

    // The shortest turn, as a share of the cutoff or the window.
    private const double ShortestTurn = 0.003;

    /// <summary>
    /// The turns that add up to <paramref name="shares"/>. The outlook is left as it is after the last one.
    /// </summary>
    public static List<Turn> Order(double[] shares, Outlook outlook, Window window, double cutoff)
    {
        double shortest = ShortestTurn * Math.Min(cutoff, window.End);
        double[] goals = [.. Enumerable.Range(0, shares.Length).Select(s => outlook.SecondsOf(s) + shares[s])];
        List<int> waiting = [.. window.Fitting.Where(solver => shares[solver] > 0)];
        List<Turn> turns = [];
        while (waiting.Count > 0)
        {
            (double Rate, int Solver, double Until) best = (double.MinValue, waiting[0], goals[waiting[0]]);
            foreach (int solver in waiting)
            {
                double had = outlook.SecondsOf(solver);
                for (double until = had; until < goals[solver];)
                {
                    until = Math.Max(until * Growth, shortest);
                    until = until * Math.Sqrt(Growth) < goals[solver] ? until : goals[solver];
                    double rate =
                        (outlook.Risk - outlook.RiskWith(solver, until)) / ((until - had) * window.Threads(solver));
                    best = rate > best.Rate ? (rate, solver, until) : best;
                }
            }

            turns.Add(new Turn(best.Solver, best.Until - outlook.SecondsOf(best.Solver)));
            outlook.Set(best.Solver, best.Until);
            if (best.Until >= goals[best.Solver])
            {
                waiting.Remove(best.Solver);
            }
        }

        return turns;
    }
}
