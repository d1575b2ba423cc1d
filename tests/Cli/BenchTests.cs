using System.Diagnostics;

namespace Selector.Cli.Tests;

/// <summary>What a researcher does for a paper.</summary>
public sealed class BenchTests : IDisposable
{
    private static readonly string Example = Checkout.PathOf("examples/csv-scenario");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_manuals_selector_in_scikit_learn_gets_into_the_report()
    {
        string python = Needs.Python("sklearn, pandas");
        string commands = File.ReadAllText(Checkout.PathOf("docs/comparing.md")).Split("```")[1][2..];
        Directory.CreateSymbolicLink(_scratch.PathOf("csv-scenario"), Example);
        Directory.CreateSymbolicLink(_scratch.PathOf("own-selector"), Checkout.PathOf("examples/own-selector"));
        string script = commands.Replace("selector e", "\"$0\" e").Replace("python3", "\"$1\"");

        Finished run = Run("sh", "-ec", script, Tool.Executable, python);

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Matches(@"\nmine +1 ", run.Output);
        Assert.Contains("<span>mine</span>", File.ReadAllText(_scratch.PathOf("report.html")));
    }

    [Fact]
    public void The_export_compiles_with_pdflatex_fits_its_columns_and_is_the_same_each_time()
    {
        string pdflatex = Needs.Program("pdflatex");
        IEnumerable<string> rows = Enumerable.Range(1, 20).Select(i => $"#{i},{i},9\n");
        _scratch.Write("odd.csv", "i,a_1 & 50%,\\b{λ}\n" + string.Concat(rows));
        string[] evaluate =
            ["evaluate", Example, "odd.csv", "--cutoff", "30", "--method", "knn,single-best", "--seeds", "2"];

        Assert.All(["one", "two"], folder =>
            Assert.Equal(0, Run(Tool.Executable, [.. evaluate, "--cores", "1,2", "--export", folder]).ExitCode));

        Assert.All(Directory.GetFiles(_scratch.PathOf("one")), file => Assert.Equal(
            File.ReadAllBytes(file), File.ReadAllBytes(_scratch.PathOf($"two/{Path.GetFileName(file)}"))));
        Finished compiled = Run("env", "-C", "one", pdflatex, "-halt-on-error", "report.tex");
        Assert.True(compiled.ExitCode == 0, compiled.Output);
        Assert.DoesNotContain("in alignment", compiled.Output);
        Assert.Contains("Summary.ranks.pdf", compiled.Output.Replace("\n", ""));
        Assert.Contains(@"\newlabel{tab:odd.methods}", File.ReadAllText(_scratch.PathOf("one/report.aux")));
    }

    [Fact]
    public void Inspect_shows_each_columns_role_and_a_flag_changes_it()
    {
        _scratch.Write("t.dat", "benchmark,solver,cpu time,wallclock time\np,quad,120,30\nq,quad,160,40\n");

        Assert.Matches(@"cpu time +nothing\s+wallclock time +time", Inspect("t.dat", "--cutoff", "100").Output);
        Assert.Contains("2 timeout", Inspect("t.dat", "--cutoff", "100", "--column", "time=cpu time").Output);
        Inspect("t.dat", "--column", "clock=cpu time").AssertRefused("ROLE=NAME");
    }

    [Fact]
    public void Inspect_checks_and_shows_a_parameter_space_alone_and_in_a_portfolio()
    {
        _scratch.Write("good.pcs", "i categorical {0,1,2} [2]\n");
        _scratch.Write("bad.pcs", "i categorical {0,1,2} [2]\n{i=2}\n");
        _scratch.Write("p.toml", "[[solver]]\nname = 'cdcl'\nparameters = 'bad.pcs'\n");

        Assert.Matches(@"\ni +0, 1, 2 +2 ", Inspect("good.pcs").Output);
        Assert.All(["bad.pcs", "p.toml"], file => Inspect(file).AssertRefused("bad.pcs, line 2", "forbids"));
    }

    private Finished Inspect(params string[] arguments) => Run(Tool.Executable, ["inspect", .. arguments]);

    private Finished Run(string program, params string[] arguments) =>
        Finished.Run(new ProcessStartInfo(program, arguments) { WorkingDirectory = _scratch.Folder });
}
