using Selector.Foundation;
using Selector.Planning.Policy;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Evaluation.Foreign;

/// <summary>Scores other selectors' schedules by the rules that Selector's own methods are scored by.</summary>
/// <param name="scenario">The runs.</param>
/// <param name="scorer">Turns a simulated solve into an outcome.</param>
/// <param name="options">The rules.</param>
/// <param name="tested">The instances that a file may name.</param>
/// <param name="counted">Those that it must name.</param>
/// <param name="foldOf">Each instance's fold.</param>
internal sealed class ScheduleScorer(
    Scenario scenario, SimulationScorer scorer, EvaluationOptions options, int[] tested, int[] counted, int[] foldOf)
{
    private Dictionary<string, int> Instances =>
        field ??= tested.ToDictionary(instance => scenario.Instances[instance]);

    private Dictionary<string, int> Solvers =>
        field ??= scenario.Solvers.Index().ToDictionary(solver => solver.Item.Name, solver => solver.Index);

    /// <exception cref="InputException">A schedule is illegal, or an instance has none.</exception>
    public IEnumerable<MethodResult> Score(GivenSchedules given)
    {
        var rules = new ScheduleRules(scenario, scorer.Timeout, options, given.File);
        return given.Proposals[0] switch
        {
            Timetable when given.Proposals.TrueForAll(each => each is Timetable) => OfTrace(given, rules),
            Choices => OfTable(given, rules),
            _ when given.Proposals.Find(each => each is Timetable) is { } line => throw new InputException(
                given.File, line.Line, "it mixes lines of a trace with OASC's form.", "Keep to one of them."),
            _ => [Result(given, given.Name, 1, given.Proposals, (each, i) => rules.Of((Sequence)each, i))],
        };
    }

    /// <summary>The lines that fit, or all of them if none does.</summary>
    private static Timetable[] Narrowed(Timetable[] lines, Func<Timetable, bool> fits) =>
        lines.Any(fits) ? [.. lines.Where(fits)] : lines;

    private IEnumerable<MethodResult> OfTrace(GivenSchedules given, ScheduleRules rules)
    {
        Timetable[] lines = Narrowed([.. given.Proposals.Cast<Timetable>()], line => line.Scenario == scenario.Name);
        lines = Narrowed(lines, line => line.Method == given.Name);
        lines = Narrowed(lines, line => line.Seed == options.Training.Seed);
        lines = Narrowed(lines, line => line.Seed == lines[0].Seed);
        lines = Narrowed(lines, line => options.Cores.Contains(line.Cores));
        bool hasSeveral = lines.Any(line => line.Method != lines[0].Method);
        if (Array.Find(lines, line => Instances.TryGetValue(line.Instance, out int i) && line.Fold != null
            && line.Fold != foldOf[i]) is { } stray)
        {
            const string Cause = "its folds are not those of this evaluation, so the methods were trained on others.";
            options.Warn?.Invoke(new Problem(given.File, stray.Line, Cause, "Evaluate on the same folds."));
        }

        return lines.GroupBy(line => (line.Method, line.Cores)).Select(own => Result(
            given,
            hasSeveral ? $"{given.Name}:{own.Key.Method}" : given.Name,
            own.Key.Cores,
            own,
            (each, instance) => rules.Of((Timetable)each, instance)));
    }

    private IEnumerable<MethodResult> OfTable(GivenSchedules given, ScheduleRules rules)
    {
        Choices[] all = [.. given.Proposals.Cast<Choices>()];
        static IEnumerable<Entry> Content(Choices own) => own.Entries.Select(entry => entry with { Line = 0 });
        bool needsFeatures = !Array.TrueForAll(all, own => Content(own).SequenceEqual(Content(all[0])));
        if (needsFeatures && scenario.Objective == Objective.RunningTime && counted.Any(i => rules.Usual.CostOf(i) > 0))
        {
            string cause = $"its choices are charged for the feature steps {Words.List([.. rules.Usual.Steps])}.";
            options.Warn?.Invoke(new(given.File, null, cause, "Name others if it used others.") { Setting = "steps" });
        }

        int Threads(Entry entry) => rules.SolverNamed(entry.Name, entry.Line).Threads;
        int fewest = all[0].IsRanking ? all.Max(own => Threads(own.Entries[0])) : 1;
        int most = all[0].IsRanking ? all.Max(own => own.Entries.Sum(Threads)) : 1;
        return options.Cores.Distinct().Where(cores => cores >= fewest && cores <= most).DefaultIfEmpty(most)
            .Select(k => Result(given, given.Name, k, all, (each, i) => rules.Of((Choices)each, i, k, needsFeatures)));
    }

    private MethodResult Result(
        GivenSchedules given,
        string name,
        int cores,
        IEnumerable<Proposal> proposals,
        Func<Proposal, int, LegalSchedule> scheduleOf)
    {
        Dictionary<int, (Proposal Proposal, LegalSchedule Legal)> found = [];
        foreach (Proposal proposal in proposals)
        {
            string instance = Words.Quote(proposal.Instance);
            if (!Instances.TryGetValue(proposal.Instance, out int i))
            {
                string remedy = Spelling.Suggest(proposal.Instance, Instances.Keys);
                throw new InputException(given.File, proposal.Line, $"{instance} is no test instance.", remedy);
            }

            if (!found.TryAdd(i, (proposal, scheduleOf(proposal, i))))
            {
                throw new InputException(given.File, proposal.Line, $"{instance} has a schedule already.", "Keep one.");
            }
        }

        if (Array.FindAll(counted, instance => !found.ContainsKey(instance)) is [_, ..] lacking)
        {
            string names = Words.List([.. lacking.Select(instance => scenario.Instances[instance])]);
            string cause = $"it has no schedule on {Words.Count(cores, "core")} for {names}.";
            throw new InputException(given.File, null, cause, "Give one for each instance that counts.");
        }

        if (options.AsRun is null && scenario.Objective == Objective.RunningTime)
        {
            // A trace's own folds tell which instances share a model.
            int FoldOf(int instance) => (found[instance].Proposal as Timetable)?.Fold ?? foldOf[instance];
            Foresight.Check(counted.ToLookup(FoldOf, instance => found[instance]), given.File, options.Warn);
        }

        return new(name, cores, [.. counted.Select(i => Play(found[i].Proposal, found[i].Legal, i, cores, given))]);
    }

    private Outcome Play(Proposal proposal, LegalSchedule legal, int instance, int cores, GivenSchedules given)
    {
        if (scenario.Objective != Objective.RunningTime)
        {
            Schedule set = proposal is Sequence ? new([.. legal.Schedule.Slices.Take(1)]) : legal.Schedule;
            int threads = set.Slices.Where(s => s.Seconds > 0).DistinctBy(s => s.Solver).Sum(s => s.Cores.Count);
            return threads > 0 && threads <= cores
                ? scorer.OfQuality(set, legal.Features, instance, foldOf[instance], legal.Use)
                : throw new InputException(
                    given.File,
                    proposal.Line,
                    "for solution quality each core runs one solver, and at least one runs.",
                    $"Choose solvers for {Words.Count(cores, "core")}.");
        }

        Schedule schedule = legal.Schedule.Until(scorer.Timeout);
        (Slice? last, double time) = schedule.FirstToFinish(SecondsNeeded, options.Resumes && proposal is not Sequence);
        (string? winner, time) = legal.PresolvedAt < time && legal.PresolvedAt <= scorer.Timeout
            ? (SolvePolicy.Simplification, legal.PresolvedAt)
            : (last?.Solver, time);
        var solve = new SimulatedSolve(winner is null ? null : time, winner, schedule, legal.Features);
        return scorer.OutcomeOf(solve, foldOf[instance], legal.Use);

        double SecondsNeeded(string solver) => scenario.IsSolved(instance, Solvers[solver])
            ? scenario.Runs[instance, Solvers[solver]].Value
            : double.PositiveInfinity;
    }
}
