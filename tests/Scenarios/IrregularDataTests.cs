using static Selector.Scenarios.Tests.Sample;

namespace Selector.Scenarios.Tests;

/// <summary>Data that is well formed, but has gaps, repeats or contradictions: each is handled, and said.</summary>
public sealed class IrregularDataTests : IDisposable
{
    private readonly Sample _sample = Aslib();

    public void Dispose() => _sample.Dispose();

    [Theory]
    [InlineData("", "1 of 6 runs missing, such as \"fast\" on \"b\"")]
    [InlineData("b,1,fast,2000.5,ok", "above the cutoff in 1 run")]
    [InlineData("b,1,fast,?,ok", "value is missing in 1 run")]
    public void A_run_that_is_absent_late_or_blank_is_unsolved(string row, string warning)
    {
        _sample.Change(Runs, "b,1,fast,2000,timeout", row).AssertClean();

        _sample.AssertWarned(warning);
    }

    [Fact]
    public void A_crash_with_a_short_time_is_unsolved() =>
        _sample.Change(Runs, "b,1,fast,2000,timeout", "b,1,fast,0.01,crash").AssertClean();

    [Fact]
    public void A_cutoff_far_above_every_success_is_said_and_can_be_lowered()
    {
        _sample.Change(Runs, "1234.5", "599").Read();
        _sample.AssertWarned("no successful run took more than 599 s");

        _sample.Options = new() { Cutoff = 20 };
        Assert.Equal("ça: - - | 40 NaN | 1", Show(_sample.Read()).Split('\n')[^1]);
    }

    [Fact]
    public void A_cutoff_above_the_recorded_one_is_said()
    {
        _sample.Options = new() { Cutoff = 3000 };

        Assert.False(_sample.Read().IsSolved(1, 0));
        _sample.AssertWarned("the runs were stopped at 2000 s");
    }

    [Theory]
    [InlineData("a,2,fast,1.5,ok", 1.0)]
    [InlineData("a,2,fast,9,ok\na,3,fast,2000,timeout", 9.0)]
    [InlineData("a,2,fast,0.1,crash", null)]
    [InlineData("a,2,fast,2000,timeout\na,3,fast,2000,timeout", null)]
    public void The_median_stands_for_repeated_runs(string repeats, double? time)
    {
        Scenario scenario = _sample.Change(Runs, "@DATA", $"@DATA\n{repeats}").Read();

        Assert.Equal(time, scenario.IsSolved(0, 0) ? scenario.Runs[0, 0].Value : null);
        _sample.AssertWarned("runs are repeated for 1 pair");
    }

    [Fact]
    public void The_mean_stands_for_repeated_feature_values()
    {
        Scenario scenario = _sample.Change(Features, "@DATA", "@DATA\na,2,20,?").Read();

        Assert.Equal([15, 0.25], scenario.FeatureValues.Row(0).ToArray());
        _sample.AssertWarned("several rows");
    }

    [Fact]
    public void A_repeated_cross_validation_keeps_each_repetition()
    {
        Scenario scenario = _sample.Change(Folds, "@DATA", "@DATA\na,2,2\nb,2,2\nça,2,1").Read();

        Assert.Equal([1, 2, 2, 2, 1, 1], scenario.Folds!.Cells.ToArray());
        _sample.AssertWarned("repeated 2 times");
    }

    [Fact]
    public void An_instance_without_a_fold_joins_the_smallest()
    {
        Scenario scenario = _sample.Change(Runs, "@DATA", "@DATA\nc,1,fast,1,ok\nc,1,sûr,1,ok").Read();

        Assert.Equal([1, 2, 2, 1], scenario.Folds!.Cells.ToArray());
        _sample.AssertWarned("(\"c\"); each joins the smallest fold");
    }

    [Fact]
    public void Folds_that_count_from_zero_are_shifted() =>
        _sample.With(Folds, Arff(["fold"], "a,1,0\nb,1,1\nça,1,0")).AssertClean();

