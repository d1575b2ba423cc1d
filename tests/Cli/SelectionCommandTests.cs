using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Selector.Cli.Tests;

/// <summary>
/// <c>train</c>, <c>plan</c> and <c>evaluate</c>, on a scenario in which small instances want one solver and large ones
/// another.
/// </summary>
public sealed class SelectionCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public SelectionCommandTests()
    {
        Write("performance.csv", "small,[large]", i => i <= 15 ? "80,100" : "100,80");
        Write("features.csv", "size", i => $"{(i <= 15 ? i : 1000 * i)}");

        void Write(string file, string header, Func<int, string> row) => _scratch.Write(
            $"runs/{file}",
            $"instance,{header}\n{string.Concat(Enumerable.Range(1, 30).Select(i => $"i{i},{row(i)}\n"))}");
    }

    private string Runs => _scratch.PathOf("runs");

    private string Model => _scratch.PathOf("my.model");

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", "forest hedged")]
    [InlineData(" --method knn", "knn")]
    public void On_folds_of_families_the_default_method_stands_beside_its_schedule_without_features(
        string flags, string methods)
    {
        IEnumerable<string> rows = Enumerable.Range(1, 30).Select(i => $"i{i},f{i % 6}\n");
        _scratch.Write("runs/families.csv", $"instance,family\n{string.Concat(rows)}");

        Finished run = Tool.RunIn(
            _scratch.Folder, $"evaluate runs --cutoff 99 --cores 1 --folds families --families families.csv{flags}");

        string[] lines = run.Output.Split('\n');
        Assert.StartsWith("Measured by PAR10 at 99 s, on folds of whole families: 6 in all", lines[1]);
        Assert.Matches("^overall best: ", lines[5]);
        Assert.Equal(
            methods.Split(' '), lines[6..].Select(line => line.Split(' ')[0]).TakeWhile(own => own != "virtual"));
        Assert.DoesNotMatch("ignored|seeded", run.Error);
    }

    [Theory]
    [InlineData("--folds random", "--splits takes the place of --folds")]
    [InlineData("--test runs", "takes the place of splits")]
    [InlineData("--oasc o.json", "one schedule an instance")]
    [InlineData("--json splits.csv", "splits.csv")]
    public void Splits_are_refused_beside_what_contradicts_them(string flags, string words)
    {
        _scratch.Write("splits.csv", "instance,one\ni1,train\ni2,test\n");

        Tool.RunIn(_scratch.Folder, $"evaluate runs --cutoff 99 --splits splits.csv {flags}").AssertRefused(words);
    }

    [Fact]
    public void Plan_names_the_solver_the_chance_and_the_nearest_instances_of_each_row()
    {
        Assert.Equal(0, Tool.Run("train", Runs, "--cutoff", "99", "--out", Model).ExitCode);
        string table = _scratch.Write("new.csv", "instance,other,SIZE\nlittle,0,3\nbig,0,20000\n");

        Finished run =
            Tool.Run("plan", "--model", Model, "--features", table, "--cores", "1", "--json", _scratch.PathOf("plans"));

        JsonNode[] plans = [.. File.ReadLines(_scratch.PathOf("plans")).Select(line => JsonNode.Parse(line)!)];
        Assert.Equal(
            ["small", "[large]"],
            plans.Select(plan => (string?)Assert.Single(plan["slices"]!.AsArray())!["solver"]));
        Assert.Equal(["small", "[large]"], plans.Select(plan => (string?)plan["nearest"]![0]!["solver"]));
        Assert.All(plans, plan => Assert.InRange((double)plan["chance"]!, 0.5, 0.95));
        Assert.Matches(
            @"big: planned by forest for 1 core and 99 s\ncore 0 runs\n(.*\n)?  from +0 s to +99 s  \[large\]\n",
            run.Output);
    }

    [Fact]
    public void Evaluate_gives_the_same_files_on_one_thread_and_in_another_locale()
    {
        (string Table, string Figures, string Trace) usual = Evaluate([]);

        Assert.Equal(usual, Evaluate(new() { ["DOTNET_PROCESSOR_COUNT"] = "1", ["LC_ALL"] = "de_DE.UTF-8" }));
        Assert.Matches(@"\nforest +1 +80\.0 +30 ", usual.Table);
    }

    [Fact]
    public void Bad_input_is_refused_and_leaves_no_file()
    {
        Tool.Run("train", Runs, "--cutoff", "99", "--out", Model, "--method", "forrest")
            .AssertRefused("Did you mean \"forest\"?");
        Tool.Run("train", Runs, "--cutoff", "99", "--out", Model, "--steps", "nonsense")
            .AssertRefused("no feature step \"nonsense\"");
        Tool.Run("evaluate", Runs, "--cutoff", "99", "--json", Model, "--cores", "1,0")
            .AssertRefused("--cores needs a whole number");
        Tool.Run("plan", "--model", Path.Combine(Runs, "features.csv"), "a.cnf").AssertRefused("not a Selector model");
        Assert.Empty(Directory.GetFiles(_scratch.Folder));
    }

    [Fact]
    public void Plan_reads_features_from_standard_input_and_never_writes_over_its_model()
    {
        Assert.Equal(0, Tool.Run("train", Runs, "--cutoff", "99", "--out", Model).ExitCode);
        string[] plan = ["plan", "--model", Model, "--features", "-", "--cores", "1"];

        Tool.Run([.. plan, "--json", Model]).AssertRefused("already uses that file");
        Finished run = Finished.Run(new ProcessStartInfo(Tool.Executable, plan), "instance,size\nx,3\n"u8.ToArray());

        Assert.Matches("99 s  small\n", run.Output);
    }

    [Fact]
    public void The_chance_without_features_counts_the_instances_that_no_solver_solved()
    {
        _scratch.Write("half/runs.csv", "instance,only\na,1\nb,1\nc,timeout\nd,timeout\n");
        string table = _scratch.Write("new.csv", "instance,size\nx,3\n");

        Finished training = Tool.Run("train", _scratch.PathOf("half"), "--cutoff", "1000", "--out", Model);

        Assert.Contains("with 1 solver and 0 features", training.Output);

        // Half are solvable, and a solver repeats a success with the chance 0.99.
        Assert.Matches("about (49|50)%", Tool.Run("plan", "--model", Model, "--features", table).Output);
    }

    [Fact]
    public void A_column_for_the_virtual_best_solver_is_left_out_with_a_warning()
    {
        _scratch.Write("summed/runs.csv", "instance,a,b,VBS\nx,1,2,1\ny,4,3,3\n");

        Finished run = Tool.Run("train", _scratch.PathOf("summed"), "--cutoff", "9", "--out", Model);

        Assert.Contains("is left out: \"VBS\"", run.Error);
        Assert.Contains("with 2 solvers", run.Output);
    }

    [Theory]
    [InlineData("--pin", "small")]
    [InlineData("--steps", "nonsense")]
    public void A_flag_that_does_not_fit_a_scenario_is_refused_with_that_scenarios_path(string flag, string value)
    {
        _scratch.Write("other/runs.csv", "instance,a,b\nx,1,2\ny,4,3\n");
        string[] scenarios = flag == "--pin" ? [Runs, _scratch.PathOf("other")] : [_scratch.PathOf("other"), Runs];

        Tool.Run(["evaluate", .. scenarios, "--cutoff", "99", "--method", "knn", "--cores", "1", flag, value])
            .AssertRefused($"error: {_scratch.PathOf("other")}: ", value);
    }

    [Fact]
    public void A_result_named_dash_has_standard_output_to_itself()
    {
        Finished run = Tool.RunIn(_scratch.Folder, "evaluate runs --cutoff 99 --method knn --cores 1 --json -");

        Assert.Equal(80, (double)JsonNode.Parse(run.Output)!["scenarios"]![0]!["results"]![0]!["par10"]!);
        Assert.Empty(Directory.GetFiles(_scratch.Folder));
    }

    private (string, string, string) Evaluate(Dictionary<string, string> environment)
    {
        (string figures, string trace) = (_scratch.PathOf("figures"), _scratch.PathOf("trace"));
        var start = new ProcessStartInfo(
            Tool.Executable,
            [
                "evaluate", Runs, "--cutoff", "99", "--method", "forest,pairwise,regression,p3s", "--cores", "1",
                "--json", figures, "--trace", trace,
            ]);
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        return (Finished.Run(start).Output, File.ReadAllText(figures), File.ReadAllText(trace));
    }
}
