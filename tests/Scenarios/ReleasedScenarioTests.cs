namespace Selector.Scenarios.Tests;

/// <summary>A scenario that <c>collect</c> wrote in format 1. Every later version must read it alike.</summary>
public class ReleasedScenarioTests
{
    private static readonly string Folder = Checkout.PathOf("tests/Fixtures/scenario-1");

    [Fact]
    public void Its_description_is_read_whole()
    {
        Scenario scenario = Read();

        Assert.Equal(("sample", Objective.RunningTime), (scenario.Name, scenario.Objective));
        Assert.Equal(("runtime", 2, "s"), (scenario.Measure, scenario.Cutoff, scenario.TimeUnit));
        Assert.Equal((1024, "satzilla-base-satelite/1"), (scenario.MemoryLimit, scenario.FeatureDefinition));
        Assert.Equal([new Solver("cdcl"), new Solver("sparrow-2", Threads: 2)], scenario.Solvers);
        Assert.Equal(["Pre", "Basic", "KLB", "CG"], scenario.DefaultSteps);
        Assert.Equal(
            [("Pre", 6, ""), ("Basic", 14, "Pre"), ("KLB", 20, "Pre"), ("CG", 10, "Pre")],
            scenario.Steps.Select(step => (step.Name, step.Provides.Count, string.Join(' ', step.Requires))));
        Assert.Equal(scenario.Features, scenario.Steps.SelectMany(step => step.Provides));
    }

    [Fact]
    public void Its_runs_and_folds_are_read_whole()
    {
        Scenario scenario = Read();
        static Run Ok(double seconds) => new(seconds, RunStatus.Ok);
        var timeout = new Run(2, RunStatus.Timeout);

        Assert.Equal(["factoring-60491.cnf", "pigeonhole-6.cnf", "tiny, größe.cnf", "xor-240.cnf"], scenario.Instances);
        Assert.Equal(
            [Ok(0.16569), Ok(0.243875), Ok(0.152013), timeout, Ok(0.113973), Ok(0.119442), Ok(0.141274), timeout],
            scenario.Runs.Cells.ToArray());
        Assert.Equal([1, 3, 4, 2], scenario.Folds!.Cells.ToArray());
    }

    [Theory]
    [InlineData(0, StepStatus.Ok, 262, 2964.421241107, new[] { 0.014512, 0.000018, 0.001022, 0.001394 })]
    [InlineData(1, StepStatus.Ok, 42, 348.203537960, new[] { 0.007778, 0.000377, 0.012713, 0.00014 })]
    [InlineData(2, StepStatus.Presolved, double.NaN, double.NaN, new[] { 0.000092, 0, 0, 0 })]
    [InlineData(3, StepStatus.Ok, 240, 2055.644643115, new[] { 0.00036, 0.000028, 0.000047, 0.000422 })]
    public void Its_features_are_read_whole(int instance, StepStatus status, double first, double sum, double[] costs)
    {
        Scenario scenario = Read();

        Assert.Equal(("nvarsOrig", first), (scenario.Features[0], scenario.FeatureValues[instance, 0]));
        Assert.Equal(sum, scenario.FeatureValues.Row(instance).ToArray().Sum(), tolerance: 1e-8);
        Assert.Equal(costs, scenario.StepCosts.Row(instance).ToArray());
        Assert.Equal([status, status, status, status], scenario.StepStatuses.Row(instance).ToArray());
    }

    private static Scenario Read() => ScenarioFolder.Read(Folder, warn: warning => Assert.Fail($"{warning}"));
}
