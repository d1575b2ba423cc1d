using Selector.Foundation;
using Selector.Planning;
using Selector.Planning.Policy;
using Selector.Problems;
using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving;

/// <summary>
/// Computes the features that a model needs: by the portfolio's feature command or source if it has one, and otherwise
/// by the built-in steps for its kind, of which only the model's own are run.
/// </summary>
public sealed class ModelFeatures
{
    // Below this size, computing all steps costs less than testing whether the rest could change the plan.
    private const int SizeWorthAsking = 50_000;
    private const int SizeWorthCollecting = 2_000_000;

    private readonly Model _model;
    private readonly ProblemKind _kind;
    private readonly IFeatureSource? _source;

    /// <summary>Prepares for a model, with another portfolio in place of its own if one is given.</summary>
    public ModelFeatures(Model model, Portfolio? portfolio = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        portfolio = model.Narrowed(portfolio ?? model.OwnPortfolio());
        (_model, _kind, _source) = (model, portfolio.Kind, portfolio.FeatureSource);
        Obstacle = model.Features.Count == 0 ? null
            : _source is null ? new(null, null, "the portfolio has no feature_command.", "Add one under [problem].")
            : _source.ObstacleTo(model.Features, model.FeatureDefinition);
    }

    /// <summary>The seconds that the features get in a solve without a timeout.</summary>
    public static double SecondsWithoutTimeout => SolvePolicy.MostFeatureSeconds;

    /// <summary>Why the features cannot be computed; null if they can.</summary>
    public Problem? Obstacle { get; }

    /// <summary>
    /// Whether the values that are still NaN could change the plan; null where all are wanted anyway.
    /// </summary>
    internal Func<IReadOnlyList<double>, bool>? CouldChange { get; init; }

    internal string? ProofFile { get; init; }

    /// <summary>
    /// Reads values that were computed earlier: each row of a CSV table, or of standard input for <c>-</c>. Columns are
    /// found by name, in any of ASlib's spellings.
    /// </summary>
    /// <exception cref="InputException">The table cannot be read, or lacks a feature that the model needs.</exception>
    public static IReadOnlyList<InstanceFeatures> Read(string path, Model model, Action<Problem>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return StoredFeatures.Read(path, model, warn);
    }

    /// <summary>Reads an instance, or standard input for <c>-</c>, and computes its features within a time.</summary>
    /// <exception cref="InputException">The instance cannot be read, or there is an <see cref="Obstacle"/>.</exception>
    public InstanceFeatures Compute(string path, double seconds, CancellationToken cancellation = default)
    {
        if (Obstacle is not null)
        {
            throw new InputException(Obstacle);
        }

        using var staged = StagedInstance.Open(_kind, path, cancellation);
        InstanceFeatures features = Compute(staged, new Limits(seconds), [], cancellation);
        return features with { Instance = path, Warnings = [.. staged.Instance.Warnings, .. features.Warnings] };
    }

    internal InstanceFeatures Compute(
        StagedInstance staged, Limits limits, IReadOnlyList<int> processors, CancellationToken cancellation)
    {
        string name = staged.Instance.Path ?? "-";
        if (_source is null || _model.Features.Count == 0)
        {
            return new InstanceFeatures(name, []);
        }

        var request = new FeatureRequest(staged.Instance, () => staged.Stage(cancellation))
        {
            Wanted = _model.Features,
            Seconds = limits.WallSeconds,
            MemoryBytes = limits.MemoryBytes,
            Processors = processors,
            ProofFile = ProofFile,
            IsEnough = CouldChange is { } couldChange && staged.Instance.Size > SizeWorthAsking
                ? steps => !couldChange(InModelOrder(ValuesIn(steps)))
                : null,
        };
        FeatureReport report = ReportOf(_source, request, cancellation);
        Dictionary<string, double> values = ValuesIn(report.Steps);
        Finding? finding = report.Claim is { } claim ? staged.Instance.Verify(claim) : null;
        bool haveFailed = finding is null && report.Steps.All(step => step.Status != StepStatus.Ok);
        if (staged.Instance.Size > SizeWorthCollecting)
        {
            // What the features have used goes back to the system, for the solvers.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return new InstanceFeatures(name, haveFailed ? null : InModelOrder(values))
        {
            Steps = report.Steps,
            Finding = finding,
            HasStoppedEarly = report.HasStoppedEarly,
            Warnings = FailureIn(report, limits) is { } failure ? [new Problem(null, null, failure)]
                : haveFailed || finding is not null || report.HasStoppedEarly ? []
                : WarningsOf(absent: [.. _model.Features.Select(_source.NameOf).Except(values.Keys)]),
        };
    }

    private static Dictionary<string, double> ValuesIn(IReadOnlyList<MeasuredStep> steps) =>
        steps.SelectMany(step => step.Features.Zip(step.Values)).Reverse().DistinctBy(own => own.First).ToDictionary();

    private double[] InModelOrder(Dictionary<string, double> values) =>
        [.. _model.Features.Select(name => values.GetValueOrDefault(_source!.NameOf(name), double.NaN))];

    // The solvers can do without the features, so no failure of theirs ends a solve.
    private static FeatureReport ReportOf(IFeatureSource source, FeatureRequest request, CancellationToken cancellation)
    {
        try
        {
            return source.Compute(request, cancellation);
        }
        catch (Exception failure) when (failure is not (OperationCanceledException or NoTemporaryFolderException))
        {
            return new FeatureReport([]) { Failure = $"the features failed: {failure.Message.TrimEnd('.')}." };
        }
    }

    /// <summary>A step that is left out for its size is no failure: the training instances lack it too.</summary>
    private static string? FailureIn(FeatureReport report, Limits limits)
    {
        const double NearlyAll = 0.95;
        bool isLate = report.Steps.Sum(step => step.Seconds) >= NearlyAll * limits.WallSeconds;
        MeasuredStep? failed = report.Steps.FirstOrDefault(step =>
            step.Status is not (StepStatus.Ok or StepStatus.Presolved or StepStatus.Timeout)
            || (step.Status == StepStatus.Timeout && (isLate || step == report.Steps[0])));
        string seconds = Words.Number(Math.Round(limits.WallSeconds, 3));
        return report.Failure ?? failed?.Status switch
        {
            null => null,
            StepStatus.Timeout => $"the features ran out of their {seconds} s in step {failed.Name}.",
            StepStatus.Memout => $"the features ran out of memory in step {failed.Name}.",
            _ => $"the features failed in step {failed.Name}.",
        };
    }

    private static Problem[] WarningsOf(string[] absent) => absent.Length == 0 ? [] :
    [
        new Problem(
            null,
            null,
            $"the feature command left out {absent.Length} of the features, such as \"{absent[0]}\".",
            "Use the command with which the scenario was collected."),
    ];
}
