using Selector.Planning;
using Selector.Planning.Testing;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Evaluation.Tests;

/// <summary>
/// Holds the default method's gain. The figures are simulated and seeded, so they do not depend on the machine's speed.
/// Each floor lies a little below what any seed gives: docs/measurements.md has the means.
/// </summary>
public class GainTests
{
    [Fact]
    public void On_the_shipped_corpus_the_speedup_stays_above_its_floor() =>
        Assert.InRange(Speedup([ScenarioFolder.Read(Checkout.PathOf("data/aslib/SAT-CORPUS"))], [1, 2, 4]), 2.7, 99);

    [Fact]
    public void On_the_24_published_cells_the_speedup_stays_above_its_floor()
    {
        Effort.NeedsAll();
        IEnumerable<Scenario> scenarios =
            from year in Enumerable.Range(11, 2)
            from track in "HAND INDU RAND".Split(' ')
            select ScenarioFolder.Read(Needs.Data($"aslib/SAT{year}-{track}"));

        Assert.InRange(Speedup(scenarios, [1, 2, 4, 8]), 7.7, 99);
    }

    [Fact]
    public void On_new_families_the_speedup_stays_above_its_floor()
    {
        Effort.NeedsAll();
        string[] names = ["SAT11-HAND", "SAT11-INDU", "SAT12-HAND", "SAT12-INDU", "SAT18-EXP"];

        Assert.InRange(Speedup(names.Select(WithFamilies), [1, 2, 4], FoldKind.Families), 2.4, 99);
    }

    // On the neighbours of TimetableCNFEncoding_20, in fold 10, the simplex method cycles unless it is limited.
    [Fact]
    public async Task P3s_ends_and_beats_the_single_best_solver_although_a_relaxation_cycles()
    {
        Scenario all = WithFamilies("SAT18-EXP");
        var inFold = Enumerable.Range(0, all.Instances.Count).ToLookup(i => all.Families![i]!.Fold == 10);
        var options =
            new EvaluationOptions { Methods = ["p3s"], Cores = [2], Test = all.TakeInstances([.. inFold[true]]) };

        ScenarioResult found = await Task.Run(() => CrossValidation.Run(all.TakeInstances([.. inFold[false]]), options))
            .WaitAsync(TimeSpan.FromMinutes(2));

        Assert.InRange(found.Speedup(found.Results[0].Score)!.Value, 1.5, 99);
    }

    [Fact]
    public void An_instance_far_from_all_training_ones_is_called_novel_and_gets_more_solvers_and_a_lower_chance()
    {
        Scenario scenario = Synthetic.Scenario(120, [1, 1, 1, 1]) with
        {
            Runs = new(120, 4, (i, s) => s == i % 4 && i % 5 > 0 ? new(5, RunStatus.Ok) : new(100, RunStatus.Timeout)),
            FeatureValues = new(120, 3, (i, feature) => feature == 0 ? 1 + (i % 4) : feature == 1 ? 1 + (i % 5) : 7),
        };
        Planner planner = Model.Train(scenario, new() { Steps = ["first", "second"], Presolve = false })
            .PlannerFor(new Budget(1, 100));

        (InstancePlan known, InstancePlan far) = (planner.Preview("a", [4, 5, 7]), planner.Preview("b", [1e6, 1e6, 7]));

        Assert.Equal((0, false, 1, true), (known.Novelty, known.IsNovel, far.Novelty, far.IsNovel));
        Assert.InRange(known.Chance!.Value, 0.95, 1);
        Assert.InRange(far.Chance!.Value, 0.7, 0.85);
        Assert.True(SecondsOfFavourite(far) < SecondsOfFavourite(known));

        static double SecondsOfFavourite(InstancePlan plan) =>
            plan.Schedule.Slices.Where(slice => slice.Solver == "s3").Sum(slice => slice.Seconds);
    }

    [Fact]
    public void Auto_leaves_the_default_where_the_features_are_costly_noise_and_keeps_it_where_they_tell()
    {
        Scenario telling = Synthetic.Scenario(80, [1, 1, 1, 1]);
        Scenario costly = telling with
        {
            Runs = new(80, 4, (i, s) => s == 0 ? new(70 + (i % 25), RunStatus.Ok) : new(100, RunStatus.Timeout)),
            StepCosts = new(80, 2, (_, _) => 20),
        };

        Assert.Equal("forest", Model.Train(telling, new() { Method = "auto" }).FittedMethod.Name);
        Assert.False(Model.Train(costly, new() { Method = "auto" }).FittedMethod.UsesFeatures);
    }

    private static Scenario WithFamilies(string name) =>
        ScenarioFolder.Read(Needs.Data($"aslib/{name}"), new() { Families = Needs.Data($"families/{name}.csv") });

    private static double Speedup(IEnumerable<Scenario> scenarios, int[] cores, FoldKind folds = FoldKind.Published) =>
        Math.Exp(scenarios
            .Select(own => CrossValidation.Run(own, new() { Cores = cores, Folds = folds, WholeSchedules = false }))
            .SelectMany(found => found.Results.Select(result => Math.Log(found.Speedup(result.Score)!.Value)))
            .Average());
}
