using System.Text;
using Selector.Foundation;

namespace Selector.Runner.Tests;

public sealed class PortfolioTests : IDisposable
{
    private const string Example = """
        [[solver]]
        name = "cadical"  # needs nothing more

        [[solver]]
        name = "größer"
        command = ["bin/clasp", "--parallel-mode={threads}", "{parameters}", "{instance}"]
        threads = 2
        parameters = "clasp.pcs"

        [solver.values]
        "@1:restarts" = 100
        decay = 0.950

        """;

    private readonly Scratch _scratch = new();

    public static TheoryData<string, byte[]> SavedForms => new()
    {
        { "CRLF", Encoding.UTF8.GetBytes(Example.ReplaceLineEndings("\r\n")) },
        { "CR", Encoding.UTF8.GetBytes(Example.ReplaceLineEndings("\r")) },
        { "byte-order mark", [0xEF, 0xBB, 0xBF, .. Encoding.UTF8.GetBytes(Example)] },
        { "UTF-16", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Example)] },
        { "Windows-1252", Encoding.Latin1.GetBytes(Example) },
        { "curly quotes", Encoding.UTF8.GetBytes(Example.Replace("\"cadical\"", "\u201Ccadical\u201D")) },
        { "no-break spaces", Encoding.UTF8.GetBytes(Example.Replace(" = ", "\u00A0= ")) },
        { "another case", Encoding.UTF8.GetBytes(Example.Replace("solver", "Solver").Replace("name", "NAME")) },
        { "a number in quotes", Encoding.UTF8.GetBytes(Example.Replace("= 2", "= \"2\"")) },
    };

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_file_gives_its_solvers_with_paths_that_start_at_the_file()
    {
        Portfolio portfolio = Read(Example);

        PortfolioSolver clasp = portfolio.Solvers[1];
        Assert.True(portfolio.IsSat);
        Assert.Equal("cadical", portfolio.Solvers[0].Command[0]);
        Assert.Equal(("größer", 2, _scratch.Folder), (clasp.Name, clasp.Threads, clasp.Folder));
        Assert.Equal(_scratch.PathOf("clasp.pcs"), clasp.ParameterFile);
        Assert.Equal([new("@1:restarts", "100"), new KeyValuePair<string, string>("decay", "0.950")], clasp.Values);
    }

    [Theory]
    [MemberData(nameof(SavedForms))]
    public void A_file_means_the_same_however_it_was_saved(string form, byte[] bytes) =>
        Assert.Equal(Read(Example).ToText(), Portfolio.Read(_scratch.Write($"{form}.toml", bytes)).ToText());

    [Fact]
    public void Writing_to_another_folder_keeps_every_path_right()
    {
        Portfolio portfolio = Read(Example);
        string path = _scratch.Write("out/new.toml", "");

        portfolio.Write(path, "Made by a test.");

        Assert.Equal(
            """
            # Made by a test.
            version = 1

            [[solver]]
            name = "cadical"

            [[solver]]
            name = "größer"
            command = ["bin/clasp", "--parallel-mode={threads}", "{parameters}", "{instance}"]
            threads = 2
            folder = ".."
            parameters = "../clasp.pcs"

            [solver.values]
            "@1:restarts" = "100"
            decay = "0.950"

            """,
            File.ReadAllText(path).Replace(@"\\", "/"));
        Assert.Equal(portfolio.ToText(), Portfolio.Read(path).ToText());
    }

    [Fact]
    public void The_text_that_a_model_stores_keeps_any_argument_and_the_rules_of_another_problem()
    {
        const string Odd = "a\"b\\c\n\t\u007F\u001B'=1+1 \u201C\U0001F600";
        var solver = new PortfolioSolver("<script>", ["x", Odd, "{parameters}"])
        {
            Folder = _scratch.Folder,
            Values = [new(Odd, Odd)],
            SolvedRule = new SolvedRule([0, 30], @"^\w+$"),
        };
        var portfolio = new Portfolio([solver])
        {
            ProblemName = "ASP",
            FeatureCommand = new(["f", Odd]) { Folder = _scratch.Folder },
        };

        var copy = Portfolio.Parse(portfolio.ToText(), "model");

        Assert.False(copy.IsSat);
        Assert.Equivalent(solver, copy.Solvers[0], strict: true);
        Assert.Equivalent(portfolio.FeatureCommand, copy.FeatureCommand, strict: true);
    }

    [Fact]
    public void A_solver_may_take_the_command_of_a_well_known_one_under_another_name()
    {
        Portfolio portfolio =
            Read("solver = [{ name = 'two', base = 'clasp', threads = 2 }, { name = 'cryptominisat5' }]");

        Assert.Equal(["clasp", "cryptominisat5"], portfolio.Solvers.Select(solver => solver.Command[0]));
        Assert.Contains("base = \"clasp\"", portfolio.ToText());
    }

    [Theory]
    [InlineData("", null, "lists no solver")]
    [InlineData("[[solver]]\nname = 'cdcl'\n[solver.values]\na = 1\na = 2", 5, "\"a\" is given twice")]
    [InlineData("[[solver]]\nname = 'cdcl'\nname = 'clasp'", 3, "\"name\" is given twice")]
    [InlineData("[[solver]]\nname = cadical", 2, "not TOML")]
    [InlineData("[[solver]]\nname = 'x'\ncommand = [\"C:\\solvers\\x\"]", 3, "single quotes")]
    [InlineData("[[solver]]\nname = 'cadicl'", 2, "Did you mean \"cadical\"?")]
    [InlineData("[[solvers]]\nname = 'cadical'", 1, "Did you mean \"solver\"?")]
    [InlineData("[[solver]]\nname = 'clasp'\nthread = 2", 3, "Did you mean \"threads\"?")]
    [InlineData("[[solver]]\nname = 'clasp'\nthreads = 0", 3, "whole number")]
    [InlineData("[[solver]]\nname = 'minisat'\nthreads = 2", 3, "one thread")]
    [InlineData("[[solver]]\ncommand = ['x']", 1, "needs a name")]
    [InlineData("[[solver]]\nname = 'x'\ncommand = 'x {instance}'", 3, "list of arguments")]
    [InlineData("[[solver]]\nname = 'x'\ncommand = []", 3, "list of arguments")]
    [InlineData("[[solver]]\nname = 'x'\ncommand = ['x', '{instanse}']", 3, "Did you mean \"{instance}\"?")]
    [InlineData("[[solver]]\nname = 'x'\ncommand = ['x']\nvalues = { a = 1 }", 4, "{parameters}")]
    [InlineData("[[solver]]\nname = 'clasp'\n[[solver]]\nname = 'clasp'", 4, "already")]
    [InlineData("[problem]\nname = 'ASP'\n[[solver]]\nname = 'clasp'", 4, "solved_exit_codes")]
    [InlineData("[problem]\nsolved_pattern = '('\n[[solver]]\nname = 'clasp'", 2, "regular expression")]
    [InlineData("version = 3\nnovelty = true", 1, "version 3")]
    public void A_fault_is_refused_with_its_line_and_what_to_do(string text, int? line, string words)
    {
        InputException refusal = Assert.Throws<InputException>(() => Read(text));

        Assert.Equal(line, refusal.Problem.Line);
        Assert.Contains(words, refusal.Message);
    }

    [Fact]
    public void Inspecting_finds_every_problem_at_once()
    {
        const string Text =
            "[[solver]]\nname = 'cadicl'\n[[solver]]\nname = 'x'\ncommand = ['./x']\nthreads = -1\ncolour = 1";

        PortfolioInspection inspection = Portfolio.Inspect(_scratch.Write("p.toml", Text));

        Assert.Equal([2, 6, 7], inspection.Errors.Select(error => error.Line));
        Assert.Contains("does not exist", Assert.Single(inspection.FindWarnings()).Cause);
    }

    [Fact]
    public void Every_mutant_of_a_file_gives_a_portfolio_or_a_problem()
    {
        var random = new Random(1);
        const string Letters = "[]{}=\"'.,\n #\\0a";
        for (int mutant = 0; mutant < 2000; mutant++)
        {
            int at = random.Next(Example.Length - 8);
            string text = Example.Remove(at, random.Next(8))
                .Insert(at, new string(random.GetItems<char>(Letters, random.Next(3))));

            PortfolioInspection inspection = PortfolioReader.Read(text, "p.toml", _scratch.Folder);

            Assert.True(inspection.Errors.Count > 0 || inspection.Portfolio.Solvers.Count > 0, text);
        }
    }

    private Portfolio Read(string text) => Portfolio.Read(_scratch.Write("portfolio.toml", text));
}
