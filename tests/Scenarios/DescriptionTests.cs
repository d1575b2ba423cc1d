using static Selector.Scenarios.Tests.Sample;

namespace Selector.Scenarios.Tests;

public sealed class DescriptionTests : IDisposable
{
    private readonly Sample _sample = Aslib();

    public void Dispose() => _sample.Dispose();

    [Theory]
    [InlineData("  ", "\t")]
    [InlineData(": 2000", ":\t'2000.0'")]
    [InlineData(": 2000", ": 2.0e+03 # seconds")]
    [InlineData(": 2000", ": 2000,0")]
    [InlineData("algorithm_cutoff_time", "Algorithm_Cutoff_Time")]
    [InlineData("\n  - runtime", " runtime")]
    [InlineData("\n  - false", " no")]
    [InlineData("\n  - count\n  - shape", " count, shape")]
    [InlineData("\n      - size", " size")]
    [InlineData("scenario_id", "My scenario, second try\n\nscenario_id")]
    [InlineData("maximize", "features_stochastic: null\nfeatures_cutoff_time: '?'\nmaximize")]
    [InlineData("maximize", "algorithm_cutoff_memory: ?\nmaximize")]
    public void What_people_type_reads_as_the_clean_file(string old, string replacement)
    {
        _sample.Change(Description, old, replacement).AssertClean();

        Assert.Equal(["count", "shape"], _sample.Read().DefaultSteps);
    }

    [Theory]
    [InlineData("'?'")]
    [InlineData("?")]
    [InlineData("null")]
    [InlineData("0")]
    public void An_unknown_cutoff_asks_for_the_flag(string unknown)
    {
        _sample.Change(Description, "2000", unknown).AssertRefused(Description, null, "Give the runs' time limit");

        _sample.Options = new() { Cutoff = 2000 };
        _sample.AssertClean();
    }

    [Theory]
    [InlineData("2000", "2,000", 8, "may group thousands")]
    [InlineData("2000", "long", 8, "not a number above 0")]
    [InlineData("- false", "- true", 7, "cannot be maximised")]
    [InlineData("- false", "- perhaps", 7, "true or false")]
    [InlineData("- ratio", "- ratio\n      - depth", 26, "feature \"depth\" is not in feature_values.arff")]
    [InlineData("  - shape", "  - shope", 16, "Did you mean \"shape\"?")]
    [InlineData("  count:", "  count:\n    requires: shape", 18, "cycle")]
    [InlineData("  sûr:", "  fast:", 12, "\"fast\" is given twice")]
    [InlineData("maximize:", "selector_format: 3\nmaximize:", 6, "format 3, from a later version")]
    [InlineData("scenario_id: sample", "scenario_id: a: b", 1, "not YAML")]
    [InlineData("  sûr:", "\tsûr:", 12, "indented with tabs")]
    public void A_fault_is_refused_with_its_line(string old, string replacement, int line, string words) =>
        _sample.Change(Description, old, replacement).AssertRefused(Description, line, words);

    [Fact]
    public void Deep_nesting_is_refused_and_does_not_overflow_the_stack() =>
        _sample.With(Description, "a:\n " + string.Concat(Enumerable.Repeat("- ", 50_000)))
            .AssertRefused(Description, 2, "nested too deeply");

    [Fact]
    public void The_default_steps_include_those_that_they_require() =>
        Assert.Equal(
            ["shape", "count"], _sample.Change(Description, "steps:\n  - count", "steps:").Read().DefaultSteps);

    [Fact]
    public void Steps_that_describe_solvers_are_left_out_and_said()
    {
        const string SolverSteps = "  - code\nalgorithm_feature_steps:\n  code:\n    provides: lines\nfeature_steps:";

        Scenario scenario = _sample.Change(Description, "feature_steps:", SolverSteps).Read();

        Assert.Equal(["count", "shape"], scenario.DefaultSteps);
        _sample.AssertWarned("\"code\" describe solvers");
    }

    [Fact]
    public void A_folder_without_a_description_needs_only_the_cutoff()
    {
        _sample.Without(Description).Options = new() { Cutoff = 2000 };

        _sample.AssertClean();
        Assert.Equal([0.1 + 0.2, 0.3 + 0.4, 0.5], _sample.Read().StepCosts.Cells.ToArray());
    }

    [Fact]
    public void A_readme_that_gives_milliseconds_sets_the_unit_and_changes_no_number()
    {
        Scenario scenario = _sample.With("readme.txt", "Runtime values are in milliseconds.").Read();

        Assert.Equal(("ms", Clean), (scenario.TimeUnit, Show(scenario)));
        _sample.AssertWarned("times are in ms");
    }

    [Fact]
    public void A_time_with_a_unit_is_converted_to_the_milliseconds_of_the_readme()
    {
        using Sample table = Sample.OneRunARow().Change("runs.csv", "0.5,SAT", "0.5 s,SAT");

        Assert.Equal(500, table.With("readme.txt", "Runtime values are in milliseconds.").Read().Runs[0, 0].Value);
    }
}
