using System.CommandLine;
using Selector.Evaluation;
using Selector.Foundation;
using Selector.Planning;
using Selector.Scenarios;
using Selector.Selection.Online;

namespace Selector.Cli;

/// <summary><c>selector evaluate</c>: cross-validates methods on scenarios.</summary>
internal sealed class EvaluateCommand
{
    private readonly Argument<string[]> _scenarios = new("SCENARIO")
    {
        Description = "ASlib folders, or folders of CSV files.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> _methods = Flags.Choices(
        "--method",
        $"The methods to compare; {Method.Default} by default.{TrainingFlags.MethodList}{StreamTable.MethodList}",
        [.. TrainingFlags.Methods, .. OnlineMethod.All.Select(method => method.Name)]);

    private readonly Option<int[]> _cores =
        Flags.Counts("--cores", "The core counts to plan for; 1,2,4,8 by default.", Numbers.MostCores);

    private readonly Option<int?> _repetition =
        Flags.Count("--repetition", "Which repetition of cv.arff to use; 1 by default.");

    private readonly Option<string[]> _pin = Flags.Pin();
    private readonly Option<string?> _json = Flags.File("--json", "Write the figures as JSON.");
    private readonly Option<string?> _trace = Flags.File("--trace", "Write each schedule as a line of JSON.");
    private readonly Option<bool> _keep = Flags.Switch("--keep-unsolvable", "Count instances that no solver solves.");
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
            self._scenarios, self._methods, self._cores, self._pin, self._repetition, self._keep,
            self._json, self._trace,
        };
        self._reportFlags.AddTo(command);
        self._scenarioFlags.AddTo(command);
        self._trainingFlags.AddTo(command);
        command.SetAction(self.Run);
        return command;
    }

    // A flag may fit one scenario and not the next, and the libraries know no scenario's path.
    private static T Blaming<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException refusal) when (refusal.Problem.File is null)
        {
            throw new InputException(refusal.Problem with { File = path }, refusal);
        }
    }

    private int Run(ParseResult parsed)
    {
        var json = ResultFile.Checked(parsed.GetValue(_json));
        var trace = ResultFile.Checked(parsed.GetValue(_trace), json?.Path);
        ResultFile? page = _reportFlags.Check(parsed, json?.Path, trace?.Path);
        bool printsTables = !ResultFile.TakeStandardOutput(json, trace, page);

        // All are read first, so that a fault in the last does not wait for the work on the others.
        Job[] jobs = [.. parsed.GetRequiredValue(_scenarios).Select(path => Read(path, parsed))];
        List<ScenarioResult> results = [];
        foreach ((string path, Scenario scenario, EvaluationOptions options) in jobs)
        {
            results.Add(Blaming(path, () => ProgressBar.While(bar => CrossValidation.Run(scenario, options, bar))));
            if (printsTables)
            {
                ResultTable.Print(results[^1]);
                StreamTable.Print(results[^1]);
            }
        }

        if (printsTables && results.Count > 1)
        {
            ResultTable.PrintSummary(results);
        }

        json?.Write(stream => ResultJson.WriteFigures(results, stream));
        trace?.Write(stream => ResultJson.WriteTrace(results, stream));
        _reportFlags.Write(parsed, page, results, jobs[0].Options, _scenarioFlags.Warnings);
        return ExitCode.Done;
    }

    private Job Read(string path, ParseResult parsed)
    {
        Scenario scenario = _scenarioFlags.Read(path, parsed);
        return new Job(path, scenario, Blaming(path, () => OptionsFor(scenario, parsed)));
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

    private sealed record Job(string Path, Scenario Scenario, EvaluationOptions Options);
}
