using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>Makes the runs that the journal lacks, and then holds every answer against the others.</summary>
internal sealed class RunStage(
    Portfolio portfolio, CollectSettings settings, CollectJournal journal, Action<Problem> warn)
{
    private readonly Member[] _members = MembersOf(portfolio, settings);
    private readonly Dictionary<(InstanceKey Instance, Member Member), RunEntry> _runs = [];
    private readonly HashSet<(Member, Ending)> _reported = [];
    private readonly HashSet<Member> _refuted = [];

    /// <summary>The runs that were made, and not found in the journal.</summary>
    public int Made { get; private set; }

    /// <returns>Instances by solvers.</returns>
    public Table<RunResult> Run(
        List<Subject> subjects, IBatch batch, IProgress<WorkProgress>? progress, CancellationToken cancel)
    {
        // In a random order the pace so far foretells the rest. An instance's runs stay together, to be read once.
        List<(Subject Subject, Member Member)> open =
            Recall(subjects.DistinctBy(subject => subject.Key).OrderBy(subject => subject.Lot, StringComparer.Ordinal));
        WarnOfChangedPrograms();
        var tally = new Tally(open.Count, "runs", progress);
        SolverTask[] tasks = [.. open.Select(run => run.Member.Task with { InstancePath = run.Subject.FullPath })];
        foreach ((int index, RunResult result) in batch.Run(tasks, cancel))
        {
            Record(open[index].Subject, open[index].Member, result);
            tally.Count();
        }

        WarnOfABusyMachine([.. open.Select(run => _runs[(run.Subject.Key, run.Member)])]);
        return new Table<RunResult>(
            subjects.Count, _members.Length, (row, column) => Judge(subjects[row], _members[column]));
    }

    // Members that differ in name alone are there to try other seeds.
    private static Member[] MembersOf(Portfolio portfolio, CollectSettings settings)
    {
        SolverTask TaskOf(PortfolioSolver solver, int twinsBefore) =>
            new(solver, InstancePath: "", settings.Seed + twinsBefore, settings.Cutoff, settings.MemoryMegabytes);

        string[] calls = [.. portfolio.Solvers.Select(solver => Digest.OfCall(TaskOf(solver, 0)))];
        return [.. portfolio.Solvers.Select((s, i) => new Member(TaskOf(s, calls.AsSpan(0, i).Count(calls[i]))))];
    }

    private List<(Subject, Member)> Recall(IEnumerable<Subject> subjects)
    {
        List<(Subject, Member)> open = [];
        foreach ((Subject subject, Member member) in subjects.SelectMany(_ => _members, ValueTuple.Create))
        {
            if (journal.Recall(subject.Key, member.Task, member.Call) is { } run)
            {
                _runs[(subject.Key, member)] = run;
            }
            else
            {
                open.Add((subject, member));
            }
        }

        return open;
    }

    // Days of runs are not thrown away unasked, since an update of the system changes many programs.
    private void WarnOfChangedPrograms()
    {
        IEnumerable<Member> changed =
            _runs.Where(run => run.Value.Program != run.Key.Member.Program).Select(run => run.Key.Member);
        foreach (Member member in changed.Distinct())
        {
            warn(new Problem(null, null, $"the program of \"{member.Name}\" has changed since its runs were recorded.",
                $"They are kept; --redo {member.Name} makes them again."));
        }
    }

    private void WarnOfABusyMachine(RunEntry[] runs)
    {
        const double SecondsToJudgeBy = 30;
        const double UsualShare = 0.8;
        RunEntry[] longer = Array.FindAll(runs, run => run.WallSeconds > 0.1);
        double wall = longer.Sum(run => run.WallSeconds);
        double share = longer.Sum(run => Math.Min(run.CpuSeconds, run.WallSeconds)) / wall;
        if (wall > SecondsToJudgeBy && share < UsualShare)
        {
            warn(new Problem(null, null, $"the solvers had a core for only {(int)(100 * share)}% of their time.",
                "Unless they wait by themselves, the machine was busy: collect again when it is quiet, with --redo."));
        }
    }

    private void Record(Subject subject, Member member, RunResult result)
    {
        var run = new RunEntry(
            subject.Key,
            member.Name,
            member.Call,
            member.Program,
            settings.Cutoff,
            settings.MemoryMegabytes,
            result.Ending,
            result.Answer.Kind,
            Math.Round(result.WallSeconds, 6),
            Math.Round(result.CpuSeconds, 6),
            result.PeakBytes,
            result.Detail);
        journal.Append(run);
        _runs[(subject.Key, member)] = run;
        Made++;

        // Said at once, so that a solver that is called wrongly does not fail unseen for days.
        bool isFault = run.Ending is Ending.Crashed or Ending.GaveUp or Ending.Missing or Ending.Wrong;
        if (isFault && _reported.Add((member, run.Ending)))
        {
            string detail = run.Detail is null ? "" : $": {run.Detail.TrimEnd('.')}";
            string cause = $"the run of \"{member.Name}\" ended as {run.Ending.Word()}{detail}.";
            warn(new Problem(subject.File.Path, null, cause, $"{RunDetails.FileName} will list any more of these."));
        }
    }

    private RunResult Judge(Subject subject, Member member)
    {
        RunEntry run = _runs[(subject.Key, member)];
        var result = new RunResult(run.Ending, run.WallSeconds, run.CpuSeconds, run.PeakBytes) { Detail = run.Detail };
        if (run.Answer != AnswerKind.Unsatisfiable || WitnessFor(subject) is not { } witness)
        {
            return result with { Answer = new Answer(run.Answer) };
        }

        string detail = $"says unsatisfiable, but {witness} found an assignment that checks";
        if (_refuted.Add(member))
        {
            warn(new Problem(subject.File.Path, null, $"solvers disagree: \"{member.Name}\" {detail}.",
                $"It is recorded as wrong; {RunDetails.FileName} lists any more. Distrust its other UNSAT answers."));
        }

        return result with { Ending = Ending.Wrong, Detail = detail };
    }

    private string? WitnessFor(Subject subject) => journal.WitnessFor(subject.Key) is { } solver
        ? $"\"{solver}\""
        : subject.Features.IsSatisfiable ? "the simplification" : null;

    /// <summary>A solver of the portfolio, with its task on any instance.</summary>
    private sealed class Member(SolverTask task)
    {
        public SolverTask Task { get; } = task;

        public string Call { get; } = Digest.OfCall(task);

        public string Program { get; } = Digest.OfProgram(task.Solver.Command, task.Solver.Folder);

        public string Name => Task.Solver.Name;
    }
}
