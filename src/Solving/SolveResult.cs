using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Selector.Cnf;
using Selector.Foundation;
using Selector.Planning;
using Selector.Planning.Policy;
using Selector.Problems;
using Selector.Problems.Sat;
using Selector.Runner;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>The answer to an instance, and how it was found.</summary>
public sealed record SolveResult
{
    /// <summary>Stands for the solver where the simplification before the features decides the formula.</summary>
    public const string Simplification = SolvePolicy.Simplification;

    /// <summary>Stands for the solver where nobody has bettered the request's own solution.</summary>
    public const string GivenStart = "the given start";

    private const double BytesInAMegabyte = 1 << 20;

    internal SolveResult()
    {
    }

    /// <summary>The instance, as the request named it.</summary>
    public string Path { get; internal init; } = "";

    /// <summary>Its kind of problem.</summary>
    [Experimental(Seam.Id)]
    public ProblemKind Kind { get; internal init; } = ProblemKind.Sat;

    /// <summary>The answer. Where the time has run out, it is the best solution so far, if there is one.</summary>
    public Answer Answer => Answer.Of(Finding);

    /// <summary>The finding behind the answer.</summary>
    [Experimental(Seam.Id)]
    public Finding? Finding { get; internal init; }

    /// <summary>
    /// Who gave the answer: a solver's name, <see cref="Simplification"/> or <see cref="GivenStart"/>; null if nobody
    /// did.
    /// </summary>
    public string? Solver { get; internal init; }

    /// <summary>The solvers of other code bases that have given the same verdict; none if it rests on one.</summary>
    public IReadOnlyList<string> ConfirmedBy { get; internal init; } = [];

    /// <summary>From the start of solving to the answer, or else to the end.</summary>
    public double Seconds { get; internal init; }

    /// <summary>The slices as they really ran up to then, and after that as they were planned.</summary>
    public Schedule Schedule { get; internal init; } = Schedule.Empty;

    /// <summary>
    /// Each solver that was started, in that order. A first try within this process is here only if it answered.
    /// </summary>
    public IReadOnlyList<SolverRun> Runs { get; internal init; } = [];

    /// <summary>The formula; null for another problem, or if the time ran out while it was read.</summary>
    public Formula? Formula => (Instance as SatInstance)?.Formula;

    /// <summary>The try that came before any plan; null if there was none.</summary>
    public FirstTry? FirstTry { get; internal init; }

    /// <summary>Where and when the features were really computed; null if they were never begun.</summary>
    public FeatureSlot? Features { get; internal init; }

    /// <summary>Whether there is a solution to <see cref="WriteSolution">write</see>.</summary>
    public bool HasSolution =>
        Instance is not null && Finding?.Claim is { IsFeasible: true } or { Kind: ClaimKind.Finished };

    /// <summary>
    /// The instance as it was read; null if the time ran out before. It stays open until the result is dropped, unless
    /// you dispose of it earlier.
    /// </summary>
    [Experimental(Seam.Id)]
    public Instance? Instance { get; internal init; }

    /// <summary>Set for an instance that may hold resources other than memory, such as a temporary file.</summary>
    internal Closer? InstanceCloser { get; init; }

    /// <summary>Who took part; null if the time ran out before the instance was open.</summary>
    internal PortfolioLineup? Lineup { get; init; }

    /// <summary>The features as they were measured; null unless they were done before the end.</summary>
    internal InstanceFeatures? Measured { get; init; }

    /// <summary>
    /// Whether every solver that can run was started and rejected the instance. A crash with exit code 1 counts, if at
    /// least one solver said so explicitly.
    /// </summary>
    internal bool IsBlamedByAll => Runs.Any(run => run.Result.BlamesInstance)
        && Runs.All(run => run.Result is { BlamesInstance: true } or { Ending: Ending.Crashed, ExitCode: 1 })
        && Lineup is { } lineup
        && lineup.Solvers.Where(lineup.CanRun).All(solver => Runs.Any(run => run.Solver == solver.Name));

    /// <summary>
    /// The same result without the instance and the solutions, which are most of its memory. Its JSON is the same.
    /// </summary>
    public SolveResult Summary() => this with
    {
        Instance = null,
        InstanceCloser = null,
        Finding = Finding is { } own ? own with { Claim = own.Claim with { Solution = null, Output = null } } : null,
        Runs = [.. Runs.Select(run => run with { Result = run.Result.WithoutSolution() })],
    };

