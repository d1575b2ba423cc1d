namespace Selector.Cli.Tests;

public sealed class InspectTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public InspectTests()
    {
        _scratch.Write("runs/runs.csv", ",quick,[steady]\na,1,8\nb,10,6\nc,10,10\n");
        _scratch.Write("runs/features.csv", ",size\na,1\nb,2\nc,3\n");
    }

    private string Scenario => _scratch.PathOf("runs");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Without_a_path_it_lists_the_solvers_with_their_versions_and_the_one_to_add()
    {
        string z3 = Needs.Program("z3");
        string version = Finished.Run(z3, "--version").Output.Split(' ')[2];
        string[] folders = ["first", "again", "second"];
        Array.ForEach(folders, folder => Directory.CreateDirectory(_scratch.PathOf(folder)));
        File.CreateSymbolicLink(_scratch.PathOf("first/z3"), z3);
        File.CreateSymbolicLink(_scratch.PathOf("again/z3"), z3);
        File.Copy(Needs.Program("true"), _scratch.PathOf("second/z3"));
        var start = new System.Diagnostics.ProcessStartInfo(Tool.Executable, "inspect");
        start.Environment["PATH"] = string.Join(':', folders.Select(_scratch.PathOf));

        Finished run = Finished.Run(start);

        string[] kinds = run.Output.Split("\n\n");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches("^Kind +sat\nBuilt in +cdcl, .*\nMissing +cadical, kissat, .*\nWould add most +", kinds[0]);
        Assert.Matches($"\nz3 +{version} +.*/first/z3\nz3-other +.*/second/z3\nMissing +cvc5, cvc4, ", kinds[3]);
    }

    [Fact]
    public void A_scenario_shows_its_size_and_each_solver_s_PAR10()
    {
        Finished run = Tool.Run("inspect", Scenario, "--cutoff", "10");

        Assert.Equal(0, run.ExitCode);
        Assert.Matches("Instances +3, 1 of which no solver solves", run.Output);
        Assert.Matches(@"\[steady\] +1 +2 +1 +7.00\s+quick +1 +1 +0 +50.50\s+virtual best +2 +3.50", run.Output);
    }

    [Fact]
    public void All_faults_of_a_scenario_are_listed_at_once()
    {
        _scratch.Write("runs/features.csv", ",size\na,big\nb\nc,3\n");

        Finished run = Tool.Run("inspect", Scenario);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("features.csv, line 2: \"big\"", run.Error);
        Assert.Contains("features.csv, line 3: the row has 1 value", run.Error);
        Assert.Contains("--cutoff", run.Error);
        Assert.Contains("3 errors", run.Output);
    }

    [Fact]
    public void A_model_is_told_by_its_content_and_refused_if_it_is_cut_short()
    {
        string model = _scratch.PathOf("trained");
        Assert.Equal(0, Tool.Run("train", Scenario, "--cutoff", "10", "--method", "knn", "--out", model).ExitCode);

        Finished run = Tool.Run("inspect", model);

        Assert.Matches("Method +knn", run.Output);
        Assert.Contains("2 of its 2 solvers cannot run here", run.Error);
        Tool.Run("inspect", _scratch.Write("cut", File.ReadAllBytes(model)[..60])).AssertRefused("cut short");
    }

    [Fact]
    public void A_model_shows_the_commands_that_a_solve_would_run()
    {
        string portfolio = _scratch.Write(
            "p.toml", """solver = [{ name = "a", command = ["rm", "x\u001b"] }, { name = "b", command = ["ls"] }]""");
        string runs = _scratch.Write("runs.csv", "instance,a,b\nx,1,2\ny,2,1\n");
        Tool.Run("train", runs, "--cutoff", "10", "--portfolio", portfolio, "--out", _scratch.PathOf("m"));

        string shown = Tool.Run("inspect", _scratch.PathOf("m")).Output;

        Assert.Contains("command = [\"rm\", \"x", shown);
        Assert.DoesNotContain('\u001b', shown);
    }

    [Fact]
    public void All_faults_of_a_portfolio_are_listed_at_once()
    {
        string portfolio = _scratch.Write("p.toml", """
            [[solver]]
            name = "absent"
            command = ["./no-such-solver", "{instance}"]

            [[solver]]
            name = "cadicl"

            [[solver]]
            name = "minisat"
            threds = 2
            """);

        Finished run = Tool.Run("inspect", portfolio);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("./no-such-solver {instance}", run.Output);
        Assert.Contains("\"absent\" cannot run", run.Error);
        Assert.Contains("Did you mean \"cadical\"?", run.Error);
        Assert.Contains("Did you mean \"threads\"?", run.Error);
    }

    [Fact]
    public void A_file_of_a_scenario_that_holds_no_runs_points_to_its_folder() =>
        Tool.Run("inspect", _scratch.Write("other/cv.arff", "@relation cv")).AssertRefused("Name its folder.");
}
