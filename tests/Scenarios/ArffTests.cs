using static Selector.Scenarios.Tests.Sample;

namespace Selector.Scenarios.Tests;

public sealed class ArffTests : IDisposable
{
    private readonly Sample _sample = Aslib();

    public void Dispose() => _sample.Dispose();

    [Fact]
    public void A_clean_folder_is_read_whole_and_without_warnings()
    {
        Scenario scenario = _sample.Read();

        Assert.Equal(Clean, Show(scenario));
        Assert.Empty(_sample.Warnings);
        Assert.Equal("sample", scenario.Name);
        Assert.Equal([0.1, 0.2, 0.3, 0.4, 0.5, 0], scenario.StepCosts.Cells.ToArray());
        Assert.Equal([StepStatus.Ok, StepStatus.Crash], scenario.StepStatuses.Row(2).ToArray());
        Assert.Equal(["count"], scenario.Steps[1].Requires);
    }

    [Fact]
    public void Columns_and_rows_may_come_in_any_order() => _sample.With(Features, """
        @relation features
        @attribute ratio real
        @attribute repetition integer
        @attribute size real
        @attribute instance_id {a,b,ça}
        @data
        ?,1,40,ça
        1.5,1,2500,b
        0.25,1,10,a
        """).AssertClean();

    [Theory]
    [InlineData("@DATA", "% a comment, with 'quotes\n  @dAtA % and another\n%\n")]
    [InlineData("a,1,fast,0.5,ok", " 'a' , 1 ,\"fast\", 5e-1 , OK % the first")]
    [InlineData("a,1,fast,0.5,ok", "a,1,fast,0.5,ok,,")]
    [InlineData("a,1,fast,0.5,ok", "{0 a, 1 1, 2 'fast', 3 0.5, 4 ok}")]
    [InlineData("a,1,fast,0.5,ok", "{0 a, 1 1, 2\tfast, 3 0.5} % ok is the first status")]
    [InlineData("a,1,fast,0.5,ok", "a\t1,\tfast, 0.5\t ok")]
    [InlineData("@ATTRIBUTE runtime NUMERIC", "@Attribute\t'RunTime'\tnumeric")]
    [InlineData("runstatus {", "runstatus{")]
    [InlineData(",", "\t")]
    [InlineData(",", " ")]
    public void What_the_format_allows_reads_as_the_clean_file(string old, string replacement) =>
        _sample.Change(Runs, old, replacement).AssertClean();

    [Theory]
    [InlineData("a,1,fast,0.5,ok, {5}")]
    [InlineData("{0 a, 1 1, 2 fast, 3 0.5, 4 ok}, {5}")]
    public void A_row_s_weight_is_ignored_and_said(string row)
    {
        _sample.Change(Runs, "a,1,fast,0.5,ok", row).AssertClean();

        _sample.AssertWarned("line 8: the rows' weights are ignored");
    }

    [Fact]
    public void A_categorical_feature_counts_as_the_place_of_its_category()
    {
        _sample.With(Features, """
            @relation features
            @attribute instance_id string
            @attribute size {small, 'very large', None}
            @attribute ratio {5, 7}
            @data
            a,None,7
            b,'very large',5
            ça,?,5
            """);
        double[] expected = [2, 7, 1, 5, double.NaN, 5];

        Assert.Equal(expected, _sample.Read().FeatureValues.Cells.ToArray());
        Assert.Equal(expected, FeatureTable.Read(Path.Combine(_sample.Folder, Features)).Values.Cells.ToArray());
        _sample.AssertWarned("the categories of \"size\"");
    }

    [Fact]
    public void A_name_matches_however_its_accents_are_stored()
    {
        _sample.Change(Features, "ça", "c\u0327a").Change(Runs, "sûr", "su\u0302r").AssertClean();

        Assert.Empty(_sample.Warnings);
    }

