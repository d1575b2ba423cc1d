using System.CommandLine;
using Selector.Foundation;
using Selector.Planning;
using Selector.Runner;
using Selector.Selection.Online;
using Selector.Solving;
using Selector.Solving.Collecting;

namespace Selector.Cli;

/// <summary>The flags that say what to solve with, and what to keep of a solve. <c>as</c> takes them too.</summary>
internal sealed class SolveFlags
{
    private readonly Option<string?> _model = Flags.File("--model", "The model, in place of the default one.", "MODEL");

    private readonly Option<string?> _portfolio = Flags.File(
        "--portfolio", "The solvers, in place of the model's own. Without a model they all get the same time.");

    private readonly Option<int?> _memory =
        Flags.Memory("Megabytes for a machine's solvers together; by default nine tenths of its memory.");

    private readonly Option<int> _seed = Flags.Seed();

    private readonly Option<bool> _verify =
        Flags.Switch("--verify", "Believe a verdict only once its proof checks (SAT) or a second solver agrees.");

    private readonly Option<string?> _record = Flags.Destination(
        "--record", "Add the instance's features and the solvers' times to this scenario, to train on.", "SCENARIO");

    private readonly Option<string?> _learn = Flags.File(
        "--learn", "Plan from the earlier solves in this file too, and add this one to it.", "STORE");

    private readonly Option<string?> _family =
        Flags.Text("--family", "With --learn: a name for instances that are alike. Without --model, no model is used.");

    private readonly Option<double?> _explore = Flags.Percent(
        "--explore", "With --learn: CPU time for further runs after the answer, as a share of the solves'.");

    private readonly Option<string?> _method =
        Flags.Text("--method", "With --learn and no model: exp3 (the default), lri or equal.");

    private readonly Option<string[]> _pin = Flags.Pin();

    public Option<int?> Cores { get; } =
        Flags.Count("--cores", "The cores to use; all by default.", "K", Numbers.MostCores);

    public Option<double?> Timeout { get; } =
        Flags.Seconds("--timeout", "Seconds on the wall clock; no limit by default.");

    public Option<string?> Json { get; } =
        Flags.File("--json", "Also write the status, the slices and the runs to this file.");

    public Option<bool> Quiet { get; } = new("--quiet", "-q") { Description = "Print no comments and no notes." };

    public Option[] All =>
    [
        _model, _portfolio, Cores, Timeout, _memory, _pin, _seed, _verify, Json, Quiet, _record, _learn, _family,
        _method, _explore,
    ];

    /// <summary>The flags that a dialogue refuses.</summary>
    public Option[] ForWholeInstances => [_pin, _learn, _family, _method, _explore];

    /// <summary>The files that a solve reads besides its instances.</summary>
    public string?[] FilesIn(ParseResult parsed) =>
        [parsed.GetValue(_model), parsed.GetValue(_portfolio), parsed.GetValue(_learn)];

    /// <summary>A request with the flags that are given. Of two timeouts the shorter holds.</summary>
    public SolveRequest Apply(ParseResult parsed, SolveRequest request) => request with
    {
        Model = parsed.GetValue(_model) is { } model ? Model.Load(model) : null,
        Portfolio = parsed.GetValue(_portfolio) is { } portfolio ? Portfolio.Read(portfolio) : null,
        Cores = parsed.GetValue(Cores) ?? request.Cores,
        Timeout = Math.Min(request.Timeout, parsed.GetValue(Timeout) ?? double.PositiveInfinity),
        MemoryMegabytes = parsed.GetValue(_memory) ?? request.MemoryMegabytes,
        Pinned = parsed.GetValue(_pin) ?? [],
        Seed = parsed.GetResult(_seed) is { Implicit: false } ? parsed.GetValue(_seed) : request.Seed,
        Verifies = parsed.GetValue(_verify),
    };

    /// <summary>What makes the solves of this call, and keeps what they show.</summary>
    /// <exception cref="InputException">The flags for learning do not go together.</exception>
    public SolveSeries SeriesIn(ParseResult parsed, CancellationToken stop)
    {
        var series = new SolveSeries(parsed.GetValue(_record) is { } folder ? new SolveLog(folder) : null, stop);
        (string? family, string? method) = (parsed.GetValue(_family)?.Trim(), parsed.GetValue(_method));
        double? exploration = parsed.GetValue(_explore);
        if (parsed.GetValue(_learn) is not { } path)
        {
            return (family ?? method) is null && exploration is null ? series : throw new InputException(
                "--family, --method and --explore are for learning from solves.", "Add --learn STORE.");
        }

        var database = new LearningDatabase(path);
        if (method is null && family != "" && (family is null || parsed.GetValue(_model) is not null))
        {
            return series with { Learner = new(database) { Family = family, Exploration = exploration ?? 0 } };
        }

        OnlineMethod online = method is null ? OnlineMethod.All[0] : OnlineMethod.Named(method);
        return family is not [_, ..]
            ? throw new InputException("--learn needs the instance's family.", "Add --family NAME, such as planning.")
            : exploration is not null
            ? throw new InputException("--explore needs a model.", "Give --model, or neither --family nor --method.")
            : series with { Online = request => new LearningRequest(request, database, family) { Method = online } };
    }
}
