using System.Runtime.InteropServices;
using Selector.Foundation;
using Selector.Problems;
using Selector.Runner;
using Selector.Scheduling;
using Selector.Solving;

namespace Selector.Cli;

/// <summary>
/// Prints a solve as the solvers of its kind do, mostly with <c>c</c>, <c>o</c>, <c>s</c> and <c>v</c> lines.
/// </summary>
internal sealed class SolvePrinter : IProgress<SolveEvent>, IDisposable
{
    private const int MostSlicesShownForACore = 6;

    private static readonly TimeSpan PatienceWithInput = TimeSpan.FromSeconds(0.5);

    private readonly CancellationTokenSource _interrupted = new();
    private readonly Interruption _signals = new(PosixSignal.SIGHUP);
    private readonly Lock _gate = new();
    private readonly ResultFile? _json;
    private readonly bool _isQuiet;
    private readonly bool _isSilent;
    private ProblemKind _kind;
    private bool _isStarting = true;

    /// <param name="kind">The kind that is asked for, if any.</param>
    /// <param name="json">Where the result goes as JSON. On standard output it takes the place of all else.</param>
    /// <param name="isQuiet">Whether comments and notes are left out.</param>
    public SolvePrinter(ProblemKind? kind, ResultFile? json, bool isQuiet)
    {
        (_kind, _json, _isQuiet) = (kind ?? ProblemKind.Sat, json, isQuiet);
        _isSilent = json is { IsStandardOutput: true } || StandardStreams.IsAbsent(StandardStreams.Output);
        _signals.Token.Register(() =>
        {
            Task.Delay(PatienceWithInput).ContinueWith(_ => ExitIfStillStarting(), TaskScheduler.Default);
            _interrupted.Cancel();
        });
    }

    /// <summary>The solve's cores.</summary>
    public int Cores { get; set; }

    /// <summary>
    /// Cancelled by a signal, so that the answer so far is still printed, or when nobody is left to read the result.
    /// </summary>
    public CancellationToken Interrupted => _interrupted.Token;

    /// <summary>A name may hold a line end, which must not start a line of another kind.</summary>
    public static string OnOneLine(string text) => Words.Printable(text.Replace('\n', ' ').Replace('\r', ' '));

    public static Problem? WarningIn(SolveEvent happened) => happened switch
    {
        SolveEvent.Warned warned => warned.Problem,
        SolveEvent.DroppedOut { Run: var run, IsRoutine: false } =>
            new Problem(null, null, $"solver \"{run.Solver}\" dropped out ({EndOf(run.Result)})."),
        _ => null,
    };

