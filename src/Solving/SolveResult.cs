using System.Text.Json;
using Selector.Cnf;
using Selector.Planning;
using Selector.Runner;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>The answer to an instance, and how it was found.</summary>
/// <param name="Answer">The answer. A satisfying assignment has been checked against the formula.</param>
/// <param name="Solver">Who gave it: a solver's name or <see cref="Simplification"/>; null if nobody did.</param>
/// <param name="Seconds">From the start of solving to the answer, or else to the end.</param>
/// <param name="Schedule">The slices as they really ran up to then, and after that as they were planned.</param>
/// <param name="Runs">Each solver that was started, in that order.</param>
public sealed record SolveResult(
    Answer Answer, string? Solver, double Seconds, Schedule Schedule, IReadOnlyList<SolverRun> Runs)
{
    /// <summary>Stands for the solver where the simplification before the features decides the formula.</summary>
    public const string Simplification = "simplification";

    private const double BytesInAMegabyte = 1 << 20;

    /// <summary>The formula; null for another problem, or if the time ran out while it was read.</summary>
    public Formula? Formula { get; init; }

    /// <summary>Where and when the features were really computed; null if they were never begun.</summary>
    public FeatureSlot? Features { get; init; }

    /// <summary>The steps of those features.</summary>
    public IReadOnlyList<string> FeatureSteps { get; init; } = [];

    /// <summary>Writes the JSON object that docs/running.md describes. The stream is left open.</summary>
    public void WriteJson(Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteString("status", Answer.Word);
        json.WriteString("solver", Solver);
        json.WriteNumber("seconds", Seconds);
        PlanJson.WriteFeatures(json, Features, FeatureSteps);
        Schedule.WriteSlices(json);
        json.WriteStartArray("runs");
        foreach (SolverRun run in Runs)
        {
            Write(json, run);
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        stream.Write("\n"u8);
    }

    private static void Write(Utf8JsonWriter json, SolverRun run)
    {
        json.WriteStartObject();
        json.WriteString("solver", run.Solver);
        json.WriteString("ending", run.Result.Ending.Word());
        json.WriteNumber("seconds", run.Result.WallSeconds);
        json.WriteNumber("cpu_seconds", run.Result.CpuSeconds);
        json.WriteNumber("memory_mb", Math.Round(run.Result.PeakBytes / BytesInAMegabyte, 1));
        json.WritePropertyName("exit_code");
        if (run.Result.ExitCode is { } exitCode)
        {
            json.WriteNumberValue(exitCode);
        }
        else
        {
            json.WriteNullValue();
        }

        json.WriteString("detail", run.Result.Detail);
        json.WriteEndObject();
    }
}
