using System.CommandLine;
using Selector.Evaluation;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Cli;

/// <summary>The flags that say on which instances <c>evaluate</c> tests, and by which rules.</summary>
internal sealed class ProtocolFlags
{
    private readonly Option<string?> _folds = Flags.Choice(
        "--folds",
        "The scenario's own folds (the default), random ones, or folds that keep each family whole.",
        ["published", "random", "families"]);

    private readonly Option<int?> _repetition =
        Flags.Count("--repetition", "Which repetition of cv.arff to use; 1 by default.");

    private readonly Option<string?> _test =
        Flags.File("--test", "Train on the whole scenario, and test on this one.", "SCENARIO");

    private readonly Option<string?> _splits = Flags.File(
        "--splits", "A paper's splits: a table with instance, and a column of train or test for each.", "FILE.csv");

    private readonly Option<int?> _seeds =
        Flags.Count("--seeds", "Repeat it all with so many seeds, and give the mean and the spread.", most: 1000);

    private readonly Option<bool> _keep = Flags.Switch("--keep-unsolvable", "Count instances that no solver solves.");

    private readonly Option<bool> _noResume =
        Flags.Switch("--no-resume", "A solver starts afresh in each slice, and the planner knows it.");

    private readonly Option<bool> _stream =
        Flags.Switch("--stream", "Play each fold family by family, and learn from the solves as solve --learn does.");

    private readonly Option<double?> _explore = Flags.Percent(
        "--explore", "With --stream: CPU time for further runs, as a share of the solves'; or all.", takesAll: true);

    public Option[] All => [_folds, _repetition, _test, _splits, _seeds, _keep, _noResume, _stream, _explore];

    public string? SplitsIn(ParseResult parsed) => parsed.GetValue(_splits);

    public string? TestIn(ParseResult parsed) => parsed.GetValue(_test);

    /// <summary>The test scenario, if one is named.</summary>
    public Scenario? ReadTest(ParseResult parsed, int scenarios, Func<string, Scenario> read) =>
        parsed.GetValue(_test) is not { } path ? null
        : scenarios == 1 ? read(path)
        : throw new InputException("--test goes with one scenario to train on.", "Evaluate each pair by itself.");

    public EvaluationOptions Apply(EvaluationOptions options, ParseResult parsed) => options with
    {
        Folds = (parsed.GetValue(_folds), SplitsIn(parsed)) switch
        {
            (null, null) => options.Folds,
            (null, _) => FoldKind.Splits,
            (var kind, null) => Enum.Parse<FoldKind>(kind, ignoreCase: true),
            _ => throw new InputException("--splits takes the place of --folds.", "Give one of the two."),
        },
        Repetition = parsed.GetValue(_repetition) ?? options.Repetition,
        Seeds = parsed.GetValue(_seeds) ?? options.Seeds,
        KeepUnsolvable = parsed.GetValue(_keep),
        Resumes = !parsed.GetValue(_noResume),
        Stream = parsed.GetValue(_stream) ? new StreamOptions { Exploration = parsed.GetValue(_explore) ?? 0 }
            : parsed.GetValue(_explore) is null ? null
            : throw new InputException("--explore is for learning from a stream.", "Add --stream."),
    };
}
