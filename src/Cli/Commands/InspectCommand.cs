using System.CommandLine;
using Selector.Cli.Inspecting;
using Selector.Foundation;
using Selector.Planning;
using Selector.Scenarios;
using Selector.Selection.Online;

namespace Selector.Cli;

/// <summary><c>selector inspect</c>: what a file or folder holds, and all that is wrong with it.</summary>
internal sealed class InspectCommand
{
    private readonly Argument<string?> _path = new("PATH")
    {
        Description = "A scenario's folder or table, a model, a portfolio file, a PCS file, or a learning database. "
            + "Without one, the solvers on this machine are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> _json =
        Flags.File("--json", "Only write a scenario's runs, features and costs as JSON.");

    private readonly ScenarioFlags _scenarioFlags = new();

    public static Command Create()
    {
        var self = new InspectCommand();
        var command = new ExampleCommand(
            "inspect",
            "Show the installed solvers, or what a scenario, model or portfolio holds and all that is wrong with it.",
            "selector inspect runs") { self._path, self._json, self._scenarioFlags.All };
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        if (ResultFile.Checked(parsed.GetValue(_json), parsed.GetValue(_path)) is { } json)
        {
            Scenario scenario = _scenarioFlags.Read(
                parsed.GetValue(_path) ?? throw new InputException("--json is for a scenario.", "Name one."), parsed);
            json.Write(stream => ScenarioJson.Write(scenario, stream));
            return ExitCode.Done;
        }

        if (parsed.GetValue(_path) is not { } path)
        {
            MachineView.Print();
            return ExitCode.Done;
        }

        // A file's kind is told by its content. A portfolio file has no mark of its own, so it comes last.
        Inspection inspection = path switch
        {
            _ when Directory.Exists(path) => ScenarioView.Print(path, _scenarioFlags.OptionsIn(parsed)),
            "default" when !File.Exists(path) => throw new InputException(
                "the default models' runs are shown only as JSON.", "Add --json -, or give no argument."),
            _ when !File.Exists(path) =>
                throw new InputException(path, null, "there is no such file or folder.", "Check the path."),
            _ when Model.IsModelFile(path) => ModelView.Print(path),
            _ when LearningDatabase.IsDatabaseFile(path) => LearningView.Print(path),
            _ when ScenarioFolder.IsTable(path) => ScenarioView.Print(path, _scenarioFlags.OptionsIn(parsed)),
            _ when path.EndsWith(".pcs", StringComparison.OrdinalIgnoreCase) => SpaceView.Print(path),
            _ when MisplacedFile.Explain(path) is Problem problem => throw new InputException(problem),
            _ => PortfolioView.Print(path),
        };
        inspection.Print();
        return inspection.Errors.Count > 0 ? ExitCode.BadInput : ExitCode.Done;
    }
}
