using System.CommandLine;
using Selector.Foundation;
using Selector.Solvers.Options;

namespace Selector.Cli;

/// <summary>The flags of an engine, one for each row of its option table.</summary>
internal sealed class EngineFlags
{
    private readonly OptionTable _table;
    private readonly List<Option> _flags = [];

    public EngineFlags(Command command, OptionTable table)
    {
        _table = table;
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

    public EngineSettings Read(ParseResult parsed)
    {
        EngineSettings settings = _table.Defaults;
        for (int row = 0; row < _flags.Count; row++)
        {
            if (parsed.GetResult(_flags[row]) is { Implicit: false } given)
            {
                settings =
                    settings.With(_table.Options[row].Name, given.Tokens is [.., var last] ? last.Value : "true");
            }
        }

        foreach (Problem warning in settings.Warnings())
        {
            Terminal.Warn(warning);
        }

        return settings;
    }

    private static string Describe(EngineOption option)
    {
        string requirement = option.Requires is null ? "" : $" Needs {option.Requires}.";
        return option.IsSwitch ? option.Help : $"{option.Help}{requirement} [default: {option.Default}]";
    }
}
