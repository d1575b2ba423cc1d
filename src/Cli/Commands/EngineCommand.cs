using System.CommandLine;
using System.Diagnostics;
using Selector.Cnf;
using Selector.Foundation;
using Selector.Solvers;
using Selector.Solvers.Options;

namespace Selector.Cli;

/// <summary><c>selector engine</c>: runs a built-in engine as a competition solver.</summary>
internal static class EngineCommand
{
    // What a timer can count, in seconds. A longer limit is none.
    private const double LongestTimeout = int.MaxValue / 1000;

    private const string PerThread =
        " A search or sharing flag may take a list, whose values the threads take in turn.";

    private delegate EngineReport Engine(
        Formula formula, EngineSettings settings, ParseResult parsed, CancellationToken stop);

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
        return Complete(command, CdclOptions.Table, (formula, settings, parsed, stop) =>
        {
            CdclResult? result = null;
            if (parsed.GetValue(proof) is { } path)
            {
                WholeFile.Write(path, stream => result = CdclEngine.Solve(formula, settings, stream, stop));
            }

            return EngineReport.Of(result ?? CdclEngine.Solve(formula, settings, proof: null, stop));
        });
    }

    private static ExampleCommand Sparrow()
    {
        var command = new ExampleCommand(
            "sparrow",
            "Local search for satisfiable formulas, on threads that may cooperate." + PerThread,
            "selector engine sparrow problem.cnf --threads 4 --timeout 60");
        return Complete(command, SparrowOptions.Table, (formula, settings, _, stop) =>
        {
            long start = Stopwatch.GetTimestamp();
            return EngineReport.Of(SparrowEngine.Solve(formula, settings, stop), Stopwatch.GetElapsedTime(start));
        });
    }

    private static ExampleCommand Complete(ExampleCommand command, OptionTable table, Engine engine)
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

            EngineSettings settings = flags.Read(parsed);
            string path = parsed.GetValue(instance)
                ?? throw new InputException("no instance is named.", "Name a DIMACS file, or - for standard input.");
            return Run(path, parsed.GetValue(timeout), (formula, stop) => engine(formula, settings, parsed, stop));
        });
        return command;
    }

    private static int Run(string path, double? seconds, Func<Formula, CancellationToken, EngineReport> solve)
    {
        using var stop = new CancellationTokenSource();
        if (seconds is < LongestTimeout)
        {
            stop.CancelAfter(TimeSpan.FromSeconds(seconds.Value));
        }

        Formula formula;
        try
        {
            formula = Read(path, stop.Token);
        }
        catch (OperationCanceledException)
        {
            return EngineReport.Nothing.Print(Formula.Of());
        }

        // An interrupted search still prints its statistics.
        using var interruption = new Interruption();
        using CancellationTokenRegistration link = interruption.Token.Register(stop.Cancel);
        return solve(formula, stop.Token).Print(formula);
    }

    private static Formula Read(string path, CancellationToken stop)
    {
        DimacsFile file = DimacsFile.Read(path, stop);
        foreach (Problem warning in file.Warnings)
        {
            Terminal.Warn(warning);
        }

        return file.Formula;
    }
}
