using System.CommandLine;
using Selector.Foundation;
using Selector.Solvers;
using Selector.Solvers.Options;

namespace Selector.Cli;

/// <summary><c>selector engine</c>: runs a built-in engine as a competition solver.</summary>
internal static class EngineCommand
{
    private const string PerThread =
        " A search or sharing flag may take a list, whose values the threads take in turn.";

    public static Command Create() =>
        new ExampleCommand("engine", "Run a built-in SAT solver.", "selector engine cdcl problem.cnf --threads 2")
        {
            Cdcl(),
            Sparrow(),
        };

    private static ExampleCommand Cdcl()
    {
        Option<string?> proof = Flags.Destination("--proof", "Write a DRAT proof.");
        var command = new ExampleCommand(
            "cdcl",
            "Clause learning, on threads that share clauses." + PerThread,
            "selector engine cdcl problem.cnf --threads 2 --restart=lbd,luby --proof problem.drat")
        {
            proof,
        };
        return Complete(command, CdclOptions.Table, proof);
    }

    private static ExampleCommand Sparrow()
    {
        var command = new ExampleCommand(
            "sparrow",
            "Local search for satisfiable formulas, on threads that may cooperate." + PerThread,
            "selector engine sparrow problem.cnf --threads 4 --timeout 60");
        return Complete(command, SparrowOptions.Table, proof: null);
    }

    private static ExampleCommand Complete(ExampleCommand command, OptionTable table, Option<string?>? proof)
    {
        var instance = new Argument<string?>("INSTANCE")
        {
            Description = "A DIMACS file, which may be compressed; - is standard input.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Option<double?> timeout = Flags.Seconds("--timeout", "Give up after so many seconds.");
        Option<bool> space = Flags.Switch("--pcs", "Print the parameter space in PCS syntax, and solve nothing.");
        command.Arguments.Add(instance);
        command.Options.Add(timeout);
        command.Options.Add(space);
        var flags = new EngineFlags(command, table);
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(space))
            {
                Console.Write(table.ParameterSpace(OptionScope.Search, OptionScope.Sharing));
                return ExitCode.Done;
            }

            string path = parsed.GetValue(instance)
                ?? throw new InputException("no instance is named.", "Name a DIMACS file, or - for standard input.");
            return new EngineJob(table, path, flags.ValuesIn(parsed))
            {
                Timeout = parsed.GetValue(timeout),
                Proof = proof is null ? null : parsed.GetValue(proof),
            }.Run();
        });
        return command;
    }
}
