using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Cli;

/// <summary><c>selector as</c>: takes a solver's arguments, and answers as that solver does.</summary>
internal static class AsCommand
{
    private const string OptionsVariable = "SELECTOR_OPTIONS";

    private static readonly (string Name, Func<StandIn> Create)[] StandIns =
    [
        ("z3", () => new Z3StandIn()),
        ("cvc5", () => new Cvc5StandIn()),
        ("cbc", () => new CbcStandIn()),
        ("cadical", () => new CadicalStandIn()),
    ];

    public static Command Create()
    {
        var name = new Argument<string>("NAME") { Description = "The solver: z3, cvc5, cbc or cadical." };
        name.CompletionSources.Add([.. StandIns.Select(own => own.Name)]);
        var arguments = new Argument<string[]>("ARGUMENT")
        {
            Description = $"That solver's arguments. Selector's own flags come from {OptionsVariable}.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var command = new ExampleCommand(
            "as", "Take a solver's place, with its arguments and its output.", "selector as cadical formula.cnf")
        {
            name, arguments,
        };
        command.SetAction(parsed => Run(parsed.GetValue(name)!, parsed.GetValue(arguments) ?? []));
        return command;
    }

    /// <summary>
    /// The command line with <c>as NAME</c> before it where the program was called by a solver's name, and with the
    /// solver's arguments fenced off from Selector's parser.
    /// </summary>
    public static string[] Normalised(string[] arguments)
    {
        // A copy of the native program starts its engines and workers under its own name.
        string called = Path.GetFileNameWithoutExtension(CalledName());
        bool isLink = StandIns.Any(own => own.Name == called)
            && arguments is not ["engine" or SlurmWorker.Command, _, ..];
        return isLink ? ["as", called, "--", .. arguments]
            : arguments is ["as", [not '-', ..] name, .. var rest] ? ["as", name, "--", .. rest]
            : arguments;
    }

    // .NET gives the program's real path, and the kernel the name by which it was called.
    private static string CalledName()
    {
        const string CommandLine = "/proc/self/cmdline";
        if (!File.Exists(CommandLine))
        {
            return Environment.ProcessPath ?? "";
        }

        // CBMC leaves the first argument empty.
        return Encoding.UTF8.GetString(File.ReadAllBytes(CommandLine)).Split('\0')[0] is [_, ..] name
            ? name
            : File.ReadAllText("/proc/self/comm").TrimEnd('\n');
    }

    private static int Run(string name, string[] arguments)
    {
        StandIn standIn = Array.Find(StandIns, own => own.Name == name).Create?.Invoke() ?? throw new InputException(
            $"Selector cannot stand in for {Words.Quote(name)}.",
            Spelling.Suggest(name, [.. StandIns.Select(own => own.Name)]));
        if (standIn.AsksAboutItself(arguments))
        {
            int exitCode = RealSolver.Run(name, arguments);
            Console.Write(exitCode == RealSolver.NotFound ? standIn.Version + "\n" : "");
            return exitCode == RealSolver.NotFound ? ExitCode.Done : exitCode;
        }

        standIn.Take(new SolverArguments(name, arguments));
        var flags = new SolveFlags();
        ParseResult options = OptionsFor(flags);
        try
        {
            return standIn.Run(flags, options);
        }
        catch (InputException refusal)
        {
            // These solvers exit with 1, and not Selector's 2, on a file that they cannot read.
            Terminal.Error(refusal.Problem);
            return ExitCode.Failed;
        }
    }

    private static ParseResult OptionsFor(SolveFlags flags)
    {
        var command = new Command("solve");
        Array.ForEach(flags.All, command.Options.Add);
        string line = Environment.GetEnvironmentVariable(OptionsVariable) ?? "";
        string[] words = [.. CommandLineParser.SplitCommandLine(line)];
        ParseResult parsed = command.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        string? fault = parsed.UnmatchedTokens is [var word, ..]
            ? $"{Words.Quote(word)} is no flag that a stand-in takes."
            : parsed.Errors is [var error, ..] ? error.Message : null;
        return fault is null ? parsed : throw new InputException(
            OptionsVariable, null, fault, $"It takes {string.Join(", ", flags.All.Select(flag => flag.Name))}.");
    }
}
