using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Selector.Cli.Tests;

public partial class ArchitectureTests
{
    private static readonly string[] Folders =
        [.. Directory.GetDirectories(Checkout.PathOf("src")).Select(folder => Path.GetFileName(folder))];

    [Fact]
    public void The_projects_use_what_the_docs_say_and_only_folders_that_are_listed_before_them()
    {
        (string Folder, string[] Uses)[] rows =
        [
            .. File.ReadLines(Checkout.PathOf("docs/architecture.md"))
                .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
                .Where(cells => cells.Length == 5 && Folders.Contains(cells[1]))
                .Select(cells => (cells[1], cells[3].Split(", ", StringSplitOptions.RemoveEmptyEntries))),
        ];

        Assert.Equal(Folders.Order(), rows.Select(row => row.Folder).Order());
        Assert.All(rows, (row, place) =>
        {
            Assert.Equal(row.Uses, ReferencesOf(row.Folder).Order());
            Assert.Empty(row.Uses.Except(rows[..place].Select(earlier => earlier.Folder)));
        });
    }

    [Theory]
    [InlineData("Problems")]
    [InlineData("Runner")]
    [InlineData("Scheduling")]
    public void What_only_solves_brings_in_no_reader_of_scenarios(string folder)
    {
        static IEnumerable<string> All(string own) => ReferencesOf(own).SelectMany(All).Append(own);

        Assert.DoesNotContain("Scenarios", All(folder));
    }

    [Fact]
    public void The_runner_names_no_kind_of_problem() => Assert.Equal(
        ["public bool IsSat => Kind == ProblemKind.Default;"],
        Directory.GetFiles(Checkout.PathOf("src/Runner"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(File.ReadLines)
            .Select(line => line.Trim())
            .Where(line => !line.StartsWith("//", StringComparison.Ordinal) && NameOfKind().IsMatch(line)));

    [Fact]
    public void A_released_member_leaves_its_package_only_by_being_forwarded()
    {
        const string Mark = "*REMOVED*";
        static string[] Api(string folder) => folder == "Cli" ? [] :
            [.. Directory.GetFiles(Checkout.PathOf($"src/{folder}"), "PublicAPI.*.txt").SelectMany(File.ReadLines)];

        Assert.All(Folders, folder => Assert.All(
            Api(folder).Where(line => line.StartsWith(Mark, StringComparison.Ordinal)),
            line => Assert.Contains(
                Folders.Except([folder]),
                other => Api(other).Contains(line[Mark.Length..])
                    && Api(folder).Contains($"{line[Mark.Length..]} (forwarded, contained in Selector.{other})"))));
    }

    [Fact]
    public void No_library_writes_to_the_console() =>
        Assert.DoesNotContain(
            Folders
                .Except(["Cli"])
                .SelectMany(folder =>
                    Directory.GetFiles(Checkout.PathOf($"src/{folder}"), "*.cs", SearchOption.AllDirectories))
                .SelectMany(File.ReadLines),
            line => line.Replace("Console.OpenStandardInput", "").Contains("Console.", StringComparison.Ordinal));

    [Fact]
    public void No_message_of_a_library_names_a_flag_of_the_tool()
    {
        // A flag within a sentence has a blank beside it. One that is an argument for another program has none.
        string[] flags = [.. CommandTree.All.SelectMany(node => node.Command.Options).Select(flag => flag.Name)];
        Assert.DoesNotContain(
            Folders.Except(["Cli"])
                .SelectMany(f => Directory.GetFiles(Checkout.PathOf($"src/{f}"), "*.cs", SearchOption.AllDirectories))
                .SelectMany(File.ReadLines)
                .Where(line => line.Contains('"') && !line.TrimStart().StartsWith("//", StringComparison.Ordinal)),
            line => flags.Any(flag => line.Contains($" {flag}", StringComparison.Ordinal)
                || line.Contains($"\"{flag} ", StringComparison.Ordinal)));
    }

    private static IEnumerable<string> ReferencesOf(string folder) =>
        XDocument.Load(Checkout.PathOf($"src/{folder}/Selector.{folder}.csproj"))
            .Descendants("ProjectReference")
            .Select(reference => reference.Attribute("Include")!.Value.Split('/')[1]);

    [GeneratedRegex(@"(Sat|Mip|Smt|Cnf)(?![a-z])|\b(SAT|MIP|SMT|Assignment|Formula)\b")]
    private static partial Regex NameOfKind();
}
