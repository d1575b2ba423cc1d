using Selector.Foundation;

namespace Selector.Scenarios.Tests;

/// <summary>The expected counts were taken from the files with a script that shares nothing with the reader.</summary>
public class PublicScenarioTests
{
    [Theory]
    [InlineData("CSP-2010", 4048, 3256)]
    [InlineData("CSP-Minizinc-Obj-2016", 2200, 1822)]
    [InlineData("CSP-Minizinc-Time-2016", 2000, 1001)]
    [InlineData("GRAPHS-2015", 40075, 37276)]
    [InlineData("IPC2018", 3600, 1872)]
    [InlineData("MAXSAT-PMS-2016", 11419, 6922)]
    [InlineData("MAXSAT12-PMS", 5256, 3091)]
    [InlineData("MAXSAT19-UCMS", 4004, 2532)]
    [InlineData("MAXSAT19-UCMS-ALGO", 4004, 2532)]
    [InlineData("MIP-2016", 1090, 872)]
    [InlineData("OPENML-WEKA-2017", 3150, 3150)]
    [InlineData("QBF-2011", 6840, 3096)]
    [InlineData("QBF-2016", 19800, 12632)]
    [InlineData("SAT11-HAND", 4440, 1745)]
    [InlineData("SAT11-INDU", 5400, 3603)]
    [InlineData("SAT11-RAND", 5400, 2835)]
    [InlineData("SAT12-HAND", 23777, 7926)]
    [InlineData("SAT12-INDU", 36177, 17934)]
    [InlineData("SAT12-RAND", 42222, 11202)]
    [InlineData("SAT15-INDU", 8400, 6424)]
    [InlineData("SAT18-EXP", 13061, 6380)]
    [InlineData("SAT20-MAIN", 26800, 12955)]
    public void Every_run_of_a_public_scenario_is_read(string name, int runs, int successes)
    {
        Scenario scenario = Read(name);

        Assert.Equal(runs, scenario.Runs.Cells.Length);
        Assert.Equal(successes, scenario.Runs.Cells.ToArray().Count(run => run.Status == RunStatus.Ok));
        Assert.Equal(10, scenario.Folds!.Cells.ToArray().Distinct().Count());
    }

    [Theory]
    [InlineData("SAT15-INDU", "cluster-coeff-max", 138 + 18)]
    [InlineData("SAT18-EXP", "CG.mean", 248)]
    [InlineData("SAT20-MAIN", "BASE-CG-min", 174 + 103)]
    public void The_markers_of_a_void_clause_graph_step_are_missing_values(string name, string feature, int missing)
    {
        Scenario scenario = Read(name);
        int column = scenario.Features.ToList().IndexOf(feature);

        Assert.Equal(
            missing, scenario.Instances.Where((_, i) => double.IsNaN(scenario.FeatureValues[i, column])).Count());
    }

    [Theory]
    [InlineData("QBF-2016", "no successful run took more than 599.69 s")]
    [InlineData("GRAPHS-2015", "times are in ms")]
    [InlineData("MAXSAT19-UCMS-ALGO", "describe solvers, not instances")]
    [InlineData("CSP-2010", "no feature costs")]
    public void A_public_scenario_s_quirk_is_said(string name, string words)
    {
        List<Problem> warnings = [];
        Read(name, warnings.Add);

        Assert.Single(warnings, warning => warning.Cause.Contains(words));
    }

    [Theory]
    [InlineData("OPENML-WEKA-2017", Objective.MaximiseQuality, "predictive_accuracy")]
    [InlineData("CSP-Minizinc-Obj-2016", Objective.MinimiseQuality, "obj")]
    [InlineData("MIP-2016", Objective.RunningTime, "PAR10")]
    public void The_first_measure_decides_the_objective(string name, Objective objective, string measure)
    {
        Scenario scenario = Read(name);

        Assert.Equal((objective, measure), (scenario.Objective, scenario.Measure));
    }

    private static Scenario Read(string name, Action<Problem>? warn = null) =>
        ScenarioFolder.Read(Needs.Data($"aslib/{name}"), warn: warn);
}
