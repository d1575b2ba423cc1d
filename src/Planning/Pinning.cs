using Selector.Foundation;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning;

/// <summary>
/// Keeps the last cores for the solvers that the user wants run on every instance, as in CSHCpar, and leaves the rest
/// to a planner. A solver that drops out frees its cores. A <see cref="PlanOptions.Block"/> is a pin that begins late.
/// </summary>
internal sealed class Pinning
{
    /// <summary>
    /// When the clause-sharing block starts. In shorter solves, different solvers use the cores better.
    /// </summary>
    public const double SecondsBeforeBlock = 5;

    private readonly List<Slice> _pinned = [];
    private readonly Window _all;
    private readonly PlanOptions _options;

    /// <exception cref="InputException">A pinned solver is unknown or cannot run, or they do not fit.</exception>
    public Pinning(Window all, PlanOptions options)
    {
        Topology topology = options.NodeCores.Count > 0 ? new Topology(options.NodeCores) : Topology.OneMachine;
        _all = all with { Resumes = options.Resumes, Topology = topology, Footprint = options.Footprint };
        _options = options;
        List<Solver> pinned =
        [
            .. options.Pinned.Distinct().Select(name => Find(name, [.. all.Solvers, .. options.Untrained], options)),
            .. options.Spares,
        ];
        for (int i = pinned.Count - 1; i >= 0; i--)
        {
            Slice? slice = Place(pinned[i].Name, pinned[i].Threads, _pinned, lost: []);
            _pinned.Insert(0, slice ?? throw NoRoomFor(pinned[i], pinned, all.Cores.Count));
        }
    }

    /// <summary>The pinned solvers' slices, from start to end.</summary>
    public Schedule Pinned => new(_pinned);

    /// <summary>What is left to plan at the start.</summary>
    public Window Whole => field ??= Beside(_pinned, Situation.Start, busyCore: null);

    /// <summary>The rest of the pinned slices, and what <paramref name="fill"/> plans beside them.</summary>
    public Schedule Plan(Situation situation, int? busyCore, Func<Window, Schedule> fill)
    {
        List<Slice> pinned = Without(situation.LostCores);
        if (WithBlock(pinned, situation) is not { } withBlock)
        {
            return Plan(pinned, situation, busyCore, fill);
        }

        Schedule first = situation.Now < SecondsBeforeBlock
            ? Plan(pinned, situation, busyCore, fill).Until(SecondsBeforeBlock)
            : Schedule.Empty;
        Situation later =
            situation with { Now = Math.Max(situation.Now, SecondsBeforeBlock), Past = situation.Past.Then(first) };
        return first.Then(Plan(withBlock, later, busyCore, fill));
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

    private static InputException NoRoomFor(Solver solver, List<Solver> pinned, int cores)
    {
        int needed = pinned.Sum(each => each.Threads);
        string cause = needed > cores
            ? $"the pinned solvers need {needed} cores, more than {cores}."
            : $"the pinned solver \"{solver.Name}\" needs {solver.Threads} cores on one node, and none has them free.";
        return new InputException(cause, "Pin fewer, or allow more cores.").About("cores");
    }

    private Schedule Plan(List<Slice> pinned, Situation situation, int? busyCore, Func<Window, Schedule> fill)
    {
        if (situation.Now >= _all.End)
        {
            return Schedule.Empty;
        }

        pinned = pinned.FindAll(slice => !situation.DroppedOut.Contains(slice.Solver))
            .ConvertAll(slice => (slice with { Start = situation.Now }).EndingAt(slice.End));
        Window window = Beside(pinned, situation, busyCore);
        return new Schedule(pinned).With(window.Fitting.Count > 0 ? fill(window) : Schedule.Empty);
    }

    /// <summary>The pins once the block has begun, to which spares give way; null if it will not.</summary>
    private List<Slice>? WithBlock(List<Slice> pinned, Situation situation) =>
        _options.Block is { } block && _all.End >= 2 * SecondsBeforeBlock && !situation.DroppedOut.Contains(block.Name)
        && Place(block.Name, block.Threads, pinned.FindAll(slice => !IsSpare(slice)), situation.LostCores) is { } own
            ? [.. pinned.Where(slice => !slice.Cores.Intersect(own.Cores).Any()), own]
            : null;

    private bool IsSpare(Slice slice) => _options.Spares.Any(spare => spare.Name == slice.Solver);

    /// <summary>A slice on the last free cores of the last node that has enough; null if none has.</summary>
    private Slice? Place(string solver, int threads, List<Slice> taken, IReadOnlyList<int> lost)
    {
        List<int> free = [.. _all.Cores.Except(lost).Except(taken.SelectMany(slice => slice.Cores))];
        List<int>? node = _all.Topology.Group(free).FindLast(cores => cores.Count >= threads);
        return node is null ? null : new Slice(solver, node[^threads..], 0, _all.End);
    }

    /// <summary>Where nodes are lost, spares make room for the planned solvers, and the user's pins move.</summary>
    private List<Slice> Without(IReadOnlyList<int> lost)
    {
        if (lost.Count == 0)
        {
            return _pinned;
        }

        List<Slice> kept = _pinned.FindAll(slice => !lost.Contains(slice.Cores[0]));
        List<Slice> moved = _pinned.FindAll(slice => !kept.Contains(slice) && !IsSpare(slice));
        int wanted = Whole.Cores.Count + moved.Sum(slice => slice.Cores.Count);
        while (_all.Cores.Count - lost.Count - kept.Sum(slice => slice.Cores.Count) < wanted && kept.Exists(IsSpare))
        {
            kept.RemoveAt(kept.FindLastIndex(IsSpare));
        }

        moved.ForEach(
            slice => kept.AddRange(Place(slice.Solver, slice.Cores.Count, kept, lost) is { } own ? [own] : []));
        return kept;
    }

    /// <summary>The pinned slices count as tried and as holding memory, since they are sure to run.</summary>
    private Window Beside(List<Slice> pinned, Situation situation, int? busyCore) => _all with
    {
        Candidates =
        [
            .. _all.Candidates.Where(solver =>
                _all.Solvers[solver].Name is var name
                && !_options.Unavailable.Contains(name)
                && !situation.DroppedOut.Contains(name)
                && !pinned.Exists(slice => slice.Solver == name)),
        ],
        Cores =
        [
            .. _all.Cores.Where(core =>
                core != busyCore && !situation.LostCores.Contains(core)
                && !pinned.Exists(slice => slice.Cores.Contains(core))),
        ],
        Footprint = _all.Footprint is { } footprint
            ? footprint with { MostSolvers = Math.Max(1, footprint.MostSolvers - pinned.Count) }
            : null,
        Start = situation.Now,
        Past = situation.Past.With(new Schedule(pinned)),
    };
}
