using Selector.Foundation;

namespace Selector.Scenarios.Tests;

public sealed class IncompleteTableTests : IDisposable
{
    private const double Known = double.NaN;

    private readonly Sample _sample = new();

    public void Dispose() => _sample.Dispose();

    [Theory]
    [InlineData("time (ms)", ">5000")]
    [InlineData("time", ">5 s")]
    public void A_bound_is_converted_like_a_time(string heading, string cell) =>
        Assert.Equal(5, Table(100, $"instance,solver,{heading}\nx,a,3\nx,b,{cell}").LowerBounds![0, 1]);

    [Fact]
    public void Capped_and_missing_runs_are_read_as_such_and_survive_writing()
    {
        Scenario read = Table(100, "instance,solver,time\nx,a,3\nx,b,>5\ny,a,timeout");

        ScenarioFolder.Write(read, _sample.Folder);

        Assert.Equal([Known, 5, Known, 0], read.LowerBounds!.Cells.ToArray());
        Assert.Equal("instance,solver,more_than\nx,b,5\ny,b,0\n", _sample.Text("capped_runs.csv"));
        Assert.Equal(read.LowerBounds.Cells.ToArray(), _sample.Read().LowerBounds!.Cells.ToArray());
    }

    [Fact]
    public void A_complete_scenario_keeps_format_1_and_leaves_no_stale_bounds()
    {
        ScenarioFolder.Write(Table(100, "instance,a,b\nx,3,>5"), _sample.Folder);
        Assert.Contains("selector_format: 2", _sample.Text(Sample.Description));

        ScenarioFolder.Write(Table(100, "instance,a,b\nx,3,7"), _sample.Folder);

        Assert.Contains("selector_format: 1", _sample.Text(Sample.Description));
        Assert.Null(_sample.Read().LowerBounds);
    }

    [Theory]
    [InlineData("z,b,5")]
    [InlineData("x,b,soon")]
    [InlineData("x,b,-1")]
    public void A_faulty_bound_is_refused_with_its_line(string row)
    {
        ScenarioFolder.Write(Table(100, "instance,a,b\nx,3,>5"), _sample.Folder);

        _sample.With("capped_runs.csv", $"instance,solver,more_than\n{row}");

        _sample.AssertRefused("capped_runs.csv", 2, "names no run");
    }

    [Fact]
    public void Merging_makes_a_timeout_at_a_lower_cutoff_a_bound_and_keeps_the_run_that_tells_most()
    {
        Scenario brief = Table(10, "instance,a,b\nx,3,timeout\ny,timeout,4");
        Scenario longer = Table(100, "instance,b,c\nx,42,timeout\nz,>20,1");

        Scenario merged = ScenarioJoin.Merge([brief, longer]);

        Assert.Equal((100, "x y z"), (merged.Cutoff, string.Join(' ', merged.Instances)));
        Assert.Equal([Known, Known, Known, 10, Known, 0, 0, 20, Known], merged.LowerBounds!.Cells.ToArray());
        Assert.Equal([3, 42, 100], merged.Runs.Row(0).ToArray().Select(run => run.Value));
    }

    [Fact]
    public void Merging_keeps_each_feature_step_and_family_that_either_scenario_has_of_an_instance()
    {
        static Scenario With(string feature, double value, double cost) => Table(10, "instance,a\nx,3") with
        {
            Features = ["size", feature],
            FeatureValues = new(1, 2, (_, column) => column == 0 ? 7 : value),
            Steps = [new("basic", ["size"], []), new(feature, [feature], [])],
            StepCosts = new(1, 2, (_, step) => step == 0 ? 0.5 : cost),
            StepStatuses = new(1, 2, (_, _) => StepStatus.Ok),
        };

        Scenario merged = ScenarioJoin.Merge([With("width", 2, 4), With("depth", 3, 6) with { Families = [new("f")] }]);

        Assert.Equal([7, 2, 3], merged.FeatureValues.Cells.ToArray());
        Assert.Equal([0.5, 4, 6], merged.StepCosts.Cells.ToArray());
        Assert.All(merged.StepStatuses.Cells.ToArray(), status => Assert.Equal(StepStatus.Ok, status));
        Assert.Equal("f", Assert.Single(merged.Families!)!.Name);
    }

    [Fact]
    public void Merged_instances_are_dealt_into_the_folds_that_there_are()
    {
        Scenario folded = Table(10, "instance,a\nx,1\ny,1\nz,1") with { Folds = new(3, 1, (row, _) => 1 + row) };

        Scenario merged = ScenarioJoin.Merge([folded, Table(10, "instance,a\nu,1\nv,1\nw,1")]);

        Assert.Equal([1, 2, 3, 1, 2, 3], merged.Folds!.Cells.ToArray());
    }

    [Fact]
    public void Solvers_of_one_name_with_different_threads_are_not_merged()
    {
        Scenario one = Table(10, "instance,a\nx,3");
        Scenario[] both = [one, one with { Solvers = [new("a", Threads: 2)] }];

        Assert.Contains("different threads", Assert.Throws<InputException>(() => ScenarioJoin.Merge(both)).Message);
    }

    private static Scenario Table(double cutoff, string text)
    {
        using var sample = new Sample { Options = new() { Cutoff = cutoff } };
        return sample.With("runs.csv", text).Read();
    }
}
