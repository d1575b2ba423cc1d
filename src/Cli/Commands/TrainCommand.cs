using System.CommandLine;
using Selector.Foundation;
using Selector.Planning;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Solving;

namespace Selector.Cli;

/// <summary><c>selector train</c>: learns a model from a scenario.</summary>
internal sealed class TrainCommand
{
    private readonly Argument<string[]> _scenario = new("SCENARIO")
    {
        Description = "ASlib folders, tables or stores, which are joined. \"default\" is the default model's runs.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _out = Flags.Destination("--out", "The model file to write.", "MODEL");

    private readonly Option<string?> _method = Flags.Text(
        "--method", $"The method, with settings as in knn:k=5; {Method.Default} by default.{TrainingFlags.MethodList}");

    private readonly Option<string?> _portfolio = Flags.File(
        "--portfolio", "How the scenario's solvers are run. The model keeps it, so that \"solve\" needs no more.");

    private readonly ScenarioFlags _scenarioFlags = new();
    private readonly TrainingFlags _trainingFlags = new();

    public static Command Create()
    {
        var self = new TrainCommand();
        var command = new ExampleCommand(
            "train",
            "Learn from a scenario which solvers suit which instances.",
            "selector train runs --portfolio portfolio.toml --out my.model")
        {
            self._scenario, self._out, self._method, self._portfolio, self._scenarioFlags.All, self._trainingFlags.All,
        };
        self._out.Required = true;
        self._method.CompletionSources.Add(TrainingFlags.Methods);
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_out)!;
        string[] scenarios = parsed.GetRequiredValue(_scenario);
        WholeFile.Check(path, [parsed.GetValue(_portfolio), _scenarioFlags.OptionsIn(parsed).Families, .. scenarios]);
        string method = Method.Named(parsed.GetValue(_method) ?? Method.Default).Name;
        Portfolio? portfolio = parsed.GetValue(_portfolio) is { } file ? Portfolio.Read(file) : null;
        Scenario scenario = ScenarioJoin.Merge([.. scenarios.Select(own => _scenarioFlags.Read(own, parsed))]);
        scenario = _trainingFlags.Apply(scenario, parsed);
        scenario = portfolio is null ? scenario : scenario.WithThreadsOf(portfolio, Terminal.Warn);
        TrainingOptions options = _trainingFlags.OptionsFor(scenario, parsed) with
        {
            Method = method,
            Portfolio = portfolio?.ToText(),
            Warn = Terminal.Warn,
        };
        Model model = ProgressBar.While(progress => Model.Train(scenario, options, progress));
        model.Save(path);
        string chosen = model.FittedMethod.Name == method ? "" : $", which chose {model.FittedMethod.Name}";
        Console.WriteLine(
            $"Wrote {path}: {method}{chosen}, trained on {Words.Count(model.Instances.Count, "instance")} "
            + $"of {model.Scenario} with {Words.Count(model.Solvers.Count, "solver")} "
            + $"and {Words.Count(model.Features.Count, "feature")}.");
        if (model.UnbeatenSolver is { } unbeaten)
        {
            Console.WriteLine(
                $"On one core, selection does not pay here. Use {unbeaten}. The model gives it a core to itself.");
        }

        if (new ModelFeatures(model).Obstacle is { } obstacle)
        {
            Terminal.Note(obstacle);
        }

        return ExitCode.Done;
    }
}
