using System.CommandLine;
using Selector.Foundation;

namespace Selector.Cli;

/// <summary>Finds the command, runs it, and turns a failure into one message and an exit code.</summary>
internal static class Program
{
    /// <summary>The tree of commands that these arguments need. Without arguments it is the whole tree.</summary>
    public static RootCommand RootFor(params string[] arguments)
    {
        var root = new RootCommand("Learns which solvers suit which instances, and runs them on the cores you have.");
        foreach (Command command in CommandsFor(arguments))
        {
            root.Subcommands.Add(command);
        }

        ExampleCommand.AddExamplesToHelp(root);
        return root;
    }

    private static int Main(string[] arguments)
    {
        RootCommand root = RootFor(arguments);

        // An instance may be named @file, so arguments are never read from response files.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (UsageMistake.In(parsed) is { } mistake)
        {
            Terminal.Error(mistake);
            return ExitCode.BadInput;
        }

        return Run(parsed);
    }

    // These two are often over in a moment, so they do not wait for the other commands to be built.
    private static Command[] CommandsFor(string[] arguments) => arguments switch
    {
        ["solve", ..] => [SolveCommand.Create()],
        ["engine", ..] => [EngineCommand.Create()],
        _ => AllCommands(),
    };

    private static Command[] AllCommands() =>
    [
        CollectCommand.Create(),
        ConfigureCommand.Create(),
        TrainCommand.Create(),
        EvaluateCommand.Create(),
        PlanCommand.Create(),
        SolveCommand.Create(),
        FeaturesCommand.Create(),
        InspectCommand.Create(),
        EngineCommand.Create(),
        CompletionCommand.Create(),
        WorkerCommand.Create(),
    ];

    private static int Run(ParseResult parsed)
    {
        try
        {
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (Exception failure)
        {
            Exception cause = failure is AggregateException several ? several.Flatten().InnerExceptions[0] : failure;
            Terminal.Error(cause switch
            {
                OperationCanceledException => "interrupted.",
                InputException or IOException or UnauthorizedAccessException => cause.Message,
                OutOfMemoryException => "there is not enough memory for this input.",
                _ => $"this is a fault in Selector. Please report it with the following.\n{cause}",
            });
            return cause is InputException ? ExitCode.BadInput : ExitCode.Failed;
        }
    }
}
