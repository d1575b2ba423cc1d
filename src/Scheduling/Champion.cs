namespace Selector.Scheduling;

/// <summary>
/// The solver to beat. It starts the solve and on several cores keeps its core, so a solve that it wins takes no longer
/// than it does alone. It loses the core only where the instance is like the training ones and the plan gives it less
/// than a third of the window.
/// </summary>
/// <param name="Candidates">Places among the window's solvers. The first that can run is the champion.</param>
/// <param name="Cutoff">
/// The training cutoff, for a champion that is known from elsewhere to be strong in longer runs. Of the time past that
/// it gets a whole core, or 70% of the only core. Infinite for any other champion.
/// </param>
internal sealed record Champion(IReadOnlyList<int> Candidates, double Cutoff)
{
    private const double ShareOfTheOnlyCore = 0.7;
    private const double FairShare = 1.0 / 3;

    /// <summary>Whether selection has been seen not to beat it. It then keeps its core, even the only one.</summary>
    public bool IsUnbeaten { get; init; }

    /// <summary>Whether the champion is unbeaten and needs all cores, so that there is nothing to plan.</summary>
    public bool Fills(Window window) => IsUnbeaten && In(window) is int champion && IsAlone(champion, window);

    /// <summary>
    /// The agenda in which the champion has the time that it is due. The other solvers' turns are shortened in
    /// proportion.
    /// </summary>
    /// <param name="agenda">What the method wants.</param>
    /// <param name="window">The cores and the time.</param>
    /// <param name="isFamiliar">Whether the instance is known to be like the training ones.</param>
    public Agenda Favour(Agenda agenda, Window window, Func<bool> isFamiliar)
    {
        if (In(window) is not int champion)
        {
            return agenda;
        }

        bool isAlone = IsAlone(champion, window);
        double due = IsUnbeaten
            ? window.Seconds
            : (window.End - Math.Max(window.Start, Cutoff)) * (isAlone ? ShareOfTheOnlyCore : 1);
        if (agenda.Turns.Count > 0)
        {
            bool keepsCore = !isAlone && (SecondsOf(champion, agenda) >= FairShare * window.Seconds || !isFamiliar());
            return Give(champion, keepsCore ? window.Seconds : due, agenda, window);
        }

        // A ranking gives whole cores, so any candidate that has one will do.
        List<Turn> turns = WholeCores(agenda.Reserve, window);
        return due > 0 && !turns.Exists(turn => Candidates.Contains(turn.Solver))
            ? Give(champion, due, agenda with { Turns = turns }, window)
            : agenda;
    }

    /// <summary>
    /// Whether the champion runs throughout the presolving. Where it would take all cores, only one with a finite
    /// cutoff does: any other leaves the fitted presolving schedule as it is.
    /// </summary>
    public bool Leads(Window whole) =>
        In(whole) is int champion && (double.IsFinite(Cutoff) || !IsAlone(champion, whole));

    /// <summary>
    /// The agenda in which the champion runs throughout, as it should while nothing is known of the instance.
    /// </summary>
    public Agenda Lead(Agenda agenda, Window window) =>
        In(window) is int champion ? Give(champion, window.Seconds, agenda, window) : agenda;

    private static bool IsAlone(int solver, Window window) => window.Cores.Count == window.Threads(solver);

    private static double SecondsOf(int solver, Agenda agenda) =>
        agenda.Turns.Sum(turn => turn.Solver == solver ? turn.Seconds : 0);

    private static Agenda Give(int solver, double due, Agenda agenda, Window window)
    {
        double missing = due - SecondsOf(solver, agenda);
        double others =
            agenda.Turns.Sum(turn => turn.Solver == solver ? 0 : turn.Seconds * window.Threads(turn.Solver));
        if (!(missing > 0 && others > 0))
        {
            return agenda;
        }

        double scale = Math.Max(0, 1 - (missing * window.Threads(solver) / others));
        IEnumerable<Turn> shortened =
            agenda.Turns.Select(turn => turn.Solver == solver ? turn : turn with { Seconds = scale * turn.Seconds });
        return new Agenda([.. shortened, new Turn(solver, missing)], agenda.Reserve);
    }

    /// <summary>The turns that a ranking stands for.</summary>
    private static List<Turn> WholeCores(IEnumerable<int> ranking, Window window)
    {
        (List<Turn> turns, int free) = ([], window.Cores.Count);
        foreach (int solver in ranking.Intersect(window.Fitting).Where(solver => window.Threads(solver) <= free))
        {
            turns.Add(new Turn(solver, window.Seconds));
            free -= window.Threads(solver);
        }

        return turns;
    }

    private int? In(Window window) =>
        Candidates.Where(window.Fitting.Contains).Cast<int?>().FirstOrDefault();
}
