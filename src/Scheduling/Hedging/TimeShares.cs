namespace Selector.Scheduling.Hedging;

/// <summary>Moves time from solver to solver for as long as that clearly lowers the chance of a timeout.</summary>
internal sealed class TimeShares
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

    private readonly Outlook _outlook;
    private readonly Window _window;
    private readonly int[] _candidates;
    private readonly double[] _spent;
    private readonly double[] _kept;
    private readonly double[] _shares;

    private TimeShares(Outlook outlook, Window window)
    {
        (_outlook, _window, _candidates) = (outlook, window, [.. window.Fitting]);
        _spent = [.. Enumerable.Range(0, window.Solvers.Count).Select(outlook.SecondsOf)];
        (_kept, _shares) = (window.Kept(), new double[_spent.Length]);
    }

    /// <summary>Each solver's seconds in the window, starting from whole cores for <paramref name="chosen"/>.</summary>
    /// <remarks>The outlook is left as it was.</remarks>
    public static double[] Hedge(IReadOnlyList<int> chosen, Outlook outlook, Window window, float novelty)
    {
        double leastWorth = double.Lerp(LeastWorth, LeastWorthIfNovel, novelty);
        var shares = new TimeShares(outlook, window);
        foreach (int solver in chosen)
        {
            shares.Give(solver, window.Seconds);
        }

        for (int moves = 0; moves < MostMoves && shares.BestMove(leastWorth) is Move move; moves++)
        {
            shares.Give(move.From, -move.CoreSeconds / window.Threads(move.From));
            shares.Give(move.To, move.CoreSeconds / window.Threads(move.To));
        }

        foreach (int solver in shares._candidates)
        {
            outlook.Set(solver, shares._spent[solver]);
        }

        return shares._shares;
    }

    private void Give(int solver, double seconds)
    {
        double share = _shares[solver] + seconds;
        _shares[solver] = share < _window.Seconds * 1e-9 ? 0 : Math.Min(share, _window.Seconds);
        _outlook.Set(solver, Reach(solver, 0));
    }

    /// <summary>How far a solver gets if its share changes so. One that starts afresh has to catch up first.</summary>
    private double Reach(int solver, double change) =>
        Math.Max(_spent[solver], _kept[solver] + _shares[solver] + change);

    private Move? BestMove(double leastWorth)
    {
        Move? best = null;
        double size = _window.Seconds;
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
            double seconds = coreSeconds / _window.Threads(solver);
            if (_shares[solver] >= seconds)
            {
                double risk = _outlook.RiskWith(solver, Reach(solver, -seconds));
                best = risk < best.Risk ? (solver, risk) : best;
            }
        }

        return best.Solver;
    }

    private Move? BestMoveFrom(int from, double coreSeconds)
    {
        (double risk, double had) = (_outlook.Risk, _outlook.SecondsOf(from));
        _outlook.Set(from, Reach(from, -coreSeconds / _window.Threads(from)));
        Move? best = null;
        foreach (int to in _candidates)
        {
            double seconds = coreSeconds / _window.Threads(to);
            if (to != from && _shares[to] + seconds <= _window.Seconds)
            {
                double gain = 1 - (_outlook.RiskWith(to, Reach(to, seconds)) / risk);
                double worth = gain / Math.Sqrt(coreSeconds / _window.Seconds);
                best = worth > (best?.Worth ?? 0) ? new Move(from, to, coreSeconds, worth) : best;
            }
        }

        _outlook.Set(from, had);
        return best;
    }

    private readonly record struct Move(int From, int To, double CoreSeconds, double Worth);
}
