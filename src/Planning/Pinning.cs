using Selector.Foundation;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning;

/// <summary>
/// Keeps the last cores for the solvers that the user wants run on every instance, as in CSHCpar, and leaves the rest
/// to a planner. A solver that drops out frees its cores.
/// </summary>
/// <remarks>Every solve starts here. LINQ over numbers is not compiled ahead of time, so it is done without.</remarks>
internal sealed class Pinning
{
    private readonly List<Slice> _pinned = [];
    private readonly Window _all;
    private readonly IReadOnlyCollection<string> _unavailable;

    /// <exception cref="InputException">A pinned solver is unknown or cannot run, or they do not fit.</exception>
    public Pinning(Window all, PlanOptions options)
    {
        (_all, _unavailable) = (all with { Resumes = options.Resumes }, options.Unavailable);
        List<Solver> pinned = [.. options.Pinned.Distinct().Select(name => Find(name, all.Solvers, options))];
        int core = all.Cores.Count;
        pinned.ForEach(solver => core -= solver.Threads);
        if (core < 0)
        {
            throw new InputException(
                $"the pinned solvers need {all.Cores.Count - core} cores, more than {all.Cores.Count}.",
                "Pin fewer, or allow more cores.").About("cores");
        }

        foreach (Solver solver in pinned)
        {
            _pinned.Add(new Slice(solver.Name, Window.FirstCores(core + solver.Threads)[core..], 0, all.End));
            core += solver.Threads;
        }
    }

    /// <summary>The pinned solvers' slices, from start to end.</summary>
    public Schedule Pinned => new(_pinned);

    /// <summary>What is left to plan at the start.</summary>
    public Window Whole => field ??= Beside(_pinned, Situation.Start, busyCore: null);

    /// <summary>The rest of the pinned slices, and what <paramref name="fill"/> plans beside them.</summary>
    public Schedule Plan(Situation situation, int? busyCore, Func<Window, Schedule> fill)
    {
        if (situation.Now >= _all.End)
        {
            return Schedule.Empty;
        }

        List<Slice> pinned = _pinned.FindAll(slice => !situation.DroppedOut.Contains(slice.Solver))
            .ConvertAll(slice => (slice with { Start = situation.Now }).EndingAt(slice.End));
        Window window = Beside(pinned, situation, busyCore);
        return new Schedule(pinned).With(window.Fitting.Count > 0 ? fill(window) : Schedule.Empty);
    }

    private static Solver Find(string name, IReadOnlyList<Solver> solvers, PlanOptions options)
    {
        if (options.Unavailable.Contains(name))
        {
            throw new InputException(
                $"the pinned solver \"{name}\" cannot be run here.",
                "Install it, or unpin it.");
        }

        return solvers.FirstOrDefault(solver => solver.Name == name)
            ?? throw new InputException(
                $"there is no solver \"{name}\" to pin.",
                Spelling.Suggest(name, [.. solvers.Select(s => s.Name)]));
    }

    /// <summary>The pinned slices count as tried, since they are sure to run.</summary>
    private Window Beside(List<Slice> pinned, Situation situation, int? busyCore) => _all with
    {
        Candidates = new List<int>(_all.Candidates).FindAll(solver =>
            _all.Solvers[solver].Name is var name
            && !_unavailable.Contains(name)
            && !situation.DroppedOut.Contains(name)
            && !pinned.Exists(slice => slice.Solver == name)),
        Cores = new List<int>(_all.Cores).FindAll(core =>
            core != busyCore && !pinned.Exists(slice => slice.Cores.Contains(core))),
        Start = situation.Now,
        Past = situation.Past.With(new Schedule(pinned)),
    };
}
