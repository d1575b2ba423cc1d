using Selector.Cnf;
using Selector.Features;
using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>What one feature step gave and cost. A missing feature has the value NaN.</summary>
internal sealed record MeasuredStep(
    string Name, StepStatus Status, double Seconds, IReadOnlyList<string> Features, IReadOnlyList<double> Values);

/// <summary>An instance's features.</summary>
/// <param name="Steps">The steps, in order.</param>
/// <param name="IsSatisfiable">Whether the simplification found an assignment, which was checked.</param>
internal sealed record Measurement(IReadOnlyList<MeasuredStep> Steps, bool IsSatisfiable)
{
    public static Measurement None { get; } = new([], IsSatisfiable: false);
}

/// <summary>What came of a <see cref="FeatureTask"/>.</summary>
/// <param name="Measurement">Null if the instance cannot be read.</param>
/// <param name="Problems">Why it cannot, or else what the user should know.</param>
internal sealed record FeatureResult(Measurement? Measurement, IReadOnlyList<Problem> Problems);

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

    public override Demand Demand => new(Cores: 1, Cutoff, MemoryMegabytes);

    protected override FeatureResult Run(Workplace place, CancellationToken cancel)
    {
        try
        {
            return Command is null
                ? RunBuiltIn(cancel)
                : place.With(InstancePath, IsSat, instance => RunCommand(Command, instance, place, cancel), cancel);
        }
        catch (InputException refusal)
        {
            return new FeatureResult(null, [refusal.Problem]);
        }
    }

    protected override bool IsFailure(FeatureResult result) =>
        result.Measurement?.Steps is [{ Status: StepStatus.Crash }];

    private FeatureResult RunBuiltIn(CancellationToken cancel)
    {
        var file = DimacsFile.Read(InstancePath, cancel);
        Extraction extraction =
            FeatureExtractor.Extract(file.Formula, new FeatureOptions { Seconds = Cutoff }, cancel);
        MeasuredStep[] steps =
        [
            .. extraction.Steps.Select(step => new MeasuredStep(
                step.Step.ToString(),
                Enum.Parse<StepStatus>(step.Outcome.ToString()),
                step.Seconds,
                BaseFeatures.Of(step.Step),
                step.Values)),
        ];
        return new FeatureResult(new Measurement(steps, extraction.Answer is { IsSatisfiable: true }), file.Warnings);
    }

    private FeatureResult RunCommand(
        FeatureCommand command, Instance instance, Workplace place, CancellationToken cancel)
    {
        (RunResult run, IReadOnlyList<string> names, IReadOnlyList<double> values) =
            command.Run(instance, place.LimitsFor(Demand), place.Processors, cancel);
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
        return new FeatureResult(new Measurement([step], IsSatisfiable: false), [.. instance.Warnings, .. failure]);
    }
}
