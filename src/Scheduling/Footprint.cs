namespace Selector.Scheduling;

/// <summary>
/// What it costs a solver to start on a large instance: it first parses the file, and then holds memory even while it
/// is paused. So few solvers start, and none for a moment only.
/// </summary>
/// <param name="LeastSeconds">The time that a solver gets before it is first paused.</param>
/// <param name="MostSolvers">How many solvers the memory holds.</param>
internal sealed record Footprint(double LeastSeconds, int MostSolvers)
{
    // The time and the memory that Kissat and CaDiCaL need for each literal.
    private const double SecondsToParse = 0.15e-6;
    private const double BytesHeld = 50;

    // What the paused solvers may hold together, however much memory there is.
    private const double MostPausedBytes = 512 << 20;

    // A first slice is at least this many times as long as the parsing.
    private const double SliceFactor = 10;

    // Below so many literals, the cost of a start is not heeded.
    private const long LeastSize = 100_000;

    /// <summary>The solver that makes the first try, and so has already started; null for none.</summary>
    public string? First { get; init; }

    /// <param name="size">The instance's literals or coefficients.</param>
    /// <param name="cores">The cores of the solve.</param>
    /// <param name="memoryBytes">What all solvers together may hold.</param>
    public static Footprint? Of(long size, int cores, Func<long> memoryBytes)
    {
        if (size < LeastSize)
        {
            return null;
        }

        double solvers = Math.Min(memoryBytes() / (BytesHeld * size), cores + (MostPausedBytes / (BytesHeld * size)));
        return new(SliceFactor * SecondsToParse * size, (int)Math.Clamp(solvers, 1, int.MaxValue));
    }

    /// <summary>
    /// The agenda without the turns that are too short, and the window with only the solvers that may run.
    /// </summary>
    public (Agenda Agenda, Window Window) Fit(Agenda agenda, Window window)
    {
        double[] spent = window.Spent();
        List<int> started = [.. window.Fitting.Where(s => spent[s] > 0 || window.Solvers[s].Name == First)];
        List<Turn> turns =
            [.. started.Where(s => spent[s] < LeastSeconds).Select(s => new Turn(s, LeastSeconds - spent[s]))];
        double taken = turns.Sum(turn => Math.Min(turn.Seconds, window.Seconds) * window.Threads(turn.Solver));
        double scale = Math.Max(0, 1 - (taken / (window.Seconds * window.Cores.Count)));

        // Time that a solver gets early, to reach LeastSeconds, is taken off its later turns.
        double[] ahead = new double[spent.Length];
        foreach ((int solver, double seconds) in agenda.Turns)
        {
            bool isNew = !started.Contains(solver) && !turns.Exists(turn => turn.Solver == solver);
            if (!isNew || scale * agenda.Turns.Sum(turn => turn.Solver == solver ? turn.Seconds : 0) >= LeastSeconds)
            {
                double given = Math.Max(isNew ? LeastSeconds : 0, (scale * seconds) - ahead[solver]);
                ahead[solver] += given - (scale * seconds);
                turns.Add(new Turn(solver, given));
            }
        }

        IEnumerable<int> rest = window.Seconds >= LeastSeconds
            ? agenda.Reserve.Union(started)
            : started.Union(agenda.Reserve);
        IEnumerable<int> busy = agenda.Turns.Count > 0 ? agenda.Reserve.Intersect(turns.Select(t => t.Solver)) : [];
        List<int> reserve = [.. busy.Union(rest)];
        IEnumerable<int> allowed = started.Union(turns.Select(turn => turn.Solver))
            .Union(reserve)
            .Union(window.Candidates)
            .Intersect(window.Fitting)
            .Take(Math.Max(MostSolvers, started.Count));
        return (new Agenda(turns, reserve), window with { Candidates = [.. allowed], Footprint = null });
    }
}