    public void Print(SolveResult result)
    {
        EndStart();
        if (_isSilent)
        {
            return;
        }

        _kind = result.Kind;
        foreach (SolverRun run in result.Runs)
        {
            Comment(LineOf(run));
        }

        Answer answer = result.Answer;
        string outcome = result.Solver is null ? "no answer after" : $"answered by {result.Solver} at";
        Comment($"{outcome} {Seconds(result.Seconds)}");
        if (answer is { Bound: { } bound, Kind: not AnswerKind.Optimal })
        {
            Comment($"bound {Words.Exact(bound)}{(answer.Gap is { } gap ? $", gap {100 * gap:0.####}%" : "")}");
        }

        if (result.Solver is not null)
        {
            Comment(CheckOf(result));
        }

        if (result.Solver is not null && !_kind.AllowsComments && !_isQuiet)
        {
            Terminal.Note($"{outcome} {Seconds(result.Seconds)}; {CheckOf(result)}.");
        }

        Claim? claim = result.Finding?.Claim;
        claim = claim?.Output is { } text && !Console.IsOutputRedirected
            ? claim with { Output = Words.Printable(text) }
            : claim;
        using Stream output = Console.OpenStandardOutput();
        result.Kind.WriteAnswer(claim, result.Instance, output);
    }

    public void Report(SolveEvent value)
    {
        switch (value)
        {
            case SolveEvent.Opened opened:
                _kind = opened.Kind;
                break;
            case SolveEvent.Noted noted when !_isQuiet:
                Terminal.Note(noted.Text);
                break;
            case SolveEvent.FirstTryBegan { FirstTry: { IsInProcess: true } firstTry }:
                Comment($"first try: {firstTry.Solver}, within this process");
                break;
            case SolveEvent.FirstTryBegan { FirstTry: var firstTry }:
                WatchOutput();
                Comment($"first try: {firstTry.Solver}");
                break;
            case SolveEvent.Planned planned:
                WatchOutput();
                PrintPlan(planned);
                break;
            case SolveEvent.FeaturesEnded ended:
                string outcome = ended.Features.Values is null ? "failed" : "are done";
                Comment($"the features {outcome} at {Seconds(ended.Time)}");
                break;
            case SolveEvent.Improved improved when !_isSilent:
                Comment($"a better solution from {improved.Solver} at {Seconds(improved.Time)}");
                Console.WriteLine($"o {Words.Exact(improved.Answer.Objective!.Value)}");
                break;
            case SolveEvent.Checking checking:
                Comment($"checking the proof of {checking.Solver} from {Seconds(checking.Time)} on");
                break;
            case SolveEvent.Confirming doubt:
                Comment($"seeking a second opinion on the verdict of {doubt.Solver} from {Seconds(doubt.Time)} on");
                break;
            case SolveEvent.DroppedOut dropped:
                Comment($"{dropped.Run.Solver} drops out at {Seconds(dropped.Time)}");
                break;
        }

        if (WarningIn(value) is { } warning)
        {
            Terminal.Warn(warning);
        }
    }

    /// <summary>To be called when solvers start. From then on the solve ends soon after it is interrupted.</summary>
    public void WatchOutput()
    {
        if (EndStart() && _json is null or { IsStandardOutput: true })
        {
            StandardStreams.WhenOutputCloses(_interrupted.Cancel);
        }
    }

    // The token source is not disposed, as the thread that watches standard output may still cancel it.
    public void Dispose()
    {
        EndStart();
        _signals.Dispose();
    }

    private static string Seconds(double time) => PlanText.Time(time, "s");

    private static string EndOf(RunResult run) => run.Ending.Word() + (run.Detail is { } why ? $": {why}" : "");

    private static string CheckOf(SolveResult result)
    {
        string? confirmed = result.ConfirmedBy is [_, ..] all ? $"confirmed by {string.Join(", ", all)}" : null;
        return (result.Answer.IsChecked, result.Answer.Kind) switch
        {
            (false, _) => confirmed is null ? "the answer is not checked" : $"the answer is {confirmed}",
            (_, AnswerKind.Unsatisfiable) => "the proof is checked",
            (_, AnswerKind.Optimal) when !result.Finding!.Claim.IsSelfEvident =>
                $"the solution is checked; that none is better is {confirmed ?? "taken on trust"}",
            _ => "the solution is checked",
        };
    }

    private static string LineOf(SolverRun run)
    {
        (string wall, string cpu) = (Seconds(run.Result.WallSeconds), Seconds(run.Result.CpuSeconds));

        // A run that is over in a moment is never seen to hold memory.
        string memory = run.Result.PeakBytes >> 20 is > 0 and long megabytes ? $", {megabytes} MB" : "";
        string node = run.Node is null ? "" : $", on {run.Node}";
        return $"{run.Solver}: {run.Result.Ending.Word()} after {wall}, {cpu} of CPU{memory}{node}";
    }

    private bool EndStart()
    {
        lock (_gate)
        {
            bool wasStarting = _isStarting;
            _isStarting = false;
            return wasStarting;
        }
    }

    // Nothing cancels a read from a pipe or a terminal. No solver runs yet, so there is nothing to wind up.
    private void ExitIfStillStarting()
    {
        lock (_gate)
        {
            if (!_isStarting)
            {
                return;
            }

            try
            {
                _kind.WriteAnswer(null, null, _isSilent ? Stream.Null : Console.OpenStandardOutput());
            }
            finally
            {
                Environment.Exit(_json is null ? ExitCode.Unknown : ExitCode.Failed);
            }
        }
    }

    private void Comment(string text)
    {
        if (!_isSilent && !_isQuiet && _kind.AllowsComments)
        {
            Console.WriteLine($"c {OnOneLine(text)}");
        }
    }

    private void PrintPlan(SolveEvent.Planned planned)
    {
        if (_isSilent || _isQuiet || !_kind.AllowsComments)
        {
            return;
        }

        IReadOnlyList<Slice> slices = planned.Schedule.Slices;
        int shown = Math.Min(slices.Count, MostSlicesShownForACore * Cores);
        Comment(planned.Features is null ? "plan:" : "plan until the features are done:");
        var first = new Schedule([.. slices.Take(shown)]);
        foreach (string line in PlanText.Cores(first, planned.Features, Cores, "s"))
        {
            Comment($"  {line}");
        }

        if (shown < slices.Count)
        {
            Comment($"  and {Words.Count(slices.Count - shown, "later slice")}");
        }
    }
}
