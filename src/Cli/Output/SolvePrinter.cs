using Selector.Cnf;
using Selector.Foundation;
using Selector.Runner;
using Selector.Scheduling;
using Selector.Solving;

namespace Selector.Cli;

/// <summary>Prints a solve as competition solvers do: <c>c</c> lines, one <c>s</c> line, <c>v</c> lines.</summary>
/// <param name="cores">The solve's cores.</param>
/// <param name="json">Where the result goes as JSON. On standard output it takes the place of all else.</param>
internal sealed class SolvePrinter(int cores, ResultFile? json) : IProgress<SolveEvent>, IDisposable
{
    private const int MostSlicesShownForACore = 6;

    private readonly CancellationTokenSource _interrupted = new();
    private readonly bool _isSilent =
        json is { IsStandardOutput: true } || StandardStreams.IsAbsent(StandardStreams.Output);

    private Interruption? _signals;

    /// <summary>
    /// Cancelled once solvers run: by SIGINT or SIGTERM, so that the <c>s</c> line is still printed, or when nobody is
    /// left to read the result.
    /// </summary>
    public CancellationToken Interrupted => _interrupted.Token;

    public void Print(SolveResult result)
    {
        if (_isSilent)
        {
            return;
        }

        foreach (SolverRun run in result.Runs)
        {
            string wall = Seconds(run.Result.WallSeconds);
            string cpu = Seconds(run.Result.CpuSeconds);

            // A run that is over in a moment is never seen to hold memory.
            string memory = run.Result.PeakBytes >> 20 is > 0 and long megabytes ? $", {megabytes} MB" : "";
            Comment($"{run.Solver}: {run.Result.Ending.Word()} after {wall}, {cpu} of CPU{memory}");
        }

        string time = Seconds(result.Seconds);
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
            string lines = $"v {printed.TrimEnd().ReplaceLineEndings("\nv ")}";
            Console.WriteLine(Console.IsOutputRedirected ? lines : Words.Printable(lines));
        }
    }

    public void Report(SolveEvent value)
    {
        switch (value)
        {
            case SolveEvent.Warned warned:
                Terminal.Warn(warned.Problem);
                break;
            case SolveEvent.Noted noted:
                Terminal.Note(noted.Text);
                break;
            case SolveEvent.FirstTryBegan { FirstTry: { IsInProcess: true } firstTry }:
                Comment($"first try: {firstTry.Solver}, within this process");
                break;
            case SolveEvent.FirstTryBegan { FirstTry: var firstTry }:
                CatchSignals();
                Comment($"first try: {firstTry.Solver}");
                break;
            case SolveEvent.Planned planned:
                CatchSignals();
                PrintPlan(planned);
                break;
            case SolveEvent.FeaturesEnded ended:
                string outcome = ended.Features.Values is null ? "failed" : "are done";
                Comment($"the features {outcome} at {Seconds(ended.Time)}");
                break;
            case SolveEvent.DroppedOut { Run: var run } dropped:
                string how = run.Result.Ending.Word() + (run.Result.Detail is { } detail ? $": {detail}" : "");
                Comment($"{run.Solver} drops out at {Seconds(dropped.Time)}");
                Terminal.Warn(new Problem(null, null, $"solver \"{run.Solver}\" dropped out ({how})."));
                break;
        }
    }

    // The source of the token stays, as the thread that watches standard output may still cancel it.
    public void Dispose() => _signals?.Dispose();

    private static string Seconds(double time) => PlanText.Time(time, "s");

    // A name may hold a line end, which must not start a line of another kind.
    private void Comment(string text)
    {
        if (!_isSilent)
        {
            Console.WriteLine($"c {Words.Printable(text.Replace('\n', ' ').Replace('\r', ' '))}");
        }
    }

    private void PrintPlan(SolveEvent.Planned planned)
    {
        IReadOnlyList<Slice> slices = planned.Schedule.Slices;
        int shown = Math.Min(slices.Count, MostSlicesShownForACore * cores);
        Comment(planned.Features is null ? "plan:" : "plan until the features are done:");
        var first = new Schedule([.. slices.Take(shown)]);
        foreach (string line in PlanText.Cores(first, planned.Features, cores, "s"))
        {
            Comment($"  {line}");
        }

        if (shown < slices.Count)
        {
            Comment($"  and {Words.Count(slices.Count - shown, "later slice")}");
        }
    }

    // Until solvers run, the usual death is right: reading may be blocked on standard input.
    private void CatchSignals()
    {
        if (_signals is null)
        {
            _signals = new Interruption();
            _signals.Token.Register(_interrupted.Cancel);
            if (json is null or { IsStandardOutput: true })
            {
                StandardStreams.WhenOutputCloses(_interrupted.Cancel);
            }
        }
    }
}
