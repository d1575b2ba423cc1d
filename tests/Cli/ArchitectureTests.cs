using System.Xml.Linq;

namespace Selector.Cli.Tests;

public class ArchitectureTests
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
}