    /// <summary>Writes the JSON object that docs/commands.md describes. The stream is left open.</summary>
    public void WriteJson(Stream stream) => WriteJson(stream, isIndented: true);

    /// <summary>Writes that object on one line.</summary>
    public void WriteJsonLine(Stream stream) => WriteJson(stream, isIndented: false);

    /// <summary>
    /// Writes the solution in the form of its kind, as <c>check</c> reads it. The stream is left open.
    /// </summary>
    /// <exception cref="InvalidOperationException">There is none.</exception>
    public void WriteSolution(Stream stream) =>
        (HasSolution ? Instance! : throw new InvalidOperationException("There is no solution."))
            .WriteSolution(Finding!.Claim, stream);

    /// <summary>
    /// A solver's result in this solve, for learning. If it was stopped, timed out, ran out of memory or did not start,
    /// it is censored at its longest run. A copy, such as kissat#2, counts only if it solved the instance with the same
    /// settings.
    /// </summary>
    internal RunResult RunOf(string solver)
    {
        bool IsOwn(SolverRun run) => Lineup!.SolverBehind(run.Solver) == solver && Lineup.IsPlain(run.Solver)
            && (run.Solver == solver || run.Result.Ending == Ending.Solved);

        RunResult[] own = [.. Runs.Where(IsOwn).Select(run => run.Result)];
        RunResult? ended = Array.Find(own, run =>
            run.Ending is not (Ending.Stopped or Ending.Timeout or Ending.Memout or Ending.Missing));
        RunResult run = ended ?? new(Ending.Stopped, own.Max(each => (double?)each.WallSeconds) ?? 0, 0, 0);
        return run with { WallSeconds = Math.Round(run.WallSeconds, 6) };
    }

    private void WriteJson(Stream stream, bool isIndented)
    {
        ArgumentNullException.ThrowIfNull(stream);
        JsonOutput.WriteObject(stream, isIndented, WriteProperties);
        stream.Flush();
    }

    private void WriteProperties(Utf8JsonWriter json)
    {
        json.WriteString("status", Answer.Word);
        json.WriteString("solver", Solver);
        json.WriteNumber("seconds", Seconds);
        Write(json, FirstTry);
        PlanJson.WriteFeatures(json, Features, Lineup?.Model?.Steps ?? []);
        Schedule.WriteSlices(json);
        json.WriteArray("runs", Runs, run => Write(json, run));
        json.WriteString("instance", Path);
        json.WriteString("kind", Kind.Name);
        json.WriteBoolean("checked", Answer.IsChecked);
        Write(json, "objective", Answer.Objective);
        Write(json, "bound", Answer.Bound);
        Write(json, "gap", (decimal?)Answer.Gap);
        json.WriteArray("confirmed_by", ConfirmedBy, json.WriteStringValue);
    }

    private static void Write(Utf8JsonWriter json, string name, decimal? number)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(number is { } known ? Words.Exact(known) : "null");
    }

    private static void Write(Utf8JsonWriter json, FirstTry? firstTry)
    {
        if (firstTry is null)
        {
            json.WriteNull("first_try");
            return;
        }

        json.WriteStartObject("first_try");
        json.WriteString("solver", firstTry.Solver);
        json.WriteBoolean("in_process", firstTry.IsInProcess);
        json.WriteNumber("start", firstTry.Start);
        json.WriteNumber("seconds", firstTry.Seconds);
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, SolverRun run)
    {
        json.WriteStartObject();
        json.WriteString("solver", run.Solver);
        json.WriteString("ending", run.Result.Ending.Word());
        json.WriteNumber("seconds", run.Result.WallSeconds);
        json.WriteNumber("cpu_seconds", run.Result.CpuSeconds);
        json.WriteNumber("memory_mb", Math.Round(run.Result.PeakBytes / BytesInAMegabyte, 1));
        Write(json, "exit_code", run.Result.ExitCode);
        Write(json, "objective", run.Result.Answer.Objective);
        json.WriteString("node", run.Node);
        json.WriteString("memory_guard", run.Result.MemoryGuard);
        json.WriteString("detail", run.Result.Detail);
        json.WriteEndObject();
    }

    /// <summary>Disposes of an instance once no result holds it.</summary>
    internal sealed class Closer(Instance instance)
    {
        ~Closer() => instance.Dispose();
    }
}
