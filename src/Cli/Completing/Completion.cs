using System.CommandLine;
using System.CommandLine.Completions;

namespace Selector.Cli;

/// <summary>A word that may stand at the cursor, and what it means.</summary>
internal sealed record Completion(string Word, string Summary)
{
    /// <summary>
    /// What may complete the last word. Where there is nothing, the shell offers files. System.CommandLine's own
    /// suggestions would offer flags there, and know nothing of lists with commas.
    /// </summary>
    /// <param name="root">The tree of commands.</param>
    /// <param name="words">The words after the program's name, up to the cursor.</param>
    public static IEnumerable<Completion> Of(Command root, string[] words)
    {
        Command command = words.SkipLast(1).Aggregate(
            root, (outer, word) => outer.Subcommands.FirstOrDefault(inner => inner.Name == word) ?? outer);
        string last = words.LastOrDefault() ?? "";
        Option? Flag(string name) => command.Options.FirstOrDefault(option => option.Name == name);
        IEnumerable<Completion> candidates = words switch
        {
            [.., var name, _] when Flag(name) is { Arity.MinimumNumberOfValues: > 0 } flag => Values(flag, last),
            _ when last.Split('=') is [var name, _] && Flag(name) is { } flag => Values(flag, last),
            _ when last.StartsWith('-') => Names(command.Options.Union(root.Options.Where(flag => flag.Recursive))),
            _ => Names(command.Subcommands).Concat(command.Arguments.SelectMany(argument => Values(argument, last))),
        };
        return candidates.Where(candidate => candidate.Word.StartsWith(last, StringComparison.Ordinal));
    }

    private static IEnumerable<Completion> Names(IEnumerable<Symbol> symbols) => symbols
        .Where(symbol => !symbol.Hidden)
        .Select(symbol => new Completion(symbol.Name, (symbol.Description ?? "").Split([". ", "\n"], 2, default)[0]));

    // What is typed up to the last "=" or "," stays as it is.
    private static IEnumerable<Completion> Values(Symbol symbol, string typed) => symbol
        .GetCompletions(CompletionContext.Empty)
        .Select(value => new Completion(typed[..(typed.LastIndexOfAny(['=', ',']) + 1)] + value.Label, ""));
}
