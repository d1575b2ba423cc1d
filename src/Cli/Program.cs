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
        try
        {
            return RunIfPlain(arguments) ?? ParseAndRun(arguments);
        }
        catch (Exception failure)
        {
            return Report(failure is AggregateException several ? several.Flatten().InnerExceptions[0] : failure);
        }
    }

    // These two are often over in a moment.
    private static int? RunIfPlain(string[] arguments) => arguments switch
    {
        ["solve", ..] => SolveJob.Of(PlainArguments.Of(arguments, first: 1))?.Run(learning: null),
        ["engine", string engine, ..] => EngineJob.Of(engine, PlainArguments.Of(arguments, first: 2))?.Run(),
        _ => null,
    };

    private static int ParseAndRun(string[] arguments)
    {
        // An instance may be named @file, so arguments are never read from response files.
        ParseResult parsed = RootFor().Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (UsageMistake.In(parsed) is { } mistake)
        {
            Terminal.Error(mistake);
            return ExitCode.BadInput;
        }

        return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    }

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

    private static int Report(Exception failure)
    {
        Terminal.Error(failure switch
        {
            OperationCanceledException => "interrupted.",
            InputException or IOException or UnauthorizedAccessException => failure.Message,
            OutOfMemoryException => "there is not enough memory for this input.",
            _ => $"this is a fault in Selector. Please report it with the following.\n{failure}",
        });
        return failure is InputException ? ExitCode.BadInput : ExitCode.Failed;
    }
}
