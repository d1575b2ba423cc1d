using System.CommandLine;

namespace Selector.Cli.Tests;

internal static class CommandTree
{
    /// <summary>Every command with the words that call it, such as <c>selector engine cdcl</c>.</summary>
    public static (string Call, Command Command)[] All { get; } = [.. Walk("selector", Program.RootFor())];

    private static IEnumerable<(string, Command)> Walk(string call, Command command) =>
        [(call, command), .. command.Subcommands.SelectMany(inner => Walk($"{call} {inner.Name}", inner))];
}
