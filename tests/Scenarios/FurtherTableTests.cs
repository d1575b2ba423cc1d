namespace Selector.Scenarios.Tests;

/// <summary>The tables beside the runs: costs, families and splits. A bar stands for a line's end.</summary>
public sealed class FurtherTableTests : IDisposable
{
    private readonly Sample _sample = Sample.AutoFolio();

    public void Dispose() => _sample.Dispose();

    [Theory]
    [InlineData("-", "-.1")]
    [InlineData("+", "+.1")]
    public void A_column_that_pandas_has_renamed_is_read(string first, string second) =>
        Assert.Equal([first, second], _sample.Change("feats.csv", "size,ratio", $"{first},{second}").Read().Features);

    [Fact]
    public void A_first_row_of_numbers_is_refused_with_its_column() => _sample
        .Change("feats.csv", ",size,ratio\n", "")
        .AssertRefused("feats.csv", 1, "such as \"0.25\" in column 3");

    [Theory]
    [InlineData("i,time_sec,failed|a,0.5,0|b,2,1|ça,3,0", "\"failed\"")]
    [InlineData("i,parse,bad|a,0.5,0|b,2,1|ça,3,0", "\"bad\"")]
    [InlineData("i,parse,status,memory (MB)|a,0.5,ok,7.5|b,2,timeout,9|ça,3,ok,8", "\"status\", \"memory (MB)\"")]
    [InlineData("i,parse,exit_code|a,0.5,0|b,2,139|ça,3,0", "\"exit_code\"")]
    [InlineData("i,cpu_time,wall_time|a,9,0.5|b,9,2|ça,9,3", "ignored: \"cpu_time\"")]
    [InlineData("i,parse,probe,total|a,0.25,0.25,0.5|b,1.5,0.5,2|ça,1,2,3", "ignored: \"parse\", \"probe\"")]
    [InlineData("i,parse,probe|a,0.25,0.25|b,1.5,0.5|ça,1,2", null)]
    [InlineData("i,parse,probe_time|a,0.5,0|b,1,1|ça,2,1", null)]
    [InlineData("i,time (ms)|a,500|b,2000|ça,3000", null)]
    public void Only_times_count_as_costs_and_each_of_them_once(string table, string? ignored)
    {
        Assert.Equal([0.5, 2, 3], With("feature_costs.csv", table).Read().StepCosts.Cells.ToArray());
        Assert.Equal(ignored is null ? 0 : 1, _sample.Warnings.Count);
        Assert.All(_sample.Warnings, warning => Assert.Contains(ignored!, warning.Cause));
    }

    [Theory]
    [InlineData("hash,filename,ant,bee|0a,1.cnf,1,2|0b,1.cnf,3,4|0c,q.cnf,5,6")]
    [InlineData("filename,hash,ant,bee|1.cnf,0a,1,2|1.cnf,0b,3,4|q.cnf,0c,5,6")]
    [InlineData("hash,filename,solver,time|0a,1.cnf,ant,1|0a,1.cnf,bee,2|0b,1.cnf,ant,3|0b,1.cnf,bee,4"
        + "|0c,q.cnf,ant,5|0c,q.cnf,bee,6")]
    public void Instances_that_share_a_file_name_are_told_apart_by_their_hashes(string runs)
    {
        With("perf.csv", runs).Without("cv.csv");
        With("feats.csv", "filename,hash,size|1.cnf,0b,20|1.cnf,0a,10|q.cnf,0c,30");

        Scenario scenario = WithFamilies("hash,filename,family|0c,q.cnf,z|0a,1.cnf,x|0b,1.cnf,y").Read();

        Assert.Equal(["0a", "0b", "0c"], scenario.Instances);
        Assert.Equal([1, 2, 3, 4, 5, 6], scenario.Runs.Cells.ToArray().Select(run => run.Value));
        Assert.Equal([10, 20, 30], scenario.FeatureValues.Cells.ToArray());
        Assert.Equal(["x", "y", "z"], scenario.Families!.Select(family => family!.Name));
    }

