using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Selector.Foundation;

namespace Selector.Cli;

/// <summary>A command whose help ends with an example, and which does not take a mistyped flag for a file.</summary>
internal sealed class ExampleCommand : Command
{
    public ExampleCommand(string name, string description, string example)
        : base(name, description)
    {
        Example = example;
        Validators.Add(RefuseUnknownFlags);
    }

    private string Example { get; }

    public static void AddExamplesToHelp(RootCommand root)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExample((SynchronousCommandLineAction)help.Action!);
    }

    // The parser hands whatever it does not know to the arguments, which are all paths.
    private void RefuseUnknownFlags(CommandResult result)
    {
        foreach (Argument argument in Arguments)
        {
            foreach (Token token in result.GetResult(argument)?.Tokens ?? [])
            {
                if (token.Value.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(token.Value))
                {
                    result.AddError(NoSuchFlag(token.Value.Split('=')[0]));
                }
            }
        }
    }

    private string NoSuchFlag(string flag) =>
        $"there is no flag {flag}. {Spelling.Suggest(flag, [.. Options.Select(option => option.Name)])}";

    private sealed class HelpWithExample(SynchronousCommandLineAction help) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int exitCode = help.Invoke(parseResult);
            if (parseResult.CommandResult.Command is ExampleCommand command)
            {
                Console.WriteLine($"Example:\n  {command.Example}");
            }

            return exitCode;
        }
    }
}
