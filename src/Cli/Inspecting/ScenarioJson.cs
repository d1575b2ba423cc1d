using System.Text.Json;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Cli.Inspecting;

/// <summary>A scenario's tables as Selector has read them, for programs that cannot read its files.</summary>
internal static class ScenarioJson
{
    public static void Write(Scenario scenario, Stream stream) =>
        JsonOutput.WriteObject(stream, isIndented: false, json => WriteTables(json, scenario));

    private static void WriteTables(Utf8JsonWriter json, Scenario scenario)
    {
        json.WriteString("name", scenario.Name);
        json.WriteString("objective", scenario.Objective switch
        {
            Objective.RunningTime => "runtime",
            Objective.MinimiseQuality => "minimise",
            _ => "maximise",
        });
        json.WriteFigure("cutoff", scenario.Cutoff);
        json.WriteArray("instances", scenario.Instances, json.WriteStringValue);
        WriteTable(json, "runs", scenario.Solvers.Select(solver => solver.Name), Solved(scenario));
        WriteTable(json, "features", scenario.Features, scenario.FeatureValues);
        WriteTable(json, "costs", scenario.Steps.Select(step => step.Name), scenario.StepCosts);
    }

    private static Table<double> Solved(Scenario scenario) => new(
        scenario.Instances.Count,
        scenario.Solvers.Count,
        (instance, solver) => scenario.IsSolved(instance, solver) ? scenario.Runs[instance, solver].Value : double.NaN);

    private static void WriteTable(Utf8JsonWriter json, string name, IEnumerable<string> columns, Table<double> table)
    {
        json.WriteStartObject(name);
        foreach ((int column, string heading) in columns.Index())
        {
            json.WriteArray(heading, Enumerable.Range(0, table.Rows), row => WriteCell(json, table[row, column]));
        }

        json.WriteEndObject();
    }

    private static void WriteCell(Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumberValue(value);
        }
        else
        {
            json.WriteNullValue();
        }
    }
}