    [Theory]
    [InlineData("hash,ant|0a,1|0b,2", "hash,filename,family|0a,p,x|0b,p,y")]
    [InlineData("filename,ant|p,1|q,2", "hash,filename,family|0a,p,x|0b,q,y")]
    [InlineData("hash,filename,ant|0a,p,1|0b,q,2", "hash,family|0a,x|0b,y")]
    public void Families_are_joined_by_whichever_name_the_runs_have(string runs, string families)
    {
        With("perf.csv", runs).Without("cv.csv").Without("feats.csv");

        Assert.Equal(["x", "y"], WithFamilies(families).Read().Families!.Select(family => family!.Name));
    }

    [Fact]
    public void The_path_of_each_log_does_not_make_an_instance_of_each_run()
    {
        With("perf.csv", "instance,path,solver,time|p,a.log,ant,1|p,b.log,ant,3|p,c.log,bee,4");

        Assert.Equal(["p"], _sample.Without("cv.csv").Without("feats.csv").Read().Instances);
    }

    [Fact]
    public void Named_tables_in_the_folder_are_read_and_none_is_said_to_be_ignored()
    {
        With("cv-of-the-paper.csv", "instance,one,two|a,train,TEST|b,test,|ça,Train,training");
        WithFamilies("instance,family|a,x|b,x|ça,y").With("splits.csv", "instance,other");
        _sample.Options = _sample.Options with { Splits = "cv-of-the-paper.csv" };

        IReadOnlyList<GivenSplit> splits = _sample.Read().Splits!;

        Assert.Equal(
            ["one: a ça | b", "two: ça | a"],
            splits.Select(own => $"{own.Name}: {string.Join(' ', own.Training.Order())} | {own.Test.Single()}"));
        Assert.Equal(["it records no feature costs"], _sample.Warnings.Select(own => own.Cause.Split(',')[0]));
    }

    [Theory]
    [InlineData("instance,one|a,train|b,tset|ça,test", 3, "\"tset\" in column \"one\" is neither train nor test")]
    [InlineData("instance,one|a,train|b,test|a,test", 4, "both trains and tests on \"a\"")]
    [InlineData("instance,one|a,train|b,train|ça,train", 1, "no instance to test on")]
    [InlineData("instance,fold|a,1|b,2|ça,1", 1, "no column holds a split")]
    public void A_faulty_table_of_splits_is_refused_at_its_line(string table, int line, string words)
    {
        _sample.Options = _sample.Options with { Splits = "splits.csv" };

        With("splits.csv", table).AssertRefused("splits.csv", line, words);
    }

    [Theory]
    [InlineData("cpu_seconds", 0.25, 1.5)]
    [InlineData("wall_seconds", 0.5, 7.125)]
    public void A_collection_is_read_by_the_clock_that_is_asked_for(string measure, double first, double second)
    {
        using var collection = new Sample { Options = new() { Measure = measure } };
        ScenarioFolder.Write(_sample.Read(), collection.Folder);
        collection.With("run_details.csv", """
            instance,solver,ending,answer,wall_seconds,cpu_seconds,peak_bytes
            a,fast,solved,SAT,0.5,0.25,1
            b,fast,timeout,UNKNOWN,2000,3,1
            b,sûr,solved,SAT,7.125,1.5,1
            """);

        Scenario scenario = collection.Read();

        Assert.Equal((first, second), (scenario.Runs[0, 0].Value, scenario.Runs[1, 1].Value));
        Assert.False(scenario.IsSolved(1, 0));
    }

    private Sample With(string file, string table) => _sample.With(file, table.Replace('|', '\n'));

    private Sample WithFamilies(string table)
    {
        _sample.Options = _sample.Options with { Families = Path.Combine(_sample.Folder, "families.csv") };
        return With("families.csv", table);
    }
}