    [Theory]
    [InlineData("'x, y'", "x, y")]
    [InlineData("\"it's\"", "it's")]
    [InlineData(@"'it\'s 100%'", "it's 100%")]
    [InlineData("it's", "it's")]
    [InlineData(@"'C:\data\x.cnf'", @"C:\data\x.cnf")]
    [InlineData("x%20y.cnf", "x%20y.cnf")]
    public void A_quoted_name_keeps_its_commas_blanks_and_quotes(string written, string name) =>
        Assert.Contains(name, _sample.Change(Runs, "\nb,", $"\n{written},").Read().Instances);

    [Theory]
    [InlineData("?")]
    [InlineData("NA")]
    [InlineData("NaN")]
    [InlineData("")]
    [InlineData("-512")]
    [InlineData("−512.0")]
    [InlineData("-Inf")]
    public void A_missing_value_is_missing_even_in_a_step_that_ended_well(string cell) =>
        _sample.Change(Features, "40,?", $"40,{cell}").Change(Statuses, "crash", "ok").AssertClean();

    [Theory]
    [InlineData(Runs, "b,1,fast,2000,timeout", "b,1,fast,2000", 10, "has 4 values, but the header has 5 columns")]
    [InlineData(Runs, "7.125", "7,125", 11, "has 6 values")]
    [InlineData(Runs, "7.125", "quick", 11, "\"quick\" in column \"runtime\" is not a number")]
    [InlineData(Runs, "7.125", "-7", 11, "negative")]
    [InlineData(Runs, "b,1,fast", "b,1,fsat1", 10, "solver \"fsat1\" is not in description.txt")]
    [InlineData(Runs, "b,1,fast", "b,1,fest", 10, "Did you mean \"fast\"?")]
    [InlineData(Runs, "30,ok", "30,okey", 12, "\"okey\" is not a run's status")]
    [InlineData(Runs, "@DATA\n", "", 7, "does not belong here")]
    [InlineData(Runs, "runtime NUM", "runtim NUM", 2, "for the measure \"runtime\". Did you mean \"runtim\"?")]
    [InlineData(Features, "ratio", "ration", 5, "\"ration\" is not in description.txt. Did you mean \"ratio\"?")]
    [InlineData(Features, "ratio", "size", 5, "two columns are named \"size\"")]
    [InlineData(Costs, "shape", "shapes", 5, "step \"shapes\" is not in description.txt")]
    [InlineData(Statuses, "crash", "crush", 9, "Did you mean \"crash\"?")]
    [InlineData(Folds, "b,1,2", "b,1,2.5", 7, "not a whole number")]
    [InlineData(Folds, "b,1,2", "b,1,2\nb,1,1", 8, "already in fold 2")]
    public void A_fault_is_refused_with_its_file_line_and_cause(
        string file, string old, string replacement, int line, string words) =>
        _sample.Change(file, old, replacement).AssertRefused(file, line, words);

    [Theory]
    [InlineData("", "empty")]
    [InlineData("<!DOCTYPE html><html>", "web page")]
    [InlineData("version https://git-lfs.github.com/spec/v1", "Git LFS")]
    [InlineData("PK\u0003\u0004", "workbook")]
    [InlineData("instance,solver,time\na,fast,1", "end its name in .csv")]
    [InlineData("@RELATION runs\n@ATTRIBUTE instance_id STRING", "cut short")]
    public void A_file_of_another_kind_is_named_for_what_it_is(string text, string words) =>
        _sample.With(Runs, text).AssertRefused(Runs, null, words);

    [Fact]
    public void Inspection_lists_the_faults_of_all_files_at_once()
    {
        _sample.Change(Runs, "0.5,ok", "0.5").Change(Runs, "7.125", "x").Change(Features, "2500", "many")
            .With(Folds, "");

        ScenarioInspection inspection = ScenarioFolder.Inspect(_sample.Folder);

        Assert.Equal(
            [(Runs, 8), (Runs, 11), (Features, 8), (Folds, null)],
            inspection.Errors.Select(error => (Path.GetFileName(error.File)!, error.Line)));
        Assert.Equal(3, inspection.Scenario!.Instances.Count);
        _sample.AssertRefused(Runs, 8, "\"selector inspect\" lists them");
    }
}
