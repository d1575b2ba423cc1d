using static Selector.Scenarios.Tests.Sample;

namespace Selector.Scenarios.Tests;

public sealed class CsvTests : IDisposable
{
    private const string Perf = "perf.csv";

    private readonly Sample _sample = AutoFolio();

    public void Dispose() => _sample.Dispose();

    [Theory]
    [InlineData("instance,sûr,fast\nça,2000,30\nb,7.125,2000\na,1234.5,0.5")]
    [InlineData("sep=;\n;fast;sûr\na;0,5;1.234,5\nb;2.000;7,125\nça;30;2.000")]
    [InlineData(",fast,sûr\na,0.5,\"1,234.5\"\nb,\"2,000\",7.125\nça,30,\"2,000\"")]
    [InlineData(",fast,sûr\na,\"0,5\",\"1 234,5\"\nb,2000,\"7,125\"\nça,30,2000")]
    [InlineData(";fast;sûr\na;0.5;1'234.5\nb;2'000;7.125\nça;30;2'000")]
    [InlineData("\"fast\",\"sûr\"\n\"a\",0.5,1234.5\n\"b\",2000,7.125\n\"ça\",30,2000")]
    [InlineData(",instance,fast,sûr\n0,a,0.5,1234.5\n1,b,2000,7.125\n2,ça,30,2000")]
    [InlineData(",fast,sûr,,\na,0.5,1234.5,,\n,fast,sûr,,\nb,timeout,7.125,,\nça,30,>2000,,")]
    [InlineData("Times,as of,Monday\n,fast,sûr\na,0.5,1234.5\nb,inf,7.125\nça,30,")]
    [InlineData(" , fast , sûr\n a , 0.5 , 1234.5\n b , 20000 , 7.125\n ça , 30 , MEMOUT")]
    [InlineData(",fast,sûr\na,0.5,1234.5\nb,2000,7.125\nça,30,2000\nTotal,2030.5,3241.625\n,,")]
    [InlineData(",fast,remarks,sûr\na,0.5,,1234.5\nb,2000,run again,7.125\nça,30,,2000")]
    public void Tables_as_scripts_and_spreadsheets_write_them_read_as_the_clean_file(string text) =>
        _sample.With(Perf, text).AssertClean();

    [Fact]
    public void One_run_a_row_needs_no_status() =>
        _sample.With(Perf, """
            Seed,Algorithm,Instance ID,Runtime (s)
            1,sûr,a,1234.5
            1,fast,ça,30
            1,fast,a,0.5
            1,sûr,b,7.125
            1,fast,b,2000
            """).AssertClean();

    [Theory]
    [InlineData(",fast\na,\"1,234\"\nb,12", 2, "\"1,234\" is ambiguous")]
    [InlineData(";fast\na;1.234\nb;0,5\nça;0.5", 2, "line 4 has a decimal point, line 3 a decimal comma")]
    [InlineData("a,0.5,1234.5\nb,2000,7.125", 1, "no header")]
    [InlineData(",fast,sûr\na,0.5,1234.5\n\nb,2000\nça,30,2000", 4, "the row has 2 values")]
    [InlineData(",fast,sûr\na,0.5,1234.5\n\"b,2000,7\nça,30,2000", 3, "check its quotes")]
    [InlineData(",fast,sûr\na,0.5,01.Mai\nb,1,2", 2, "\"01.Mai\" in column \"sûr\" is not a number")]
    [InlineData(",fast,sûr\n,0.5,1\nb,1,2", 2, "names no instance")]
    [InlineData("fast\n1\n2", 1, "not a table")]
    [InlineData("instance,solver,x,y\na,fast,1,2", 1, "Name it as the measure")]
    [InlineData("instance,who,time\na,fast,1", 1, "no column names the solver")]
    public void What_is_ambiguous_or_wrong_is_refused_with_its_line(string text, int line, string words) =>
        _sample.With(Perf, text).AssertRefused(Perf, line, words);

    [Fact]
    public void A_column_of_words_among_the_features_is_ignored_and_said()
    {
        _sample.With("feats.csv", ",family,size,ratio\na,bmc,10,0.25\nb,bmc,2500,1.5\nça,crypto,40,").AssertClean();

        _sample.AssertWarned("holds no numbers is ignored: \"family\"");
    }

    [Fact]
    public void Without_a_cutoff_the_flags_are_named()
    {
        _sample.Options = new();

        _sample.AssertRefused("", null, "longest recorded time is 2000. Give the runs' time limit.");
    }

    [Fact]
    public void A_description_beside_the_tables_gives_the_cutoff()
    {
        _sample.With(Description, "algorithm_cutoff_time: 2000").Options = new();

        _sample.AssertClean();
    }

    [Fact]
    public void Solution_quality_needs_no_cutoff_and_may_be_negative()
    {
        _sample.With(Perf, ",fast,sûr\na,-3,0.9\nb,,5000").Options = new() { Objective = Objective.MaximiseQuality };

        Assert.StartsWith(
            "cutoff NaN | fast, sûr | size, ratio\na: -3 0.9 | 10 0.25 | 1\nb: - 5000 |", Show(_sample.Read()));
    }

    [Fact]
    public void A_column_of_costs_belongs_to_the_one_step() =>
        Assert.Equal(
            [1, 2, 3], _sample.With("feature_costs.csv", ",s\nça,3\nb,2\na,1").Read().StepCosts.Cells.ToArray());

    [Fact]
    public void Runs_alone_are_a_scenario()
    {
        Scenario scenario = _sample.Without("feats.csv").Without("cv.csv").Read();

        Assert.Equal((3, 0, 0), (scenario.Instances.Count, scenario.Features.Count, scenario.Steps.Count));
        _sample.AssertWarned("no features");
    }

    [Fact]
    public void Two_tables_of_runs_are_refused() =>
        _sample.With("runs.csv", _sample.Text(Perf)).AssertRefused("", null, "\"perf.csv\", \"runs.csv\"");

    [Fact]
    public void Names_that_look_like_formulas_are_guarded_and_come_back_as_they_were()
    {
        string[] names = ["=1+1", "-x", "@a", "'=b", "a'b,c", "<script>", "say \"x\"", "a;b"];
        string text = CsvText.Format([["instance", "+f"], .. names.Select(name => new[] { name, "-1.5" })]);

        FeatureTable table = FeatureTable.Read(Path.Combine(_sample.With("table.csv", text).Folder, "table.csv"));

        Assert.StartsWith("instance,'+f\n'=1+1,-1.5\n'-x,-1.5\n", text);
        Assert.Equal(names, table.Instances);
        Assert.Equal(["+f"], table.Features);
    }
}
