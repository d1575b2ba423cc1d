using Spectre.Console;

namespace Selector.Cli;

/// <summary>A table on standard output: names on the left, figures on the right, and plain when piped.</summary>
internal static class TextTable
{
    public static void Print(IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows)
    {
        var table = new Table { Border = Console.IsOutputRedirected ? TableBorder.None : TableBorder.SimpleHeavy };
        foreach ((int place, string title) in header.Index())
        {
            table.AddColumn(
                new TableColumn(new Text(title)) { Alignment = place == 0 ? Justify.Left : Justify.Right }.PadLeft(1));
        }

        foreach (IReadOnlyList<string> row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = Console.IsOutputRedirected ? short.MaxValue : console.Profile.Width;
        console.Write(table);
        console.WriteLine();
    }
}
