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
    private readonly Argument<string> _scenario = new("SCENARIO")
    {
        Description = "An ASlib folder, or a folder of CSV files.",
    };

    private readonly Option<string?> _out = Flags.Destination("--out", "The model file to write.", "MODEL");

    private readonly Option<string?> _method = Flags.Choice(
        "--method",
        $"The method; {Method.Default} by default.{TrainingFlags.MethodList}",
        TrainingFlags.Methods,
        "NAME");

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
            self._scenario, self._out, self._method, self._portfolio,
        };
        self._out.Required = true;
        self._scenarioFlags.AddTo(command);
        self._trainingFlags.AddTo(command);
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_out)!;
        WholeFile.Check(path, parsed.GetValue(_portfolio));
        string method = parsed.GetValue(_method) ?? Method.Default;
        Portfolio? portfolio = parsed.GetValue(_portfolio) is { } file ? Portfolio.Read(file) : null;
        Scenario scenario = _scenarioFlags.Read(parsed.GetRequiredValue(_scenario), parsed);
        scenario = portfolio is null ? scenario : scenario.WithThreadsOf(portfolio, Terminal.Warn);
        TrainingOptions options = _trainingFlags.OptionsFor(scenario, parsed) with
        {
            Method = method,
            Portfolio = portfolio?.ToText(),
        };
        Model model = ProgressBar.While(progress => Model.Train(scenario, options, progress));
        model.Save(path);
        Console.WriteLine(
            $"Wrote {path}: {method}, trained on {Words.Count(model.Instances.Count, "instance")} "
            + $"of {model.Scenario} with {Words.Count(model.Solvers.Count, "solver")} "
            + $"and {Words.Count(model.Features.Count, "feature")}.");
        if (new ModelFeatures(model).Obstacle is { } obstacle)
        {
            Terminal.Note(obstacle.ToString());
        }

        return ExitCode.Done;
    }
}
