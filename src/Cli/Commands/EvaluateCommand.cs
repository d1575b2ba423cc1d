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
    // A schedule without features. On folds of families it is compared by default, since features may not beat it.
    private const string Baseline = "hedged";

    private readonly Argument<string[]> _scenarios = new("SCENARIO")
    {
        Description = "ASlib folders, folders of CSV files, or tables of runs.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> _methods = Flags.Names(
        "--method",
        $"The methods to compare, with settings as in knn:k=5; {Method.Default} by default, and on folds of families "
        + $"{Baseline} too. The report diagnoses the first.{TrainingFlags.MethodList}"
        + $"\n{CrossValidation.Turns}: no model, so all solvers get the same time{StreamTable.MethodList}");

    private readonly Option<string[]> _schedules = Flags.Repeated(
        "--schedules",
        "Score another selector too, from a trace, OASC's JSON, or a CSV of instance,solver. It may be repeated.",
        "NAME=FILE");

    private readonly Option<int[]> _cores =
        Flags.Counts("--cores", "The core counts to plan for; 1,2,4,8 by default.", Numbers.MostCores);

    private readonly Option<int?> _nodeCores = Flags.NodeCores();
    private readonly Option<string[]> _pin = Flags.Pin();
    private readonly Option<string?> _json = Flags.File("--json", "Write the figures as JSON.");
    private readonly Option<string?> _trace = Flags.File("--trace", "Write each schedule as a line of JSON.");

    private readonly Option<string?> _oasc =
        Flags.File("--oasc", "Write the method's schedules for one core and no resuming, as OASC's JSON.");

    private readonly ProtocolFlags _protocolFlags = new();
    private readonly CollectionFlags _collectionFlags = new();
    private readonly ScenarioFlags _scenarioFlags = new();
    private readonly TrainingFlags _trainingFlags = new();
    private readonly SimulationFlags _simulationFlags = new();
    private readonly ReportFlags _reportFlags = new();

    public static Command Create()
    {
        var self = new EvaluateCommand();
        var command = new ExampleCommand(
            "evaluate",
            "Measure by cross-validation what the methods gain over the single best solver.",
            "selector evaluate runs --method forest,knn,single-best --cores 1,2,4 --json figures.json")
        {
            self._scenarios, self._methods, self._schedules, self._cores, self._nodeCores, self._pin,
            self._json, self._trace, self._oasc, self._protocolFlags.All, self._simulationFlags.All,
            self._collectionFlags.All, self._reportFlags.All, self._scenarioFlags.All, self._trainingFlags.All,
        };
        self._methods.CompletionSources.Add(
            [.. TrainingFlags.Methods, CrossValidation.Turns, .. OnlineMethod.All.Select(method => method.Name)]);
        command.SetAction(self.Run);
        return command;
    }

    // Adds the scenario's path to an error that names no file. A flag may fit one scenario and not the next.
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

    private static GivenSchedules ReadSchedules(string pair) => pair.Split('=', 2) is [var name, [_, ..] file]
        && !string.IsNullOrWhiteSpace(name)
            ? GivenSchedules.Read(name.Trim(), file, Terminal.Warn)
            : throw new InputException($"--schedules cannot be {Words.Quote(pair)}.", "Write NAME=FILE.");

    /// <summary>Returns whether there are runs to score, which the test folders of OASC keep secret.</summary>
    private static bool WriteOasc(ResultFile file, Job[] jobs)
    {
        (string path, Scenario scenario, EvaluationOptions options) = jobs is [Job only] ? only
            : throw new InputException("OASC's JSON holds one scenario's schedules.", "Name one scenario.");
        ScenarioResult planned = Blaming(path, () => ProgressBar.While(bar => OascJson.Plan(scenario, options, bar)));
        file.Write(stream => OascJson.Write(planned, stream));
        return planned.VirtualBest.Solved > 0;
    }

    private int Run(ParseResult parsed)
    {
        var json = ResultFile.Checked(parsed.GetValue(_json));
        var trace = ResultFile.Checked(parsed.GetValue(_trace), json?.Path);
        var oasc = ResultFile.Checked(parsed.GetValue(_oasc), json?.Path, trace?.Path);
        var collected = ResultFile.Checked(_collectionFlags.TraceIn(parsed), json?.Path, trace?.Path, oasc?.Path);
        ResultFile? page = _reportFlags.Check(parsed, json?.Path, trace?.Path, oasc?.Path, collected?.Path);
        bool printsTables = !ResultFile.TakeStandardOutput(json, trace, oasc, collected, page);

        // All are read first, so that a fault in the last does not wait for the work on the others.
        Job[] jobs = ReadJobs(parsed, json?.Path, trace?.Path, oasc?.Path, collected?.Path, page?.Path);
        bool isAllThatIsAsked = (json ?? trace) is null && !_reportFlags.AreGiven(parsed);
        if (oasc is not null && !WriteOasc(oasc, jobs) && isAllThatIsAsked)
        {
            return ExitCode.Done;
        }

        List<ScenarioResult> results = [];
        foreach ((string path, Scenario scenario, EvaluationOptions options) in jobs)
        {
            results.Add(Blaming(path, () => ProgressBar.While(bar => CrossValidation.Run(scenario, options, bar))));
            Terminal.Warn(results[^1].Folds!.Warnings.Select(warning => warning with { File = path }));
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
        collected?.Write(stream => ResultJson.WriteCollections(results, stream));
        _reportFlags.Write(parsed, page, results, jobs[0].Options, _scenarioFlags.Warnings);
        return ExitCode.Done;
    }

    private Job[] ReadJobs(ParseResult parsed, params string?[] outputs)
    {
        string[] paths = [.. parsed.GetRequiredValue(_scenarios).DistinctBy(PlaceOf)];
        string[] methods = [.. (parsed.GetValue(_methods) ?? []).Select(method => CrossValidation.NameOf(method))];
        EvaluationOptions defaults = _protocolFlags.Apply(new EvaluationOptions(), parsed);
        bool needsBaseline = defaults.Folds == FoldKind.Families && parsed.GetValue(_oasc) is null;
        EvaluationOptions shared = defaults with
        {
            Methods = methods is [_, ..] ? methods : needsBaseline ? [Method.Default, Baseline] : defaults.Methods,
            Schedules = [.. (parsed.GetValue(_schedules) ?? []).Select(ReadSchedules)],
            Cores = parsed.GetValue(_cores) is [_, ..] cores ? cores : defaults.Cores,
            Pinned = parsed.GetValue(_pin) ?? [],
            NodeCores = parsed.GetValue(_nodeCores),
            Test = _protocolFlags.ReadTest(
                parsed, paths.Length, test => _scenarioFlags.Read(test, parsed, parsed.GetValue(_oasc) is not null)),
            ComparesFolds = _reportFlags.AreGiven(parsed),
            WholeSchedules = parsed.GetValue(_trace) is not null,
            CollectBudget = _collectionFlags.BudgetIn(parsed),
            Warn = Terminal.Warn,
        };
        string? splits = _protocolFlags.SplitsIn(parsed);
        string?[] inputs =
        [
            .. paths, splits, _protocolFlags.TestIn(parsed), _simulationFlags.PortfolioIn(parsed),
            _scenarioFlags.OptionsIn(parsed).Families, .. shared.Schedules.Select(own => own.File),
        ];
        Array.ForEach(outputs, output => ResultFile.Checked(output, inputs));
        return Array.ConvertAll(paths, path => Blaming(path, () =>
        {
            Scenario recorded = _trainingFlags.Apply(_scenarioFlags.Read(path, parsed, splits: splits), parsed);
            (Scenario scenario, EvaluationOptions options) = _simulationFlags.Apply(
                recorded, shared with { Training = _trainingFlags.OptionsFor(recorded, parsed) }, parsed);
            return new Job(path, scenario, options);
        }));

        static string PlaceOf(string path) =>
            path.Length == 0 ? path : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
    }

    private sealed record Job(string Path, Scenario Scenario, EvaluationOptions Options);
}
