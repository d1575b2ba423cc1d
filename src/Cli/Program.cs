using System.CommandLine;
using Selector.Foundation;

namespace Selector.Cli;

/// <summary>Finds the command, runs it, and turns a failure into one message and an exit code.</summary>
internal static class Program
{
    /// <summary>The whole tree of commands.</summary>
    public static RootCommand RootFor()
    {
        var root = new RootCommand("Learns which solvers suit which instances, and runs them on the cores you have.");
        foreach (Command command in AllCommands())
        {
            root.Subcommands.Add(command);
        }

        ExampleCommand.AddExamplesToHelp(root);
        return root;
    }

    private static int Main(string[] arguments)
    {
        if (arguments is ["solve", ..])
        {
            SolveCommand.WarmUp();
        }

        Command root = QuickRootFor(arguments) ?? RootFor();

        // An instance may be named @file, so arguments are never read from response files.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (UsageMistake.In(parsed) is { } mistake)
        {
            Terminal.Error(mistake);
            return ExitCode.BadInput;
        }

        return Run(parsed);
    }

    // These two are often over in a moment. Setting up the other commands and the help would take a good part of it.
    private static Command? QuickRootFor(string[] arguments) => arguments switch
    {
        _ when Array.Exists(arguments, word => word is "--help" or "-h" or "-?" or "/h" or "/?") => null,
        ["solve", ..] => new Command("selector") { SolveCommand.Create() },
        ["engine", ..] => new Command("selector") { EngineCommand.Create() },
        _ => null,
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
