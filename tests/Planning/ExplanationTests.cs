using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning.Tests;

/// <summary>Of four features, f2 tells whether s0 is quick. Only where it is not, f3 parts s1 from s2.</summary>
public class ExplanationTests
{
    private const int Instances = 300;

    private static readonly Scenario Planted = Plant();

    [Theory]
    [InlineData("knn", 0.1, 0.5, "s0", "f2")]
    [InlineData("forest", 0.9, 0.1, "s1", "f2 f3")]
    [InlineData("forest", 0.9, 0.9, "s2", "f2 f3")]
    [InlineData("pairwise", 0.9, 0.9, "s2", "f2 f3")]
    public void The_features_that_decide_are_those_that_were_planted(
        string method, double f2, double f3, string solver, string features)
    {
        InstancePlan plan = PlannerOf(method).Preview("new", [0.5, 0.5, f2, f3]);

        string[] planted = features.Split(' ');
        Assert.Equal(solver, plan.Choice);
        Assert.Equal(planted, plan.DecidingFeatures.Take(planted.Length).Select(own => own.Feature).Order());
        Assert.All(plan.DecidingFeatures, own => Assert.Equal(own.Value, own.Quantile, tolerance: 0.07));
    }

    [Fact]
    public void Without_features_the_evidence_is_the_record_on_all_training_instances()
    {
        InstancePlan plan = PlannerOf("static").Preview("new", []);

        Assert.Empty(plan.DecidingFeatures);
        Assert.Equal(1, plan.Shares.Sum(share => share.Share), tolerance: 1e-9);
        Assert.Equal(["s0", "s1", "s2"], plan.Shares.Select(share => share.Solver).Order());
        Assert.All(plan.Shares, share =>
        {
            double solved =
                Enumerable.Range(0, Instances).Average(i => Planted.IsSolved(i, share.Solver[1] - '0') ? 1 : 0);
            Assert.Equal(
                plan.Schedule.Slices.Where(s => s.Solver == share.Solver).Sum(s => s.Seconds), share.Seconds, 9);
            Assert.All(
                [share.Wins, share.Solves!.Value, share.SolvesAlone!.Value], own => Assert.Equal(solved, own, 6));
        });
    }

    private static Planner PlannerOf(string method) =>
        Model.Train(Planted, new TrainingOptions { Method = method }).PlannerFor(new Budget(1, 100));

    private static Scenario Plant()
    {
        var random = new Random(1);
        var values = new Table<double>(Instances, 4, (_, _) => random.NextDouble());
        string[] names = [.. Enumerable.Range(0, 4).Select(feature => $"f{feature}")];
        int QuickOn(int i) => values[i, 2] < 0.4 ? 0 : values[i, 3] < 0.5 ? 1 : 2;
        return Synthetic.Scenario(Instances, [1, 1, 1]) with
        {
            Runs =
                new(Instances, 3, (i, s) => s == QuickOn(i) ? new Run(25, RunStatus.Ok) : new(100, RunStatus.Timeout)),
            Features = names,
            FeatureValues = values,
            Steps = [new("all", names, [])],
            DefaultSteps = ["all"],
            StepCosts = new(Instances, 1, (_, _) => 0),
            StepStatuses = new(Instances, 1, (_, _) => StepStatus.Ok),
        };
    }
}
