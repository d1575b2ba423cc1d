namespace Selector.Scheduling;

/// <summary>
/// The <see cref="Layout"/> for solvers that cannot be paused: each gets one slice for all its turns. This is list
/// scheduling in the agenda's order, except that a solver goes first if it still runs, or if it could otherwise not get
/// all of its time. A solver whose cores nobody waits for runs on.
/// </summary>
internal sealed class UnbrokenLayout(Agenda agenda, Window window)
{
    private readonly List<Slice> _slices = [];

    // For each of the window's cores, the moment from which it is free.
    private readonly Dictionary<int, double> _freeAt = window.Cores.ToDictionary(core => core, _ => window.Start);

    private readonly List<Turn> _waiting =
    [
        .. SpareTime.Totals(agenda.Turns.Where(turn => turn.Seconds > window.Instant))
            .IntersectBy(window.Fitting, turn => turn.Solver),
    ];

    public Schedule Arrange()
    {
        _waiting.FindAll(turn => CoresThatRun(turn.Solver) is not null).ForEach(Place);
        while (_waiting.Count > 0)
        {
            Place(Next());
        }

        foreach (int solver in agenda.Reserve.Concat(window.Candidates).Intersect(window.Fitting))
        {
            bool isUnused = !_slices.Exists(slice => slice.Solver == window.Solvers[solver].Name);
            if (isUnused && _freeAt.Values.Count(free => free == window.Start) >= window.Threads(solver))
            {
                Place(new Turn(solver, window.Seconds));
            }
        }

        return new Schedule([.. _slices.Select(RunningOn).OrderBy(slice => slice.Start)]);
    }

    private IReadOnlyList<int>? CoresThatRun(int solver) =>
        window.StillRunning(window.Solvers[solver].Name)?.Cores is { } cores
        && cores.All(core => _freeAt[core] == window.Start) ? cores : null;

    private Turn Next()
    {
        double[] free = [.. _freeAt.Values.Order()];
        Turn longest = _waiting.MaxBy(turn => turn.Seconds)!;
        double nextChance = Math.Min(free[0] + _waiting[0].Seconds, free.ElementAtOrDefault(1));
        return free.Length > 1 && nextChance + longest.Seconds > window.End * (1 + 1e-9) ? longest : _waiting[0];
    }

    private void Place(Turn turn)
    {
        _waiting.Remove(turn);
        IReadOnlyList<int> cores = CoresThatRun(turn.Solver)
            ?? [.. window.Cores.OrderBy(core => _freeAt[core]).Take(window.Threads(turn.Solver)).Order()];
        double start = cores.Max(core => _freeAt[core]);
        double end = Math.Min(start + turn.Seconds, window.End);
        if (end > start + window.Instant)
        {
            _slices.Add(new Slice(window.Solvers[turn.Solver].Name, cores, start, 0).EndingAt(end));
            cores.ToList().ForEach(core => _freeAt[core] = end);
        }
    }

    private Slice RunningOn(Slice slice) => slice.EndingAt(_slices
        .Where(later => later.Start > slice.Start && later.Cores.Any(slice.Cores.Contains))
        .Min(later => (double?)later.Start) ?? window.End);
}
