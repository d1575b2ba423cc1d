using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Selector.Cli.Tests;

public sealed class DropInTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Without_an_argument_it_reads_standard_input_and_quietly_prints_only_the_answer()
    {
        Finished run =
            Finished.Run(new ProcessStartInfo(Tool.Executable, ["solve", "-q"]), "p cnf 2 2\n1 0\n-2 0\n"u8.ToArray());

        Assert.Equal(new Finished(10, "s SATISFIABLE\nv 1 -2 0\n", ""), run);
    }

    [Fact]
    public void Learning_tells_the_kind_of_standard_input_as_any_solve_does()
    {
        string[] line = ["solve", "--learn", _scratch.PathOf("db"), "--family", "f", "--cores", "1", "--json", "-"];

        Finished run = Finished.Run(new ProcessStartInfo(Tool.Executable, line), Encoding.UTF8.GetBytes(Worked.Lp));

        var result = JsonElement.Parse(run.Output);
        Assert.Equal(("mip", "OPTIMAL"), (result.Text("kind"), result.Text("status")));
    }

    [Fact]
    public void Several_instances_get_a_line_each_in_their_order_and_one_that_cannot_be_read_stops_no_other()
    {
        _scratch.Write("fits.cnf", Pigeons.Formula(4, 4));
        _scratch.Write("tight.cnf", Pigeons.Formula(5, 4));
        _scratch.Write("a.lp", Worked.Lp);

        Finished run = Tool.RunIn(_scratch.Folder, "solve tight.cnf absent.cnf a.lp fits.cnf --json lines");

        run.AssertRefused("absent.cnf: there is no such file");
        Assert.Equal(
            ["tight.cnf: UNSATISFIABLE", "absent.cnf: ERROR", "a.lp: OPTIMAL", "fits.cnf: SATISFIABLE"],
            run.Output.TrimEnd().Split('\n').Select(line => line.Split(',')[0]));
        Assert.Equal(
            [("tight.cnf", "UNSAT"), ("absent.cnf", "ERROR"), ("a.lp", "OPTIMAL"), ("fits.cnf", "SAT")],
            File.ReadLines(_scratch.PathOf("lines")).Select(line => JsonElement.Parse(line))
                .Select(result => (result.Text("instance"), result.Text("status"))));
        Assert.Equal(0, Tool.RunIn(_scratch.Folder, "solve tight.cnf fits.cnf").ExitCode);
    }

    [Theory]
    [InlineData(" 0\n", 1)]
    [InlineData("\t0\n", 2)]
    public void A_solver_starts_on_a_large_file_at_once_and_anew_if_that_needs_a_clean_copy(
        string clauseEnd, int starts)
    {
        var text = new StringBuilder("p cnf 2 100000\n").Insert(15, "1 2" + clauseEnd, 100_000);
        string path = _scratch.Write("a.cnf", text.ToString());
        _scratch.WritePortfolio(
            "only=grep -q \"$(printf '\\t')\" $1 && echo s UNSATISFIABLE || echo \"s SATISFIABLE\nv 1 0\"");

        (_, JsonElement result) = _scratch.Solve($"{path} --portfolio p.toml --cores 1");

        Assert.Equal((("SAT", "only", true), starts), (result.Summary(), result.Runs().Length));
        Assert.Equal("only", result.GetProperty("first_try").Text("solver"));
    }

    [Fact]
    public void A_full_output_ends_a_solve_whose_solver_has_started_before_the_formula_is_read()
    {
        Needs.Linux();
        _scratch.Write("a.cnf", Pigeons.Formula(50, 49));
        _scratch.WritePortfolio("only=sleep 1000");

        const string Script = "cd \"$1\"; \"$0\" solve a.cnf --portfolio p.toml > /dev/full";
        Assert.Equal(1, Finished.Run("sh", "-c", Script, Tool.Executable, _scratch.Folder).ExitCode);
        Assert.Empty(Processes.In(_scratch.Folder));
    }

    [Fact]
    public void The_default_model_fills_spare_cores_and_takes_a_solver_that_it_does_not_know()
    {
        Needs.Program("picosat");
        _scratch.Write("a.cnf", Pigeons.Formula(7, 6));

        (_, JsonElement result) = _scratch.Solve("a.cnf --cores 16 --pin picosat");

        JsonElement[] slices = [.. result.GetProperty("slices").EnumerateArray()];
        Assert.Contains(slices, slice => slice.Text("solver") == "picosat");
        Assert.Contains(slices, slice => slice.Text("solver")!.Contains('#'));
        var cores = slices.SelectMany(slice => slice.GetProperty("cores").EnumerateArray());
        Assert.Equal(16, cores.DistinctBy(core => core.GetInt32()).Count());
        Assert.Matches("picosat (is|are) installed, but", Tool.RunIn(_scratch.Folder, "solve a.cnf --cores 2").Error);
    }
}
