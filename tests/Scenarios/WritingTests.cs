using static Selector.Scenarios.Tests.Sample;

namespace Selector.Scenarios.Tests;

public sealed class WritingTests : IDisposable
{
    private readonly Sample _sample = Aslib();

    public void Dispose() => _sample.Dispose();

    [Fact]
    public void What_is_written_is_read_back()
    {
        Scenario written = _sample.Read() with
        {
            Solvers = [new("fast", Threads: 4), new("sûr")],
            FeatureDefinition = "base: 2",
            MemoryLimit = 4096,
            TimeUnit = "ms",
        };
        using var copy = new Sample();

        ScenarioFolder.Write(written, copy.Folder);
        Scenario read = copy.Read();

        Assert.Equal(Clean, Show(read));
        Assert.Equal(written.Solvers, read.Solvers);
        Assert.Equal(
            ("sample", "base: 2", 4096, "ms"), (read.Name, read.FeatureDefinition, read.MemoryLimit, read.TimeUnit));
        Assert.Equal(written.Runs.Cells, read.Runs.Cells);
        Assert.Equal(written.StepCosts.Cells, read.StepCosts.Cells);
        Assert.Equal(written.StepStatuses.Cells.ToArray(), read.StepStatuses.Cells.ToArray());
        Assert.Equivalent(written.Steps, read.Steps, strict: true);
    }

    [Theory]
    [InlineData("<script>")]
    [InlineData("=1+1")]
    [InlineData("a'b,c")]
    [InlineData("-x")]
    [InlineData("% {x}: \"y\" #\\n")]
    [InlineData(" two\nlines\t")]
    [InlineData("null")]
    public void An_odd_name_stays_text(string name)
    {
        Scenario odd = _sample.Read() with
        {
            Instances = [name, "y", "z"],
            Solvers = [new(name), new("z")],
            Features = [name, "z"],
            Steps = [new("count", [name], []), new(name, ["z"], ["count"])],
            DefaultSteps = ["count", name],
        };

        ScenarioFolder.Write(odd, _sample.Folder);

        Assert.Equal(Show(odd), Show(_sample.Read()));
    }

    [Theory]
    [InlineData("b,1,fast,?,crash", "b,1,fast,2000,crash")]
    [InlineData("b,1,fast,?,ok", "b,1,fast,2000,other")]
    public void A_missing_time_is_written_as_the_cutoff_since_ASlib_forbids_a_gap(string read, string written)
    {
        ScenarioFolder.Write(_sample.Change(Runs, "b,1,fast,2000,timeout", read).Read(), _sample.Folder);

        Assert.Contains(written, _sample.Text(Runs));
        _sample.AssertClean();
    }

    [Fact]
    public void Writing_again_removes_its_own_stale_files_and_leaves_others_alone()
    {
        _sample.With("journal.jsonl", "{}").With("results.csv", "mine");

        ScenarioFolder.Write(_sample.Read() with { Folds = null }, _sample.Folder);

        Assert.Equal([Runs, Description, Costs, Statuses, Features, "journal.jsonl", "results.csv"], _sample.Files());
        Assert.Empty(Directory.GetDirectories(_sample.Folder));
    }

    [Fact]
    public void A_failure_half_way_leaves_the_old_scenario()
    {
        Scenario broken = _sample.Read() with { Cutoff = 1, Folds = new Table<int>(4, 1, [1, 2, 3, 4]) };

        Assert.ThrowsAny<Exception>(() => ScenarioFolder.Write(broken, _sample.Folder));

        _sample.AssertClean();
        Assert.Empty(Directory.GetDirectories(_sample.Folder));
    }

    [Fact]
    public void A_kill_while_the_files_move_into_place_leaves_the_new_scenario()
    {
        _sample.With($".selector-pending/{Runs}", _sample.Text(Runs)).With($".selector-pending/{Folds}", []);
        _sample.With(Runs, "the old runs");

        Scenario scenario = _sample.Read();
        ScenarioFolder.Write(scenario, _sample.Folder);

        Assert.Equal((0.5, null), (scenario.Runs[0, 0].Value, scenario.Folds));
        Assert.Equal(Show(scenario), Show(_sample.Read()));
        Assert.Empty(Directory.GetDirectories(_sample.Folder));
    }
}
