namespace Selector.Scheduling.Hedging;

/// <summary>
/// Cuts the solvers' times into turns, and orders these by the chance of an answer that they add a second.
/// </summary>
internal static class QuickestFirst
{
    // A turn at least multiplies its solver's time by this, which keeps the number of pauses small.
    private const double Growth = 4;

    // The shortest turn, as a share of the cutoff or the window: 10^−2.5. With a round number, turns would end just
    // where recorded runs do, and rounding would decide whether these finish.
    private const double ShortestTurn = 0.0031622777;

    /// <summary>
    /// The turns that add up to <paramref name="shares"/>. It applies them to <paramref name="timeoutRisk"/>.
    /// </summary>
    public static List<Turn> Order(double[] shares, TimeoutRisk timeoutRisk, Window window, double cutoff)
    {
        double shortest = ShortestTurn * Math.Min(cutoff, window.End);
        double[] goals = [.. Enumerable.Range(0, shares.Length).Select(s => timeoutRisk.SecondsOf(s) + shares[s])];
        List<int> waiting = [.. window.Fitting.Where(solver => shares[solver] > 0)];
        List<Turn> turns = [];
        while (waiting.Count > 0)
        {
            (double Rate, int Solver, double Until) best = (double.MinValue, waiting[0], goals[waiting[0]]);
            foreach (int solver in waiting)
            {
                double had = timeoutRisk.SecondsOf(solver);
                for (double until = had; until < goals[solver];)
                {
                    until = Math.Max(until * Growth, shortest);
                    until = until * Math.Sqrt(Growth) < goals[solver] ? until : goals[solver];
                    double rate =
                        (timeoutRisk.Risk - timeoutRisk.RiskWith(solver, until)) / ((until - had) * window.Threads(
                            solver));
                    best = rate > best.Rate ? (rate, solver, until) : best;
                }
            }

            turns.Add(new Turn(best.Solver, best.Until - timeoutRisk.SecondsOf(best.Solver)));
            timeoutRisk.Set(best.Solver, best.Until);
            if (best.Until >= goals[best.Solver])
            {
                waiting.Remove(best.Solver);
            }
        }

        return turns;
    }

    /// <summary>
    /// One turn for each solver, where none can be paused. By Smith's rule the next is the one with the most chance of
    /// an answer for each second that it is expected to run, which is less than its share if it tends to end early.
    /// </summary>
    public static List<Turn> OrderUnbroken(double[] shares, TimeoutRisk timeoutRisk, Window window)
    {
        const int Points = 8;
        double[] kept = window.Kept();
        List<int> waiting = [.. window.Fitting.Where(solver => shares[solver] > 0)];
        List<Turn> turns = [];
        while (waiting.Count > 0)
        {
            int next = waiting.MaxBy(solver => (timeoutRisk.Risk - RiskAfter(solver, 1)) / ExpectedSeconds(solver));
            turns.Add(new Turn(next, shares[next]));
            timeoutRisk.Set(next, Math.Max(timeoutRisk.SecondsOf(next), kept[next] + shares[next]));
            waiting.Remove(next);
        }

        return turns;

        double RiskAfter(int solver, double part) =>
            timeoutRisk.RiskWith(
                solver, Math.Max(timeoutRisk.SecondsOf(solver), kept[solver] + (part * shares[solver])));

        // The integral of the risk over the turn, by the midpoint rule.
        double ExpectedSeconds(int solver) => shares[solver] * window.Threads(solver)
            * Enumerable.Range(0, Points).Average(point => RiskAfter(solver, (point + 0.5) / Points));
    }
}
