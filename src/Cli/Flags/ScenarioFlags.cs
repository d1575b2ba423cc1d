using System.CommandLine;
using Selector.Foundation;
using Selector.Scenarios;
using Selector.Selection.Online;
using Selector.Solving;
using Selector.Solving.Collecting;
using Selector.Solving.Learning;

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

    private readonly Option<string?> _measure = Flags.Text(
        "--measure",
        "The measure to use. A collection has cpu_seconds, and with solutions gap, gap+time and time-to-best.");

    private readonly Option<string[]> _columns = Flags.Repeated(
        "--column",
        $"What a column of the runs holds, by its heading or number. It may be repeated. Roles: {RoleList}.",
        "ROLE=NAME");

    private readonly Option<string?> _families = Flags.File(
        "--families",
        "A table with the columns instance and family, and perhaps fold. By default a family is a folder.",
        "FILE.csv");

    private readonly List<(string Scenario, Problem Problem)> _warnings = [];

    /// <summary>What <see cref="Read"/> has warned of, by the scenario's name.</summary>
    public ILookup<string, Problem> Warnings =>
        _warnings.ToLookup(warning => warning.Scenario, warning => warning.Problem);

    private static string RoleList => string.Join(", ", Enum.GetValues<ColumnRole>().Select(NameOf));

    public static string NameOf(ColumnRole role) =>
        role == ColumnRole.ExitCode ? "exit-code" : role.ToString().ToLowerInvariant();

    public Option[] All => [_cutoff, _objective, _measure, _columns, _families];

    public ScenarioOptions OptionsIn(ParseResult parsed) => new()
    {
        Cutoff = parsed.GetValue(_cutoff),
        Measure = parsed.GetValue(_measure),
        Columns = RolesIn(parsed.GetValue(_columns) ?? []),
        Families = parsed.GetValue(_families),
        Objective = parsed.GetValue(_objective) switch
        {
            null => null,
            "runtime" => Objective.RunningTime,
            "minimise" or "minimize" => Objective.MinimiseQuality,
            _ => Objective.MaximiseQuality,
        },
    };

    public Scenario Read(string path, ParseResult parsed, bool mayLackRuns = false, string? splits = null)
    {
        List<Problem> warnings = [];
        ScenarioOptions options = OptionsIn(parsed) with { MayLackRuns = mayLackRuns, Splits = splits };
        Collector.WriteUnfinished(path, warnings.Add);
        Scenario scenario = path == "default" && !Path.Exists(path)
            ? DefaultModel.ReadScenario(options)
            : LearningDatabase.IsDatabaseFile(path) ? SolvesIn(path, options, warnings)
            : ScenarioFolder.Read(path, options, warnings.Add);
        warnings.ForEach(Terminal.Warn);
        _warnings.AddRange(warnings.Select(warning => (scenario.Name, warning)));
        return scenario;
    }

    private static Scenario SolvesIn(string path, ScenarioOptions options, List<Problem> warnings)
    {
        if (options is not { Cutoff: null, Families: null, Measure: null, Splits: null, Objective: null })
        {
            const string Cause = "a learning database takes no cutoff, measure, families or splits; they are ignored.";
            warnings.Add(new Problem(path, null, Cause, "Use solve --record to get a scenario that takes them."));
        }

        IReadOnlyList<LearntSolves> kinds = LearntSolves.Read(new LearningDatabase(path));
        if (kinds is [var latest, _, ..])
        {
            string cause = $"it has several kinds of problem, and only the latest is used: {latest.Kind}.";
            warnings.Add(new Problem(path, null, cause, "Keep a store for each kind."));
        }

        return kinds is [var first, ..] ? first.Scenario : throw new InputException(
            path, null, "it holds no runs, as an online method keeps none.", "Solve with --learn and a model.");
    }

    private static Dictionary<string, ColumnRole> RolesIn(string[] pairs)
    {
        Dictionary<string, ColumnRole> roles = [];
        foreach (string pair in pairs)
        {
            string[] parts = pair.Split('=', 2, StringSplitOptions.TrimEntries);
            ColumnRole[] meant = Array.FindAll(
                Enum.GetValues<ColumnRole>(), r => NameOf(r).Equals(parts[0], StringComparison.OrdinalIgnoreCase));
            if (parts is not [_, [_, ..] name] || meant is not [ColumnRole role] || !roles.TryAdd(name, role))
            {
                throw new InputException(
                    $"--column cannot be {Words.Quote(pair)}.",
                    $"Give each column once, as ROLE=NAME. The roles are {RoleList}.");
            }
        }

        return roles;
    }
}
