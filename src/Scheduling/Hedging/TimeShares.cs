namespace Selector.Scheduling.Hedging;

/// <summary>Moves time from solver to solver for as long as that clearly lowers the chance of a timeout.</summary>
internal sealed class TimeShares(TimeoutRisk timeoutRisk, Window window)
{
    // worth = (Δrisk / risk) / sqrt(moved / window). The root lets a short slice in for a small gain, yet asks more of
    // it for each second than of a long one, as small gains are the likeliest to be noise in the neighbourhood. The
    // broad sample of a novel instance has less of that noise.
    private const double LeastWorth = 0.05;
    private const double LeastWorthIfNovel = 0.02;
    private const int MostMoves = 40;

    // The sizes of a move: the whole window, and then each this many times smaller than the one before.
    private const double SizeRatio = 2.5;
    private const int Sizes = 7;

    private readonly int[] _candidates = [.. window.Fitting];
    private readonly double[] _spent = [.. Enumerable.Range(0, window.Solvers.Count).Select(timeoutRisk.SecondsOf)];
    private readonly double[] _kept = window.Kept();
    private readonly double[] _floors = new double[window.Solvers.Count];
    private readonly double[] _shares = new double[window.Solvers.Count];

    /// <summary>Each solver's seconds, starting from the floors and the rest for <paramref name="chosen"/>.</summary>
    /// <remarks>The solvers' times in the <see cref="TimeoutRisk"/> are restored before it returns.</remarks>
    public double[] Hedge(IReadOnlyList<int> chosen, HedgeOptions hedging)
    {
        double leastWorth = double.Lerp(LeastWorth, LeastWorthIfNovel, hedging.Novelty);
        Begin(chosen, hedging.Floors ?? _floors);
        for (int moves = 0; moves < MostMoves && BestMove(leastWorth) is Move move; moves++)
        {
            Give(move.From, -move.CoreSeconds / window.Threads(move.From));
            Give(move.To, move.CoreSeconds / window.Threads(move.To));
        }

        foreach (int solver in _candidates)
        {
            timeoutRisk.Set(solver, _spent[solver]);
        }

        return _shares;
    }

    private void Begin(IReadOnlyList<int> chosen, IReadOnlyList<double> floors)
    {
        double free = chosen.Sum(window.Threads) * window.Seconds;
        double asked = _candidates.Sum(solver => floors[solver] * window.Threads(solver)) * window.Seconds;
        double scale = asked > free ? free / asked : 1;
        foreach (int solver in _candidates.Where(solver => floors[solver] > 0))
        {
            Give(solver, scale * floors[solver] * window.Seconds);
            _floors[solver] = _shares[solver];
            free -= _shares[solver] * window.Threads(solver);
        }

        foreach (int solver in chosen)
        {
            double seconds = Math.Clamp(free / window.Threads(solver), 0, window.Seconds - _shares[solver]);
            Give(solver, seconds);
            free -= seconds * window.Threads(solver);
        }
    }

    private void Give(int solver, double seconds)
    {
        double share = _shares[solver] + seconds;
        _shares[solver] = share < window.Seconds * 1e-9 ? 0 : Math.Min(share, window.Seconds);
        timeoutRisk.Set(solver, Reach(solver, 0));
    }

    /// <summary>
    /// A solver's progress in seconds if its share changes by this much. One that restarts gains nothing until it
    /// passes its earlier time.
    /// </summary>
    private double Reach(int solver, double change) =>
        Math.Max(_spent[solver], _kept[solver] + _shares[solver] + change);

    private Move? BestMove(double leastWorth)
    {
        Move? best = null;
        double size = window.Seconds;
        for (int i = 0; i < Sizes; i++, size /= SizeRatio)
        {
            if (
                CheapestDonor(size) is int from
                && BestMoveFrom(from, size) is Move move
                && move.Worth > (best?.Worth ?? leastWorth))
            {
                best = move;
            }
        }

        return best;
    }

    private int? CheapestDonor(double coreSeconds)
    {
        (int? Solver, double Risk) best = (null, double.MaxValue);
        foreach (int solver in _candidates)
        {
            double seconds = coreSeconds / window.Threads(solver);
            if (_shares[solver] - _floors[solver] >= seconds)
            {
                double risk = timeoutRisk.RiskWith(solver, Reach(solver, -seconds));
                best = risk < best.Risk ? (solver, risk) : best;
            }
        }

        return best.Solver;
    }

    private Move? BestMoveFrom(int from, double coreSeconds)
    {
        (double risk, double had) = (timeoutRisk.Risk, timeoutRisk.SecondsOf(from));
        timeoutRisk.Set(from, Reach(from, -coreSeconds / window.Threads(from)));
        Move? best = null;
        foreach (int to in _candidates)
        {
            double seconds = coreSeconds / window.Threads(to);
            if (to != from && _shares[to] + seconds <= window.Seconds)
            {
                double gain = 1 - (timeoutRisk.RiskWith(to, Reach(to, seconds)) / risk);
                double worth = gain / Math.Sqrt(coreSeconds / window.Seconds);
                best = worth > (best?.Worth ?? 0) ? new Move(from, to, coreSeconds, worth) : best;
            }
        }

        timeoutRisk.Set(from, had);
        return best;
    }

    private readonly record struct Move(int From, int To, double CoreSeconds, double Worth);
}
