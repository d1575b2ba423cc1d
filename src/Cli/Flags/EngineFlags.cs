using System.CommandLine;
using Selector.Solvers.Options;

namespace Selector.Cli;

/// <summary>The flags of an engine, one for each row of its option table.</summary>
internal sealed class EngineFlags
{
    private readonly List<Option> _flags = [];

    public EngineFlags(Command command, OptionTable table)
    {
        foreach (EngineOption option in table.Options)
        {
            // A flag may be repeated, and the last one counts: a tuned value follows the flags of a well-known solver.
            Option flag =
                option.IsSwitch ? new Option<bool>($"--{option.Name}") : new Option<string[]>($"--{option.Name}");
            flag.HelpName = option.IsSwitch ? null : option.Values;
            flag.Description = Describe(option);
            flag.CompletionSources.Add(_ => option.Values.Split('|') is [_, _, ..] choices ? choices : []);
            _flags.Add(flag);
            command.Options.Add(flag);
        }
    }

    /// <summary>For each row of the table, the value that is given, or null.</summary>
    public List<string?> ValuesIn(ParseResult parsed) => _flags.ConvertAll(flag => parsed.GetResult(flag) switch
    {
        { Implicit: false, Tokens: [.., var last] } => last.Value,
        { Implicit: false } => "true",
        _ => null,
    });

    private static string Describe(EngineOption option)
    {
        string requirement = option.Requires is null ? "" : $" Needs {option.Requires}.";
        return option.IsSwitch ? option.Help : $"{option.Help}{requirement} [default: {option.Default}]";
    }
}
