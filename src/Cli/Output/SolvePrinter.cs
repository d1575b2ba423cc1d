using Selector.Cnf;
using Selector.Foundation;
using Selector.Runner;
using Selector.Scheduling;
using Selector.Solving;

namespace Selector.Cli;

/// <summary>Prints a solve as competition solvers do: <c>c</c> lines, one <c>s</c> line, <c>v</c> lines.</summary>
internal sealed class SolvePrinter(int cores) : IProgress<SolveEvent>, IDisposable
{
    private const int MostSlicesShownForACore = 6;

    private readonly CancellationTokenSource _interrupted = new();
    private Interruption? _signals;

    /// <summary>Cancelled by SIGINT or SIGTERM once solvers run, so that the <c>s</c> line is still printed.</summary>
    public CancellationToken Interrupted => _interrupted.Token;

    public static void Print(SolveResult result)
    {
        foreach (SolverRun run in result.Runs)
        {
            string wall = PlanText.Seconds(run.Result.WallSeconds);
            string cpu = PlanText.Seconds(run.Result.CpuSeconds);
            long megabytes = run.Result.PeakBytes >> 20;
            Comment($"{run.Solver}: {run.Result.Ending.Word()} after {wall}, {cpu} of CPU, {megabytes} MB");
        }

        string time = PlanText.Seconds(result.Seconds);
        Comment(result.Solver is null ? $"no answer after {time}" : $"answered by {result.Solver} at {time}");
        Console.WriteLine(result.Answer.Kind switch
        {
            AnswerKind.Satisfiable => "s SATISFIABLE",
            AnswerKind.Unsatisfiable => "s UNSATISFIABLE",
            AnswerKind.Solved => "s SOLVED",
            _ => "s UNKNOWN",
        });
        if (result.Answer.Assignment is { } assignment)
        {
            using Stream output = Console.OpenStandardOutput();
            DimacsWriter.WriteValues(assignment, result.Formula!, output);
        }
        else if (result.Answer.Output is { Length: > 0 } printed)
        {
            Console.WriteLine($"v {printed.TrimEnd().ReplaceLineEndings("\nv ")}");
        }
    }

    public void Report(SolveEvent value)
    {
        switch (value)
        {
            case SolveEvent.Warned warned:
                Terminal.Warn(warned.Problem);
                break;
            case SolveEvent.Planned planned:
                CatchSignals();
                PrintPlan(planned);
                break;
            case SolveEvent.FeaturesEnded ended:
                string outcome = ended.Features.Values is null ? "failed" : "are done";
                Comment($"the features {outcome} at {PlanText.Seconds(ended.Time)}");
                break;
            case SolveEvent.DroppedOut { Run: var run } dropped:
                string how = run.Result.Ending.Word() + (run.Result.Detail is { } detail ? $": {detail}" : "");
                Comment($"{run.Solver} drops out at {PlanText.Seconds(dropped.Time)}");
                Terminal.Warn(new Problem(null, null, $"solver \"{run.Solver}\" dropped out ({how})."));
                break;
        }
    }

    public void Dispose()
    {
        _signals?.Dispose();
        _interrupted.Dispose();
    }

    // A name may hold a line end, which must not start a line of another kind.
    private static void Comment(string text) => Console.WriteLine($"c {text.Replace('\n', ' ').Replace('\r', ' ')}");

    private void PrintPlan(SolveEvent.Planned planned)
    {
        IReadOnlyList<Slice> slices = planned.Schedule.Slices;
        int shown = Math.Min(slices.Count, MostSlicesShownForACore * cores);
        Comment(planned.Features is null ? "plan:" : "plan until the features are done:");
        foreach (string line in PlanText.Cores(new Schedule([.. slices.Take(shown)]), planned.Features, cores))
        {
            Comment($"  {line}");
        }

        if (shown < slices.Count)
        {
            Comment($"  and {slices.Count - shown} later slices");
        }
    }

    // Until solvers run, the usual death is right: reading may be blocked on standard input.
    private void CatchSignals()
    {
        if (_signals is null)
        {
            _signals = new Interruption();
            _signals.Token.Register(_interrupted.Cancel);
        }
    }
}
