using System.Text.Json;
using Selector.Foundation;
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
        ScenarioResult[] all = [.. scenarios];
        JsonOutput.WriteObject(stream, isIndented: true, json =>
        {
            json.WriteString("version", Setup.Version);
            if (all is [{ Options: { } options } first, ..])
            {
                json.WriteNumber("seed", options.Training.Seed);
                Setup.WriteOptions(json, options, first.Scenario);
            }

            json.WriteList("scenarios", all, scenario => FiguresJson.WriteScenario(json, scenario));
            json.WriteList("rankings", Ranking.Across(all), ranking => FiguresJson.WriteRanking(json, ranking));
        });
    }

    /// <summary>
    /// Writes a line of JSON for each scenario, method, core count and instance, with its whole schedule.
    /// </summary>
    public static void WriteTrace(IEnumerable<ScenarioResult> scenarios, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(scenarios);
        ArgumentNullException.ThrowIfNull(stream);
        var lines =
            from pooled in scenarios
            from scenario in pooled.Seeds.DefaultIfEmpty(pooled)
            from result in scenario.Results
            from instance in Enumerable.Range(0, result.Outcomes.Count)
            select (Scenario: scenario, Result: result, Instance: result.Stream?[instance] ?? instance);
        JsonOutput.WriteLines(
            lines, stream, (json, line) => WriteOutcome(json, line.Scenario, line.Result, line.Instance));
    }

    /// <summary>Writes a line of JSON for each run of the collections on a budget, fold by fold and in order.</summary>
    public static void WriteCollections(IEnumerable<ScenarioResult> scenarios, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(scenarios);
        ArgumentNullException.ThrowIfNull(stream);
        var lines =
            from pooled in scenarios
            from seed in pooled.Seeds.DefaultIfEmpty(pooled)
            from collection in seed.Collections
            from run in collection.Runs
            select (Seed: seed, collection.Fold, Run: run);
        JsonOutput.WriteLines(lines, stream, (json, line) =>
        {
            json.WriteString("scenario", line.Seed.Scenario.Name);
            json.WriteFigure("seed", line.Seed.Options?.Training.Seed);
            json.WriteNumber("fold", line.Fold);
            WriteRun(json, line.Run);
        });
    }

    private static void WriteOutcome(Utf8JsonWriter json, ScenarioResult seed, MethodResult result, int instance)
    {
        Scenario scenario = seed.Scenario;
        Outcome outcome = result.Outcomes[instance];
        json.WriteString("scenario", scenario.Name);
        json.WriteString("method", result.Method);
        json.WriteNumber("cores", result.Cores);
        json.WriteString("instance", scenario.Instances[instance]);
        json.WriteNumber("fold", outcome.Fold);
        if (seed.Folds?.Kind == FoldKind.Splits)
        {
            json.WriteString("split", scenario.Splits![outcome.Fold - 1].Name);
        }

        json.WriteString("family", seed.Folds?.FamilyNames[instance]);
        json.WriteFigure("novelty", outcome.Novelty);
        json.WriteFigure("seed", seed.Options?.Training.Seed);
        json.WriteFigure("time", outcome.Time);
        json.WriteString("solver", outcome.Winner);
        json.WriteFigure("chance", outcome.Chance);
        if (scenario.Objective != Objective.RunningTime)
        {
            json.WriteFigure("quality", outcome.Score);
        }

        PlanJson.WriteFeatures(json, outcome.Features, outcome.Steps);
        outcome.Schedule.WriteSlices(json);
        if (seed.Options?.Stream is not null)
        {
            json.WriteList("explored", outcome.Explored ?? [], run => WriteRun(json, run));
        }
    }

    private static void WriteRun(Utf8JsonWriter json, ReplayedRun run)
    {
        json.WriteString("instance", run.Instance);
        json.WriteString("solver", run.Solver);
        json.WriteNumber("cap", run.Cap);
    }
}
