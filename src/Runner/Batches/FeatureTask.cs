using Selector.Cnf;
using Selector.Features;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Runner.Batches;

/// <summary>What one feature step gave and cost. A missing feature has the value NaN.</summary>
internal sealed record MeasuredStep(
    string Name, StepStatus Status, double Seconds, IReadOnlyList<string> Features, IReadOnlyList<double> Values);

/// <summary>An instance's features.</summary>
/// <param name="Steps">The steps, in order.</param>
/// <param name="IsSatisfiable">Whether the simplification found an assignment, which was checked.</param>
internal sealed record MeasuredFeatures(IReadOnlyList<MeasuredStep> Steps, bool IsSatisfiable)
{
    public static MeasuredFeatures None { get; } = new([], IsSatisfiable: false);

    /// <summary>Values by name, since a command may print a feature for some instances only.</summary>
    public double[] ValuesOf(IEnumerable<string> names)
    {
        var values = Steps.SelectMany(step => step.Features.Zip(step.Values)).ToDictionary();
        return [.. names.Select(name => values.GetValueOrDefault(name, double.NaN))];
    }
}

/// <summary>What came of a <see cref="FeatureTask"/>.</summary>
/// <param name="Features">Null if the instance cannot be read.</param>
/// <param name="Problems">Why it cannot, or else what the user should know.</param>
internal sealed record FeatureResult(MeasuredFeatures? Features, IReadOnlyList<Problem> Problems);

/// <summary>Reads an instance and computes its features where the solvers run, so that their times compare.</summary>
/// <param name="InstancePath">The instance.</param>
/// <param name="IsSat">Whether it is a formula.</param>
/// <param name="Command">What computes the features; null for the built-in ones.</param>
/// <param name="Cutoff">The seconds for all steps together.</param>
/// <param name="MemoryMegabytes">The command's limit on memory.</param>
internal sealed record FeatureTask(
    string InstancePath, bool IsSat, FeatureCommand? Command, double Cutoff, int? MemoryMegabytes)
    : BatchTask<FeatureResult>
{
    private const string CommandStep = "features";

    /// <summary>Whether the built-in features stop at those that need no simplification and no clause graph.</summary>
    public bool IsCheapOnly { get; init; }

    public override Demand Demand => new(Cores: 1, Cutoff, MemoryMegabytes);

    protected override FeatureResult Run(TaskContext context, CancellationToken cancellation)
    {
        try
        {
            return Command is null
                ? RunBuiltIn(cancellation)
                : context.Instances.Lend(
                    InstancePath, IsSat, lent => RunCommand(Command, lent, context, cancellation), cancellation);
        }
        catch (InputException refusal)
        {
            return new FeatureResult(null, [refusal.Problem]);
        }
    }

    protected override bool IsFailure(FeatureResult result) =>
        result.Features?.Steps is [{ Status: StepStatus.Crash }];

    private FeatureResult RunBuiltIn(CancellationToken cancellation)
    {
        var file = DimacsFile.Read(InstancePath, cancellation);
        FeatureOptions options = IsCheapOnly
            ? new() { Seconds = Cutoff, Steps = [BaseStep.Basic, BaseStep.KLB], Simplify = false }
            : new() { Seconds = Cutoff };
        Extraction extraction = FeatureExtractor.Extract(file.Formula, options, cancellation);
        MeasuredStep[] steps =
        [
            .. extraction.Steps.Select(step => new MeasuredStep(
                step.Step.ToString(),
                Enum.Parse<StepStatus>(step.Outcome.ToString()),
                step.Seconds,
                BaseFeatures.Of(step.Step),
                step.Values)),
        ];
        bool isSatisfiable = extraction.Answer is { IsSatisfiable: true };
        return new FeatureResult(new MeasuredFeatures(steps, isSatisfiable), file.Warnings);
    }

    private FeatureResult RunCommand(
        FeatureCommand command, Instance instance, TaskContext context, CancellationToken cancellation)
    {
        (RunResult run, IReadOnlyList<string> names, IReadOnlyList<double> values) =
            command.Run(instance, context.LimitsFor(Demand), context.Processors, cancellation);
        StepStatus status = run.Ending switch
        {
            Ending.Solved => StepStatus.Ok,
            Ending.Timeout or Ending.CpuTimeout => StepStatus.Timeout,
            Ending.Memout => StepStatus.Memout,
            _ => StepStatus.Crash,
        };
        Problem[] failure = status == StepStatus.Crash
            ? [new Problem(InstancePath, null, $"the feature command failed: {run.Detail ?? run.Ending.Word()}.")]
            : [];
        var step = new MeasuredStep(CommandStep, status, run.WallSeconds, names, values);
        return new(new MeasuredFeatures([step], IsSatisfiable: false), [.. instance.Warnings, .. failure]);
    }
}
