using System.Text;

namespace Selector.Foundation.Tests;

public sealed class InstanceFilesTests : IDisposable
{
    private const string Formula = "p cnf 1 1\n1 0\n";

    private readonly Scratch _scratch = new();
    private readonly List<Problem> _warnings = [];

    public InstanceFilesTests()
    {
        _scratch.Write("set/one/a.cnf", Formula);
        _scratch.Write("set/two/b é,1.cnf", Formula);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_folder_gives_its_instances_at_any_depth_without_the_files_that_come_with_them()
    {
        Array.ForEach(
            ["README.md", "index.csv", ".DS_Store", "one/a.cnf~"], name => _scratch.Write($"set/{name}", "x"));

        Assert.Equal(["one/a.cnf", "two/b é,1.cnf"], NamesOf("set"));
        Assert.EndsWith("index.csv", Assert.Single(_warnings).File);
    }

    [Fact]
    public void A_folder_of_nothing_but_text_files_holds_instances()
    {
        Array.ForEach(["1.txt", "2.txt", "README.txt", "best.csv"], name => _scratch.Write($"bins/{name}", "3 4 5\n"));

        Assert.Equal(["1.txt", "2.txt"], NamesOf("bins"));
    }

    [Fact]
    public void A_link_back_to_a_parent_folder_is_not_followed()
    {
        Needs.Linux();
        Directory.CreateSymbolicLink(_scratch.PathOf("set/one/up"), _scratch.PathOf("set"));

        Assert.Equal(["one/a.cnf", "two/b é,1.cnf"], NamesOf("set"));
    }

    [Theory]
    [InlineData("one/a.cnf\ntwo/b é,1.cnf")]
    [InlineData("# easy ones\r\n\r\n  one\\a.cnf  \r\n\"two\\b é,1.cnf\"\r\n")]
    [InlineData("./one/a.cnf\0./two/b é,1.cnf\0")]
    [InlineData("one/a.cnf SAT\r'two/b é,1.cnf'\r")]
    [InlineData("My instances;;\n;;\nfamily;file;time\none;one/a.cnf;1,5\ntwo;\"two/b é,1.cnf\";2\n;;\n")]
    [InlineData("one\ntwo\n")]
    public void A_list_is_read_as_people_type_it_or_spreadsheets_save_it(string text)
    {
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.Latin1 })
        {
            _scratch.Write("set/list.txt", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);
            Assert.Equal(["one/a.cnf", "two/b é,1.cnf"], NamesOf("set/list.txt"));
        }
    }

    [Fact]
    public void A_list_finds_its_files_however_their_accents_are_stored()
    {
        Needs.Linux();
        _scratch.Write("set/gro\u0308ße/ça.cnf", Formula);
        _scratch.Write("set/list.txt", "two/b e\u0301,1.cnf\ngröße/c\u0327a.cnf\n");

        Assert.Equal(["two/b é,1.cnf", "gro\u0308ße/ça.cnf"], NamesOf("set/list.txt"));
    }

    [Theory]
    [InlineData("formula.txt", "c from\nset/one/a.cnf\np cnf 1 1\n1 0\n")]
    [InlineData("knapsack.txt", "2 10\n3.5 4\n5 6\n")]
    [InlineData("queens.lp", "% see\nset/one/a.cnf\nq(1..8).\n")]
    public void An_instance_is_not_mistaken_for_a_list(string name, string text)
    {
        _scratch.Write(name, text);

        Assert.Equal([name], NamesOf(name));
    }

    [Theory]
    [InlineData("set/one/a.cnf\n\nset/c.cnf\n", 3, "no file \"set/c.cnf\"")]
    [InlineData("set/c.cnf\nset/one/a.cnf\n", 1, "no file \"set/c.cnf\"")]
    [InlineData("c.cnf\nd.cnf\n", 1, "nor for 1 more")]
    [InlineData("# nothing yet\n", null, "names no instance")]
    public void A_list_that_names_a_missing_file_is_refused_with_its_line(string text, int? line, string cause)
    {
        _scratch.Write("list.txt", text);

        Problem problem = Assert.Throws<InputException>(() => NamesOf("list.txt")).Problem;

        Assert.Equal(line, problem.Line);
        Assert.Contains(cause, problem.Cause);
    }

    [Fact]
    public void An_instance_that_is_named_twice_is_taken_once()
    {
        Assert.Equal(["two/b é,1.cnf", "one/a.cnf"], NamesOf("set/two", "set"));
        Assert.Contains("more than once", Assert.Single(_warnings).Cause);
    }

    [Fact]
    public void Standard_input_is_an_instance_unless_it_is_given_as_a_list()
    {
        using var list = new MemoryStream(Encoding.UTF8.GetBytes(_scratch.PathOf("set/one/a.cnf")));

        Assert.Equal([new InstanceFile("-", "-")], InstanceFiles.Find(["-"]));
        Assert.Equal("a.cnf", Assert.Single(InstanceFiles.Find(["-"], standardInput: list)).Name);
    }

    private string[] NamesOf(params string[] arguments) =>
        [.. InstanceFiles.Find(arguments.Select(_scratch.PathOf), _warnings.Add).Select(instance => instance.Name)];
}
