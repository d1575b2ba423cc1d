using System.CommandLine;
using Selector.Evaluation;
using Selector.Foundation;
using Selector.Planning;
using Selector.Scenarios;

namespace Selector.Cli;

/// <summary><c>selector evaluate</c>: cross-validates methods on scenarios.</summary>
internal sealed class EvaluateCommand
{
    private readonly Argument<string[]> _scenarios = new("SCENARIO")
    {
        Description = "ASlib folders, or folders of CSV files.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> _methods = Flags.Names(
        "--method",
        $"The methods to compare; {Method.Default} by default.{TrainingFlags.MethodList}{StreamTable.MethodList}");

    private readonly Option<int[]> _cores = Flags.Counts(
        "--cores",
        "The core counts to plan for; 1,2,4,8 by default.",
        Flags.MostCores);
    private readonly Option<string[]> _pin = Flags.Pin();
    private readonly Option<string?> _json = Flags.File("--json", "Write the figures as JSON.");
    private readonly Option<string?> _trace = Flags.File(
        "--trace",
        "Write every instance's schedule as a line of JSON.");
    private readonly Option<int?> _repetition = Flags.Count(
        "--repetition",
        "Which repetition of cv.arff to use; 1 by default.");
    private readonly Option<bool> _keep = new("--keep-unsolvable")
    {
        Description = "Count instances that no solver solves.",
    };
    private readonly ScenarioFlags _scenarioFlags = new();
    private readonly TrainingFlags _trainingFlags = new();
    private readonly ReportFlags _reportFlags = new();

    public static Command Create()
    {
        var self = new EvaluateCommand();
        var command = new ExampleCommand(
            "evaluate",
            "Measure by cross-validation what the methods gain over the single best solver.",
            "selector evaluate runs --method forest,knn,single-best --cores 1,2,4 --json figures.json")
        {
            self._scenarios,
            self._methods,
            self._cores,
            self._pin,
            self._json,
            self._trace,
            self._repetition,
            self._keep,
        };
        self._reportFlags.AddTo(command);
        self._scenarioFlags.AddTo(command);
        self._trainingFlags.AddTo(command);
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        (string? json, string? trace) = (parsed.GetValue(_json), parsed.GetValue(_trace));
        if (json is not null)
        {
            WholeFile.Check(json);
        }

        if (trace is not null)
        {
            WholeFile.Check(trace, json);
        }

        _reportFlags.Check(parsed, json, trace);
        Scenario[] scenarios =
        [
            .. parsed.GetRequiredValue(_scenarios).Select(path => _scenarioFlags.Read(path, parsed)),
        ];
        List<ScenarioResult> results = [];
        foreach (Scenario scenario in scenarios)
        {
            results.Add(
                ProgressBar.While(progress => CrossValidation.Run(scenario, OptionsFor(scenario, parsed), progress)));
            ResultTable.Print(results[^1]);
            StreamTable.Print(results[^1]);
        }

        ResultTable.PrintSummary(results);
        if (json is not null)
        {
            WholeFile.Write(json, stream => ResultJson.WriteFigures(results, stream));
        }

        if (trace is not null)
        {
            WholeFile.Write(trace, stream => ResultJson.WriteTrace(results, stream));
        }

        _reportFlags.Write(parsed, results, OptionsFor(scenarios[0], parsed), _scenarioFlags.Warnings);
        return ExitCode.Done;
    }

    private EvaluationOptions OptionsFor(Scenario scenario, ParseResult parsed)
    {
        var defaults = new EvaluationOptions();
        return new EvaluationOptions
        {
            Methods = parsed.GetValue(_methods) is [_, ..] methods ? methods : defaults.Methods,
            Cores = parsed.GetValue(_cores) is [_, ..] cores ? cores : defaults.Cores,
            Training = _trainingFlags.OptionsFor(scenario, parsed),
            Pinned = parsed.GetValue(_pin) ?? [],
            KeepUnsolvable = parsed.GetValue(_keep),
            Repetition = parsed.GetValue(_repetition) ?? defaults.Repetition,
            WholeSchedules = parsed.GetValue(_trace) is not null,
        };
    }
}
