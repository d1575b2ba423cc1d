using Selector.Cnf;
using Selector.Foundation;
using Selector.Planning;
using Selector.Problems.Sat;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Solving.Tests;

public class ModelFeaturesTests
{
    // Too many occurrences of each variable for any to be eliminated: all 16 clauses over 4 variables.
    private static readonly Formula Full = Formula.Of(
        from signs in Enumerable.Range(0, 16)
        select Array.ConvertAll([1, 2, 3, 4], v => ((signs >> (v - 1)) & 1) == 0 ? v : -v));

    [Fact]
    public void Only_the_models_steps_are_computed_and_the_values_come_in_its_order()
    {
        Model model = Train(Having("BASE-VG-max", "nclauses"));

        var steps = SatFeatures.Base.Compute(new(new SatInstance(Full), () => "") { Wanted = model.Features }, default);

        Assert.Equal([3.0 / 16, 16], Compute(model, Full).Values);
        Assert.Equal(["Pre", "KLB"], steps.Steps.Select(step => step.Name));
    }

    [Fact]
    public void Features_that_run_out_of_time_have_failed_and_say_so()
    {
        InstanceFeatures features = Compute(Train(Having("nvars")), Full, seconds: 0);

        Assert.Null(features.Values);
        Assert.Equal("the features ran out of their 0 s in step Pre.", Assert.Single(features.Warnings).Cause);
    }

    [Fact]
    public void Features_that_cannot_be_computed_are_named_with_the_steps_that_can()
    {
        var features = new ModelFeatures(Train(Having("nvars", "DIAMETER_mean", "CG.min")));

        string message = Assert.Throws<InputException>(() => features.Compute("a.cnf", 1)).Message;

        Assert.Contains("1 of the model's 3 features (DIAMETER_mean)", message);
        Assert.Contains("the steps Pre, CG.", message);
    }

    [Theory]
    [InlineData("satzilla-base-satelite/1", false)]
    [InlineData("satzilla-2024", true)]
    public void Another_definition_is_refused_even_under_our_names(string definition, bool isRefused)
    {
        Model model = Train(Having("nvars") with { FeatureDefinition = definition });

        Assert.Equal(isRefused, new ModelFeatures(model).Obstacle?.Cause.Contains(definition) ?? false);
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
            double[] computed = [.. Compute(model, formula).Values!];
            Assert.Equal(Slices(stored), Slices(computed));
        });

        string[] Slices(double[] features) =>
            [.. planner.Forecast(features, 1).Slices.Select(slice => $"{slice.Solver} {slice.Start} {slice.Seconds}")];
    }

    private static InstanceFeatures Compute(Model model, Formula formula, double seconds = double.PositiveInfinity)
    {
        using var scratch = new Scratch();
        using (FileStream file = File.Create(scratch.PathOf("a.cnf")))
        {
            DimacsWriter.Write(formula, file);
        }

        return new ModelFeatures(model).Compute(scratch.PathOf("a.cnf"), seconds);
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
