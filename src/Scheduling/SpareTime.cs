namespace Selector.Scheduling;

/// <summary>Hands out the time that an agenda leaves over. No solver gets more than the whole window.</summary>
internal static class SpareTime
{
    /// <summary>Lengthens each solver's time by the same factor, as 3S does.</summary>
    public static List<Turn> InProportion(IReadOnlyList<Turn> turns, Window window) =>
        Share(turns, window, seconds => seconds);

    /// <summary>Lengthens each solver's time by the same number of seconds, as aspeed does.</summary>
    public static List<Turn> Evenly(IReadOnlyList<Turn> turns, Window window) => Share(turns, window, _ => 1);

    /// <summary>One turn for each solver, with all its time.</summary>
    public static Turn[] Totals(IEnumerable<Turn> turns) =>
        [.. turns.GroupBy(turn => turn.Solver, (solver, own) => new Turn(solver, own.Sum(turn => turn.Seconds)))];

    // The spare time comes in further turns, so that it does not delay the ones that are known to solve instances.
    private static List<Turn> Share(IReadOnlyList<Turn> turns, Window window, Func<double, double> claimOf)
    {
        Turn[] totals = Totals(turns);
        double spare = (window.Seconds * window.Cores.Count) - totals.Sum(t => t.Seconds * window.Threads(t.Solver));
        double claims = totals.Sum(t => claimOf(t.Seconds) * window.Threads(t.Solver));
        Dictionary<int, double> extra = [];
        foreach ((int solver, double seconds) in totals.OrderBy(t => (window.Seconds - t.Seconds) / claimOf(t.Seconds)))
        {
            extra[solver] = Math.Max(0, Math.Min(window.Seconds - seconds, spare * claimOf(seconds) / claims));
            spare -= extra[solver] * window.Threads(solver);
            claims -= claimOf(seconds) * window.Threads(solver);
        }

        return [.. turns, .. totals.Select(t => new Turn(t.Solver, extra[t.Solver]))];
    }
}
