using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>Makes the runs that the journal lacks, and then holds every answer against the others.</summary>
internal sealed class RunStage(
    Portfolio portfolio, CollectOptions options, CollectJournal journal, Action<Problem> warn)
{
    private readonly Column[] _columns = ColumnsOf(portfolio, options);
    private readonly Dictionary<(InstanceKey Instance, Column Column), RunEntry> _runs = [];
    private readonly HashSet<(Column, Ending)> _reported = [];
    private readonly HashSet<Column> _refuted = [];

    /// <summary>The runs that were made, and not found in the journal.</summary>
    public int Made { get; private set; }

    /// <returns>Instances by solvers.</returns>
    public Table<RunResult> Run(
        List<CollectedInstance> instances,
        Batch batch,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellation)
    {
        // In a random order the pace so far foretells the rest. An instance's runs stay together, to be read once.
        List<(CollectedInstance Instance, Column Column)> open =
            Recall(instances.DistinctBy(instance => instance.Key).OrderBy(i => i.SortKey, StringComparer.Ordinal));
        WarnOfChangedPrograms();
        var stage = new StageProgress(open.Count, "runs", progress);
        SolverTask[] tasks = [.. open.Select(run => run.Column.Task with { InstancePath = run.Instance.FullPath })];
        foreach ((int index, RunResult result) in batch.Run(tasks, cancellation))
        {
            Record(open[index].Instance, open[index].Column, result);
            stage.Count();
        }

        WarnOfABusyMachine([.. open.Select(run => _runs[(run.Instance.Key, run.Column)])]);
        return new Table<RunResult>(
            instances.Count, _columns.Length, (row, column) => Judge(instances[row], _columns[column]));
    }

    // Solvers that differ in name alone are there to try other seeds.
    private static Column[] ColumnsOf(Portfolio portfolio, CollectOptions options)
    {
        SolverTask TaskOf(PortfolioSolver solver, int twinsBefore) =>
            new(solver, InstancePath: "", options.Seed + twinsBefore, options.Cutoff, options.MemoryMegabytes);

        string[] calls = [.. portfolio.Solvers.Select(solver => Digest.OfCall(solver, seed: null, cutoff: null))];
        return [.. portfolio.Solvers.Select((s, i) => new Column(TaskOf(s, calls.AsSpan(0, i).Count(calls[i]))))];
    }

    private List<(CollectedInstance, Column)> Recall(IEnumerable<CollectedInstance> instances)
    {
        List<(CollectedInstance, Column)> open = [];
        foreach ((CollectedInstance instance, Column column) in instances.SelectMany(_ => _columns, ValueTuple.Create))
        {
            if (journal.Recall(instance.Key, column.Task, column.Call) is { } run)
            {
                _runs[(instance.Key, column)] = run;
            }
            else
            {
                open.Add((instance, column));
            }
        }

        return open;
    }

    // Days of runs are not thrown away unasked, since an update of the system changes many programs.
    private void WarnOfChangedPrograms()
    {
        IEnumerable<Column> changed =
            _runs.Where(run => run.Value.Program != run.Key.Column.Program).Select(run => run.Key.Column);
        foreach (Column column in changed.Distinct())
        {
            warn(new Problem(null, null, $"the program of \"{column.Name}\" has changed since its runs were recorded.",
                $"They are kept; --redo {column.Name} makes them again."));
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

    private void Record(CollectedInstance instance, Column column, RunResult result)
    {
        var run = new RunEntry(
            instance.Key,
            column.Name,
            column.Call,
            column.Program,
            options.Cutoff,
            options.MemoryMegabytes,
            result.Ending,
            result.Answer.Kind,
            Math.Round(result.WallSeconds, 6),
            Math.Round(result.CpuSeconds, 6),
            result.PeakBytes,
            result.Detail);
        journal.Append(run);
        _runs[(instance.Key, column)] = run;
        Made++;

        // Said at once, so that a solver that is called wrongly does not fail unseen for days.
        bool isFault = run.Ending is Ending.Crashed or Ending.GaveUp or Ending.Missing or Ending.Wrong;
        if (isFault && _reported.Add((column, run.Ending)))
        {
            string detail = run.Detail is null ? "" : $": {run.Detail.TrimEnd('.')}";
            string cause = $"the run of \"{column.Name}\" ended as {run.Ending.Word()}{detail}.";
            warn(new Problem(instance.File.Path, null, cause, $"{RunDetails.FileName} will list any more of these."));
        }
    }

    private RunResult Judge(CollectedInstance instance, Column column)
    {
        RunEntry run = _runs[(instance.Key, column)];
        var result = new RunResult(run.Ending, run.WallSeconds, run.CpuSeconds, run.PeakBytes) { Detail = run.Detail };
        if (run.Answer != AnswerKind.Unsatisfiable || WitnessFor(instance) is not { } witness)
        {
            return result with { Answer = new Answer(run.Answer) };
        }

        string detail = $"says unsatisfiable, but {witness} found an assignment that checks";
        if (_refuted.Add(column))
        {
            warn(new Problem(instance.File.Path, null, $"solvers disagree: \"{column.Name}\" {detail}.",
                $"It is recorded as wrong; {RunDetails.FileName} lists any more. Distrust its other UNSAT answers."));
        }

        return result with { Ending = Ending.Wrong, Detail = detail };
    }

    private string? WitnessFor(CollectedInstance instance) => journal.WitnessFor(instance.Key) is { } solver
        ? $"\"{solver}\""
        : instance.Features.IsSatisfiable ? "the simplification" : null;

    /// <summary>A solver's column of the table of runs, with its task on any instance.</summary>
    private sealed class Column(SolverTask task)
    {
        public SolverTask Task { get; } = task;

        public string Call { get; } = Digest.OfCall(task.Solver, task.Seed, task.Cutoff);

        public string Program { get; } = Digest.OfProgram(task.Solver);

        public string Name => Task.Solver.Name;
    }
}