    [Fact]
    public void A_single_fold_is_no_cross_validation()
    {
        Assert.Null(_sample.Change(Folds, "b,1,2", "b,1,1").Read().Folds);
        _sample.AssertWarned("fewer than two folds");
    }

    [Fact]
    public void Absent_costs_are_said_to_be_free_and_absent_statuses_follow_from_the_values()
    {
        Scenario scenario = _sample.Without(Costs).Without(Statuses).Without(Folds).Read();

        Assert.Equal(new double[6], scenario.StepCosts.Cells.ToArray());
        Assert.Equal([StepStatus.Ok, StepStatus.Unknown], scenario.StepStatuses.Row(2).ToArray());
        Assert.Null(scenario.Folds);
        _sample.AssertWarned("no feature costs");
    }

    [Fact]
    public void A_step_that_timed_out_without_a_cost_is_said()
    {
        _sample.Change(Statuses, "crash", "timeout").AssertClean();

        _sample.AssertWarned("no cost is recorded for 1 step that timed out");
    }

    [Fact]
    public void A_cancelled_reading_ends_as_cancelled() =>
        Assert.Throws<OperationCanceledException>(
            () => ScenarioFolder.Read(_sample.Folder, cancellation: new CancellationToken(canceled: true)));

    [Fact]
    public void Instances_that_only_one_table_has_are_said()
    {
        Scenario scenario = _sample.Change(Features, "\nb,", "\nstranger,").Read();

        Assert.Equal([double.NaN, double.NaN], scenario.FeatureValues.Row(1).ToArray());
        _sample.AssertWarned("no row for 1 instance (\"b\")");
        _sample.AssertWarned("no runs for 1 instance (\"stranger\")");
    }

    [Fact]
    public void Tables_that_share_no_instance_are_refused() =>
        _sample.Change(Features, ",1,", ".cnf,1,")
            .AssertRefused(Features, 7, "it has \"a.cnf\", and the runs have \"a\"");

    [Fact]
    public void Constant_and_empty_features_are_listed_by_an_inspection_alone()
    {
        _sample.With(Features, Arff(["size", "ratio"], "a,1,5,?\nb,1,5,?\nça,1,?,?")).Read();

        Assert.Empty(_sample.Warnings);
        Assert.Contains(
            "ignored: 2 features (\"size\", \"ratio\")",
            Assert.Single(ScenarioFolder.Inspect(_sample.Folder).Warnings).Cause);
    }

    [Fact]
    public void The_markers_of_a_void_clause_graph_step_are_missing_values()
    {
        const string Text =
            "instance,VG.mean,CG.mean,CG.max,CG.entropy,cluster.coeff.min\nvoid,3,-1,0,-512,-1\nfine,3,2,0,0,1";
        string path = Path.Combine(_sample.With("table.csv", Text).Folder, "table.csv");

        Table<double> values = FeatureTable.Read(path).Values;

        Assert.Equal([3, double.NaN, double.NaN, double.NaN, double.NaN], values.Row(0).ToArray());
        Assert.Equal([3, 2, 0, 0, 1], values.Row(1).ToArray());
    }

    [Fact]
    public void A_short_file_that_implies_a_huge_table_is_refused()
    {
        string rows = string.Concat(Enumerable.Range(0, 11_000).Select(i => $"i{i},s{i % 10_000},1\n"));
        using Sample sample = OneRunARow().With("runs.csv", $"instance,solver,time\n{rows}");

        sample.AssertRefused("runs.csv", null, "11000 instances by 10000 solvers are more than the limit");
    }

    [Fact]
    public void A_file_past_the_size_limit_is_refused_unread()
    {
        using (FileStream file = File.OpenWrite(Path.Combine(_sample.Folder, Runs)))
        {
            file.SetLength(ScenarioLimits.TableBytes + 1);
        }

        _sample.AssertRefused(Runs, null, "larger than the limit of 512 MB");
    }
}
