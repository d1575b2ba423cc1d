using Selector.Foundation;
using Selector.Planning;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Evaluation.Foreign;

/// <summary>Another selector's schedule on one instance, which keeps the rules.</summary>
/// <param name="Schedule">Its slices, in order of their start.</param>
/// <param name="Features">When the features are computed; null if they are not.</param>
/// <param name="Use">Their steps.</param>
/// <param name="PresolvedAt">When the features solve the instance; infinite if they do not.</param>
internal sealed record LegalSchedule(Schedule Schedule, FeatureSlot? Features, FeatureUse Use, double PresolvedAt);

/// <summary>Makes schedules of a file's proposals, and refuses those that break a rule of cross-validation.</summary>
internal sealed class ScheduleRules(Scenario scenario, double timeout, EvaluationOptions options, string file)
{
    private const int MostCores = 1 << 16;

    private readonly Dictionary<string, Solver> _solvers = scenario.Solvers.ToDictionary(solver => solver.Name);
    private readonly Dictionary<string, FeatureStep> _steps = scenario.Steps.ToDictionary(step => step.Name);
    private readonly FeatureUse _nothing = new(scenario, [], []);

    /// <summary>The steps that a selector is taken to compute where its file does not say.</summary>
    public FeatureUse Usual => field ??= FeatureUse.Of(scenario, options.Training.Steps ?? scenario.DefaultSteps, null);

    // Times are often written with few digits.
    private double Rounding => 1e-9 * timeout;

    public LegalSchedule Of(Timetable line, int instance)
    {
        Require(line.Cores is > 0 and <= MostCores, line.Line, $"it has {line.Cores} cores.", "Give at least one.");
        FeatureUse use = line.Features is null ? _nothing : line.Steps is null ? Usual : UseOf(line.Steps, line.Line);
        FeatureSlot? slot = line.Features is { Seconds: double.NaN } open
            ? open with { Seconds = use.CostOf(instance) }
            : line.Features;

        // A real solve abandons its features, but by the published rules they take all that they need.
        Require(
            slot is null || options.AsRun is not null || slot.Seconds >= use.CostOf(instance) * (1 - 1e-6),
            line.Line,
            $"the features get {Words.Number(slot?.Seconds ?? 0)}, but they cost {Words.Number(use.CostOf(instance))}.",
            "Give them their recorded cost.");
        Slice[] slices = [.. line.Slices.OrderBy(slice => slice.Start)];
        CheckPlaces(slices, slot, line.Cores, line.Line);
        bool presolves = slot is not null && use.Within(slot.Seconds * (1 + 1e-6), instance).Presolved;
        double presolvedAt = presolves ? PresolvedAt(slot!, use, instance) : double.PositiveInfinity;
        return new LegalSchedule(new Schedule(slices), slot, use, presolvedAt);
    }

    /// <summary>As OASC's validator has it, a step that solves the instance does so at its own end.</summary>
    public LegalSchedule Of(Sequence sequence, int instance)
    {
        (List<Slice> slices, List<string> steps) = ([], []);
        (double now, double presolvedAt, FeatureSlot? slot) = (0, double.PositiveInfinity, null);
        foreach (Entry entry in sequence.Entries)
        {
            if (entry.Seconds is null && !_solvers.ContainsKey(entry.Name) && _steps.ContainsKey(entry.Name))
            {
                steps.Add(entry.Name);
                UseOf(steps, entry.Line);
                var step = new FeatureUse(scenario, [entry.Name], []);
                slot = new FeatureSlot(0, slot?.Start ?? now, (slot?.Seconds ?? 0) + step.CostOf(instance));
                now += step.CostOf(instance);
                presolvedAt = step.Presolves(instance) ? Math.Min(presolvedAt, now) : presolvedAt;
            }
            else
            {
                now = Append(slices, entry, now);
            }
        }

        return new LegalSchedule(new Schedule(slices), slot, UseOf(steps, sequence.Line), presolvedAt);
    }

    /// <param name="choices">The rows of one instance.</param>
    /// <param name="instance">That instance.</param>
    /// <param name="cores">The cores that a ranking fills.</param>
    /// <param name="needsFeatures">Whether the choices differ between instances.</param>
    public LegalSchedule Of(Choices choices, int instance, int cores, bool needsFeatures)
    {
        FeatureUse use = needsFeatures ? Usual : _nothing;
        FeatureSlot? slot = use.Steps.Count > 0 ? new FeatureSlot(0, 0, use.CostOf(instance)) : null;
        (List<Slice> slices, double now, int used) = ([], slot?.Seconds ?? 0, 0);
        foreach (Entry entry in choices.Entries)
        {
            int threads = SolverNamed(entry.Name, entry.Line).Threads;
            if (!choices.IsRanking)
            {
                now = Append(slices, entry, now);
            }
            else if (used + threads <= cores)
            {
                slices.Add(new Slice(entry.Name, [.. Enumerable.Range(used, threads)], now, Math.Max(timeout, now)));
                used += threads;
            }
        }

        double presolvedAt = use.Presolves(instance) ? PresolvedAt(slot!, use, instance) : double.PositiveInfinity;
        return new LegalSchedule(new Schedule(slices), slot, use, presolvedAt);
    }

