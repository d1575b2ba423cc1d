namespace Selector.Scheduling;

/// <summary>
/// Plans an optimisation in which solvers hand their solutions on. The best solvers keep all cores but one. On that one
/// the next best take short turns, each followed by a search in the neighbourhood of the best solution so far.
/// </summary>
/// <remarks>
/// A solver finds most of what it will find early, so several short runs beat one long one. Past the recorded cutoff
/// that no longer holds, and a proof needs one long run: then only the best of them goes on, in rounds that double.
/// </remarks>
/// <param name="Improver">The place among the window's solvers of the one that searches neighbourhoods.</param>
/// <param name="Champions">
/// The solvers that are known to be strong at proofs, by code base. The first of each that can run is ranked first.
/// </param>
/// <param name="Cutoff">The training cutoff, past which the recorded runs say nothing.</param>
internal sealed record Cooperation(int Improver, IReadOnlyList<int[]> Champions, double Cutoff)
{
    private const int MostHelpers = 2;
    private const double ImproversShare = 0.6;

    // The improver's share past the cutoff, or on a single core, which it shares with the best solver.
    private const double ImproversSmallShare = 0.2;

    /// <param name="window">The cores and the time.</param>
    /// <param name="rank">Gives the solvers that best fill a window's cores, beside those in its past.</param>
    public Agenda Plan(Window window, Func<Window, IEnumerable<int>> rank)
    {
        int[] sure = [.. Champions.SelectMany(builds => builds.Intersect(window.Fitting).Take(1))];
        Window rest = window with
        {
            Candidates = [.. window.Fitting.Except([.. sure, Improver])],
            Cores = Window.Indexes(window.Cores.Count + MostHelpers),
            Topology = Topology.OneMachine,
            Past = window.Past.With(new Schedule([.. sure.Append(Improver).Select(Throughout)])),
        };
        List<int> ranking = [.. sure.Union(rest.Candidates.Count > 0 ? rank(rest).Intersect(rest.Candidates) : [])];
        if (!window.Fitting.Contains(Improver) || ranking.Count < window.Cores.Count || !window.Resumes)
        {
            return Agenda.Ranked([.. ranking, Improver]);
        }

        int leaders = window.Cores.Count - 1;
        IEnumerable<Turn> shared = SharedCore([.. ranking.Skip(leaders).Take(MostHelpers)], window.End, leaders > 0);
        return new Agenda(
            [.. ranking[..leaders].Select(solver => new Turn(solver, window.Seconds)), .. After(window.Start, shared)],
            ranking);

        Slice Throughout(int own) => new Slice(window.Solvers[own].Name, [], window.Start, 0).EndingAt(window.End);
    }

    private static IEnumerable<Turn> After(double start, IEnumerable<Turn> turns)
    {
        foreach (Turn turn in turns)
        {
            if (turn.Seconds > start)
            {
                yield return turn with { Seconds = turn.Seconds - Math.Max(0, start) };
            }

            start -= turn.Seconds;
        }
    }

    /// <summary>The turns from the start of solving. The k-th helper's time is in proportion to 1 / k.</summary>
    private IEnumerable<Turn> SharedCore(List<int> helpers, double end, bool hasLeader)
    {
        for (double from = 0, to = Math.Min(Cutoff, end); from < end; (from, to) = (to, Math.Min(2 * to, end)))
        {
            (int count, double share) =
                from == 0 && hasLeader ? (helpers.Count, ImproversShare) : (1, ImproversSmallShare);
            double harmonic = Enumerable.Range(1, count).Sum(k => 1.0 / k);
            for (int k = 1; k <= count; k++)
            {
                yield return new Turn(helpers[k - 1], (1 - share) * (to - from) / (k * harmonic));
                yield return new Turn(Improver, share * (to - from) / count);
            }
        }
    }
}
