using Selector.Foundation;
using Selector.Problems;
using Selector.Scenarios;

namespace Selector.Runner.Batches;

/// <summary>An instance's features.</summary>
/// <param name="Steps">The steps, in order.</param>
/// <param name="IsSatisfiable">Whether a step found a solution, which was checked.</param>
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
/// <param name="Problem">Its kind of problem.</param>
/// <param name="Source">What computes the features.</param>
/// <param name="Cutoff">The seconds for all steps together.</param>
/// <param name="MemoryMegabytes">A command's limit on memory.</param>
internal sealed record FeatureTask(
    string InstancePath, ProblemKind Problem, IFeatureSource Source, double Cutoff, int? MemoryMegabytes)
    : BatchTask<FeatureResult>
{
    public override Demand Demand => new(Cores: 1, Cutoff, MemoryMegabytes);

    protected override FeatureResult Run(TaskContext context, CancellationToken cancellation)
    {
        try
        {
            return context.Instances.Lend(
                InstancePath, Problem, lent => Compute(lent, context, cancellation), cancellation);
        }
        catch (InputException refusal)
        {
            return new FeatureResult(null, [refusal.Problem]);
        }
    }

    protected override bool IsFailure(FeatureResult result) =>
        result.Features?.Steps is [{ Status: StepStatus.Crash }];

    private FeatureResult Compute(StagedInstance staged, TaskContext context, CancellationToken cancellation)
    {
        var request = new FeatureRequest(staged.Instance, () => staged.Stage(cancellation))
        {
            Seconds = Cutoff,
            MemoryBytes = context.LimitsFor(Demand).MemoryBytes,
            Processors = context.Processors,
        };
        FeatureReport report = Source.Compute(request, cancellation);
        bool isSatisfiable = report.Claim is { } claim
            && Answer.Of(staged.Instance.Verify(claim)).Kind == AnswerKind.Satisfiable;
        Problem[] failure = report.Failure is null ? [] : [new Problem(InstancePath, null, report.Failure)];
        return new(new MeasuredFeatures(report.Steps, isSatisfiable), [.. staged.Instance.Warnings, .. failure]);
    }
}