    // By OASC's rules, the steps after the one that solves the instance are not charged.
    private double PresolvedAt(FeatureSlot slot, FeatureUse use, int instance) =>
        slot.Start + (options is { Resumes: false, AsRun: null } ? use.CostUntilPresolved(instance) : slot.Seconds);

    public Solver SolverNamed(string name, long line) => _solvers.GetValueOrDefault(name) ?? throw new InputException(
        file, line, $"{scenario.Name} has no solver {Words.Quote(name)}.", Spelling.Suggest(name, _solvers.Keys));

    public void Require(bool holds, long line, string cause, string remedy)
    {
        if (!holds)
        {
            throw new InputException(file, line, cause, remedy);
        }
    }

    private double Append(List<Slice> slices, Entry entry, double now)
    {
        Solver solver = SolverNamed(entry.Name, entry.Line);
        string name = Words.Quote(entry.Name);
        Require(solver.Threads == 1, entry.Line, $"{name} needs several cores.", "Give its slices in a trace.");
        Require(!(entry.Seconds < 0), entry.Line, $"{name} gets a negative time.", "Give it 0 or more.");
        slices.Add(new Slice(entry.Name, [0], now, entry.Seconds ?? timeout));
        return slices[^1].End;
    }

    private FeatureUse UseOf(IReadOnlyList<string> steps, long line)
    {
        foreach (string name in steps)
        {
            FeatureStep step = _steps.GetValueOrDefault(name) ?? throw new InputException(
                file, line, $"there is no feature step {Words.Quote(name)}.", Spelling.Suggest(name, _steps.Keys));
            string[] lacking = [.. step.Requires.Except(steps)];
            Require(lacking is [], line, $"step {Words.Quote(name)} needs {Words.List(lacking)}.", "Add that first.");
        }

        return new FeatureUse(scenario, steps, []);
    }

    private void CheckPlaces(Slice[] slices, FeatureSlot? features, int cores, long line)
    {
        const string OneAtATime = "A core runs one thing at a time, and a solver runs in one slice at a time.";
        Dictionary<string, Slice> lastOfSolver = [];
        Dictionary<int, Slice> lastOnCore = [];
        foreach (Slice slice in slices)
        {
            int threads = SolverNamed(slice.Solver, line).Threads;
            Require(
                slice.Cores.Count == threads && slice.Cores.Distinct().Count() == threads,
                line,
                $"{Words.Quote(slice.Solver)} needs {Words.Count(threads, "core")}, and gets {slice.Cores.Count}.",
                "Give it a different core for each thread.");
        }

        // Features that cost nothing, or that are judged without regard to time, take no core.
        bool takeCore = features is { Seconds: not 0 } && scenario.Objective == Objective.RunningTime;
        Slice[] all =
            takeCore ? [.. slices, new("the features", [features!.Core], features.Start, features.Seconds)] : slices;
        foreach (Slice slice in all.OrderBy(slice => slice.Start).ThenBy(slice => slice.Seconds))
        {
            string name = Words.Quote(slice.Solver);
            Require(slice is { Start: >= 0, Seconds: >= 0 }, line, $"{name} has a negative time.", "Give 0 or more.");
            Require(
                !(lastOfSolver.GetValueOrDefault(slice.Solver)?.End > slice.Start + Rounding),
                line,
                $"{name} runs twice at {Words.Number(slice.Start)}.",
                OneAtATime);
            lastOfSolver[slice.Solver] = slice;
            foreach (int core in slice.Cores)
            {
                Require(core >= 0 && core < cores, line, $"there is no core {core}.", $"Count from 0 to {cores - 1}.");
                if (lastOnCore.GetValueOrDefault(core) is { } other && other.End > slice.Start + Rounding)
                {
                    string both = $"{Words.Quote(other.Solver)} and {name}";
                    Require(false, line, $"{both} share core {core} at {Words.Number(slice.Start)}.", OneAtATime);
                }

                lastOnCore[core] = slice;
            }
        }
    }
}
