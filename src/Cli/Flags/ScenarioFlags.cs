using System.CommandLine;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Cli;

/// <summary>The flags of every command that reads a scenario.</summary>
internal sealed class ScenarioFlags
{
    private readonly Option<double?> _cutoff = Flags.Seconds(
        "--cutoff", "The runs' time limit, where the scenario gives none or too high a one.");

    private readonly Option<string?> _objective = new Option<string?>("--objective")
    {
        Description = "Whether the runs record a time, or a solution's quality to minimise or maximise.",
        HelpName = "runtime|minimise|maximise",
    }.AcceptOnlyFromAmong("runtime", "minimise", "maximise", "minimize", "maximize");

    private readonly Option<string?> _measure = new("--measure")
    {
        Description = "The measure to use where the runs record several. The default is the first.",
        HelpName = "NAME",
    };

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

    public Scenario Read(string path, ParseResult parsed, CancellationToken cancellation = default)
    {
        List<Problem> warnings = [];
        Scenario scenario = ScenarioFolder.Read(path, OptionsIn(parsed), warnings.Add, cancellation);
        warnings.ForEach(Terminal.Warn);
        _warnings.AddRange(warnings.Select(warning => (scenario.Name, warning)));
        return scenario;
    }
}
