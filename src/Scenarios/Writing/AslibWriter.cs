using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Writing;

/// <summary>Writes a scenario's tables as ASlib specifies them.</summary>
internal sealed class AslibWriter(Scenario scenario)
{
    private const string RunStatuses = "{ok, timeout, memout, not_applicable, crash, other}";
    private const string StepStatuses = "{ok, timeout, memout, presolved, crash, other, unknown}";

    /// <summary>Each file's name and how to write it; null for a file that this scenario has no use for.</summary>
    public static (string Name, Action<TextWriter>? Write)[] FilesOf(Scenario scenario)
    {
        var writer = new AslibWriter(scenario);
        bool hasSteps = scenario.Steps.Count > 0;
        return
        [
            ("description.txt", text => DescriptionWriter.Write(scenario, text)),
            ("algorithm_runs.arff", writer.WriteRuns),
            ("feature_values.arff", scenario.Features.Count > 0 ? writer.WriteFeatures : null),
            ("feature_costs.arff", hasSteps ? writer.WriteCosts : null),
            ("feature_runstatus.arff", hasSteps ? writer.WriteStatuses : null),
            ("cv.arff", scenario.Folds is null ? null : writer.WriteFolds),
        ];
    }

    private void WriteRuns(TextWriter text)
    {
        WriteHeader(
            text,
            "ALGORITHM_RUNS",
            [("algorithm", "STRING"), (scenario.Measure, "NUMERIC"), ("runstatus", RunStatuses)]);
        for (int instance = 0; instance < scenario.Instances.Count; instance++)
        {
            foreach ((int column, Solver solver) in scenario.Solvers.Index())
            {
                Run run = WithTime(scenario.Runs[instance, column]);
                string status = run.Status == RunStatus.NotApplicable ? "not_applicable" : Word(run.Status);
                WriteRow(text, instance, 1, [ArffCells.Quote(solver.Name), Number(run.Value), status]);
            }
        }
    }

    // ASlib forbids a missing time. A missing quality stays, since only the problem's expert can impute it.
    private Run WithTime(Run run) => scenario.Objective == Objective.RunningTime && !double.IsFinite(run.Value)
        ? new Run(scenario.Cutoff, run.Status == RunStatus.Ok ? RunStatus.Other : run.Status)
        : run;

    private void WriteFeatures(TextWriter text) =>
        WriteTable(text, "FEATURE_VALUES", scenario.Features, "NUMERIC", scenario.FeatureValues, Number);

    private void WriteCosts(TextWriter text) =>
        WriteTable(text, "FEATURE_COSTS", scenario.Steps.Select(s => s.Name), "NUMERIC", scenario.StepCosts, Number);

    private void WriteStatuses(TextWriter text) =>
        WriteTable(
            text, "FEATURE_RUNSTATUS", scenario.Steps.Select(s => s.Name), StepStatuses, scenario.StepStatuses, Word);

    private void WriteFolds(TextWriter text)
    {
        Table<int> folds = scenario.Folds!;
        WriteHeader(text, "CV", [("fold", "NUMERIC")]);
        for (int repetition = 0; repetition < folds.Columns; repetition++)
        {
            for (int instance = 0; instance < folds.Rows; instance++)
            {
                WriteRow(text, instance, repetition + 1, [Number(folds[instance, repetition])]);
            }
        }
    }

    private void WriteTable<T>(
        TextWriter text, string relation, IEnumerable<string> names, string type, Table<T> table, Func<T, string> show)
    {
        WriteHeader(text, relation, names.Select(name => (name, type)));
        for (int instance = 0; instance < table.Rows; instance++)
        {
            WriteRow(text, instance, 1, table.Row(instance).ToArray().Select(show));
        }
    }

    private void WriteHeader(TextWriter text, string relation, IEnumerable<(string Name, string Type)> columns)
    {
        text.WriteLine($"@RELATION {ArffCells.Quote($"{relation}_{scenario.Name}")}\n");
        text.WriteLine("@ATTRIBUTE instance_id STRING\n@ATTRIBUTE repetition NUMERIC");
        foreach ((string name, string type) in columns)
        {
            text.WriteLine($"@ATTRIBUTE {ArffCells.Quote(name)} {type}");
        }

        text.WriteLine("\n@DATA");
    }

    private void WriteRow(TextWriter text, int instance, int repetition, IEnumerable<string> cells) =>
        text.WriteLine(string.Join(',', [ArffCells.Quote(scenario.Instances[instance]), Number(repetition), .. cells]));

    private static string Number(double value) => double.IsFinite(value) ? Words.Number(value) : "?";

    private static string Word<T>(T status)
        where T : Enum => status.ToString().ToLowerInvariant();
}
