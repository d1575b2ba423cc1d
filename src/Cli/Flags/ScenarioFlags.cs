using System.CommandLine;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Cli;

/// <summary>The flags of every command that reads a scenario.</summary>
internal sealed class ScenarioFlags
{
    private readonly Option<double?> _cutoff = Flags.Seconds(
        "--cutoff", "The runs' time limit, where the scenario gives none or too high a one.");

    private readonly Option<string?> _objective = Flags.Choice(
        "--objective",
        "Whether the runs record a time, or a solution's quality to minimise or maximise.",
        ["runtime", "minimise", "maximise", "minimize", "maximize"],
        "runtime|minimise|maximise");

    private readonly Option<string?> _measure =
        Flags.Text("--measure", "The measure to use where the runs record several; the first by default.");

    private readonly List<(string Scenario, Problem Problem)> _warnings = [];

    /// <summary>What <see cref="Read"/> has warned of, by the scenario's name.</summary>
    public ILookup<string, Problem> Warnings =>
        _warnings.ToLookup(warning => warning.Scenario, warning => warning.Problem);

    public void AddTo(Command command)
    {
        command.Options.Add(_cutoff);
        command.Options.Add(_objective);
        command.Options.Add(_measure);
    }

    public ScenarioOptions OptionsIn(ParseResult parsed) => new()
    {
        Cutoff = parsed.GetValue(_cutoff),
        Measure = parsed.GetValue(_measure),
        Objective = parsed.GetValue(_objective) switch
        {
            null => null,
            "runtime" => Objective.RunningTime,
            "minimise" or "minimize" => Objective.MinimiseQuality,
            _ => Objective.MaximiseQuality,
        },
    };

    public Scenario Read(string path, ParseResult parsed)
    {
        List<Problem> warnings = [];
        Scenario scenario = ScenarioFolder.Read(path, OptionsIn(parsed), warnings.Add);
        warnings.ForEach(Terminal.Warn);
        _warnings.AddRange(warnings.Select(warning => (scenario.Name, warning)));
        return scenario;
    }
}
