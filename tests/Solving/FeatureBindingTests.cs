using Selector.Cnf;
using Selector.Features;
using Selector.Foundation;
using Selector.Planning;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Solving.Tests;

public class FeatureBindingTests
{
    // Too many occurrences of each variable for any to be eliminated: all 16 clauses over 4 variables.
    private static readonly Formula Full = Formula.Of(
        from signs in Enumerable.Range(0, 16)
        select Array.ConvertAll([1, 2, 3, 4], v => ((signs >> (v - 1)) & 1) == 0 ? v : -v));

    [Fact]
    public void Only_the_models_steps_are_computed_and_the_values_come_in_its_order()
    {
        var binding = FeatureBinding.Of(Train(Having("BASE-VG-max", "nclauses")));

        (double[] values, Extraction extraction) = binding.Compute(Full);

        Assert.Equal([3.0 / 16, 16], values);
        Assert.Equal([BaseStep.Pre, BaseStep.KLB], extraction.Steps.Select(step => step.Step));
    }

    [Fact]
    public void A_spent_budget_leaves_the_values_missing() =>
        Assert.Equal([double.NaN], FeatureBinding.Of(Train(Having("nvars"))).Compute(Full, seconds: 0).Values);

    [Fact]
    public void Features_that_cannot_be_computed_are_named_with_the_steps_that_can()
    {
        var binding = FeatureBinding.Of(Train(Having("nvars", "DIAMETER_mean", "CG.min")));

        string message = Assert.Throws<InputException>(() => binding.Compute(Full)).Message;

        Assert.Contains("1 of the model's 3 features (DIAMETER_mean)", message);
        Assert.Contains("--steps Pre,CG.", message);
    }

    [Theory]
    [InlineData("satzilla-base-satelite/1", false)]
    [InlineData("satzilla-2024", true)]
    public void Another_definition_is_refused_even_under_our_names(string definition, bool isRefused)
    {
        Model model = Train(Having("nvars") with { FeatureDefinition = definition });

        Assert.Equal(isRefused, FeatureBinding.Of(model).Obstacle?.Cause.Contains(definition) ?? false);
    }

    [Fact]
    public void Our_steps_can_be_named_where_a_scenario_has_only_one()
    {
        Scenario scenario = Having("nvars", "Pre-featuretime", "BINARY+", "VG-mean");

        Model model = Train(scenario, steps: ["Basic"]);

        Assert.Equal(["nvars", "BINARY+"], model.Features);
        Assert.Equal(4, Train(scenario, steps: ["ALL"]).Features.Count);
        Assert.Throws<InputException>(() => Train(scenario, steps: ["CG"]));
    }

    [Fact]
    public void A_file_gets_the_same_plan_as_its_stored_feature_values()
    {
        Scenario scenario = ScenarioFolder.Read(Needs.Data("aslib/SAT11-HAND"));
        var model = Model.Train(scenario, new TrainingOptions { Steps = ["Pre", "Basic", "KLB", "CG"] });
        string[][] held = [.. File.ReadLines(Needs.Data("cnf/features/index.csv")).Select(line => line.Split(','))];
        held = Array.FindAll(held, row => row[1] == "SAT11-HAND");
        Planner planner = model.PlannerFor(new Budget(Cores: 4, scenario.Cutoff));

        Assert.Equal(6, held.Length);
        Assert.All(held, row =>
        {
            int instance = scenario.Instances.ToList().IndexOf(row[2]);
            List<string> columns = [.. scenario.Features];
            double[] stored = [.. model.Features.Select(f => scenario.FeatureValues[instance, columns.IndexOf(f)])];
            Formula formula = DimacsFile.Read(Needs.Data($"cnf/features/{row[0]}.xz")).Formula;
            double[] computed = FeatureBinding.Of(model).Compute(formula).Values;
            Assert.Equal(Slices(stored), Slices(computed));
        });

        string[] Slices(double[] features) =>
            [.. planner.Forecast(features, 1).Slices.Select(slice => $"{slice.Solver} {slice.Start} {slice.Seconds}")];
    }

    private static Model Train(Scenario scenario, string[]? steps = null) => Model.Train(
        scenario, new TrainingOptions { Method = "knn", Steps = steps }.WithBaseSteps(scenario));

    private static Scenario Having(params string[] features) => new()
    {
        Name = "small",
        Cutoff = 100,
        Instances = [.. Enumerable.Range(0, 20).Select(i => $"i{i}")],
        Solvers = [new("a"), new("b")],
        Runs = new(20, 2, (i, solver) => new Run(i / 10 == solver ? 1 : 90, RunStatus.Ok)),
        Features = features,
        FeatureValues = new(20, features.Length, (i, feature) => i + feature),
        Steps = [new FeatureStep("ALL", features, [])],
        DefaultSteps = ["ALL"],
        StepCosts = new(20, 1, (_, _) => 0),
        StepStatuses = new(20, 1, (_, _) => StepStatus.Ok),
    };
}
