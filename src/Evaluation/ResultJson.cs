using System.Text.Json;
using Selector.Planning;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Evaluation;

/// <summary>The results of a cross-validation for programs to read. docs/evaluation.md describes the fields.</summary>
public static class ResultJson
{
    /// <summary>Writes the figures as one JSON object.</summary>
    public static void WriteFigures(IEnumerable<ScenarioResult> scenarios, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(scenarios);
        ArgumentNullException.ThrowIfNull(stream);
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true }))
        {
            json.WriteStartObject();
            json.WriteStartArray("scenarios");
            foreach (ScenarioResult scenario in scenarios)
            {
                WriteScenario(json, scenario);
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    /// <summary>
    /// Writes a line of JSON for each scenario, method, core count and instance, with its whole schedule.
    /// </summary>
    public static void WriteTrace(IEnumerable<ScenarioResult> scenarios, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(scenarios);
        ArgumentNullException.ThrowIfNull(stream);
        var lines =
            from scenario in scenarios
            from result in scenario.Results
            from instance in Enumerable.Range(0, result.Outcomes.Count)
            select (scenario.Scenario, Result: result, Instance: result.Stream?[instance] ?? instance);
        JsonLines.Write(lines, stream, (json, line) => WriteOutcome(json, line.Scenario, line.Result, line.Instance));
    }

    private static void WriteScenario(Utf8JsonWriter json, ScenarioResult scenario)
    {
        json.WriteStartObject();
        json.WriteString("name", scenario.Scenario.Name);
        json.WriteString("objective", scenario.Scenario.Objective switch
        {
            Objective.RunningTime => "time",
            Objective.MinimiseQuality => "minimise",
            _ => "maximise",
        });
        json.WriteFigure("cutoff", scenario.Scenario.Cutoff);
        json.WriteNumber("instances", scenario.Scenario.Instances.Count);
        json.WriteNumber("dropped", scenario.Dropped);
        json.WriteFigure("single_best_par10", scenario.SingleBest.Score);
        json.WriteFigure("virtual_best_par10", scenario.VirtualBest.Score);
        json.WriteStartArray("results");
        foreach (MethodResult result in scenario.Results)
        {
            json.WriteStartObject();
            json.WriteString("method", result.Method);
            json.WriteNumber("cores", result.Cores);
            json.WriteFigure("par10", result.Score);
            json.WriteFigure("speedup", scenario.Speedup(result.Score));
            json.WriteFigure("gap_closed", scenario.GapClosed(result.Score));
            json.WriteNumber("solved", result.Solved);
            if (scenario.LearningCurve(result) is [.., double total])
            {
                json.WriteNumber("total_time", total);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteOutcome(Utf8JsonWriter json, Scenario scenario, MethodResult result, int instance)
    {
        Outcome outcome = result.Outcomes[instance];
        json.WriteString("scenario", scenario.Name);
        json.WriteString("method", result.Method);
        json.WriteNumber("cores", result.Cores);
        json.WriteString("instance", scenario.Instances[instance]);
        json.WriteNumber("fold", outcome.Fold);
        json.WriteFigure("time", outcome.Time);
        if (scenario.Objective != Objective.RunningTime)
        {
            json.WriteFigure("quality", outcome.Score);
        }

        PlanJson.WriteFeatures(json, outcome.Features, outcome.Steps);
        outcome.Schedule.WriteSlices(json);
    }
}
