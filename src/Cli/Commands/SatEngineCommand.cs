using System.CommandLine;
using System.Diagnostics;
using Selector.Cnf;
using Selector.Foundation;
using Selector.Solvers;
using Selector.Solvers.Options;

namespace Selector.Cli;

/// <summary><c>selector engine cdcl</c> and <c>sparrow</c>, whose flags come from the engine's table.</summary>
internal sealed class SatEngineCommand(OptionTable table)
{
    private const string PerThread =
        " A search or sharing flag may take a list, whose values the threads take in turn.";

    private readonly Argument<string?> _instance = new("INSTANCE")
    {
        Description = "A DIMACS file, which may be compressed; - is standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> _space =
        Flags.Switch("--pcs", "Print the parameter space in PCS syntax, and solve nothing.");

    private readonly Option<string?> _proof = Flags.Destination("--proof", "Write a DRAT proof.");
    private readonly Option<double?> _timeout = Flags.Seconds("--timeout", "Give up after so many seconds.");
    private readonly Option[] _settings = [.. table.Options.Select(FlagOf)];

    public static Command Create(string name, OptionTable table, string description, string example)
    {
        var self = new SatEngineCommand(table);
        var command = new ExampleCommand(name, description + PerThread, example) { self._instance, self._space };
        Option[] own = table == CdclOptions.Table ? [self._proof, self._timeout] : [self._timeout];
        Array.ForEach([.. own, .. self._settings], command.Options.Add);
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_space))
        {
            Console.Write(table.ParameterSpace(OptionScope.Search, OptionScope.Sharing));
            return ExitCode.Done;
        }

        string path = parsed.GetValue(_instance)
            ?? throw new InputException("no instance is named.", "Name a DIMACS file, or - for standard input.");
        EngineSettings settings = SettingsIn(parsed);
        string? proof = parsed.GetValue(_proof);
        if (proof is not null)
        {
            WholeFile.Check(proof, path);
        }

        using CancellationTokenSource stop =
            TimeLimit.CancelAfter(parsed.GetValue(_timeout) ?? double.PositiveInfinity, default);
        DimacsFile file;
        try
        {
            file = DimacsFile.Read(path, stop.Token);
        }
        catch (OperationCanceledException)
        {
            return EngineReport.Nothing.Print(Formula.Of());
        }

        Terminal.Warn(file.Warnings);

        // An interrupted search still prints its statistics.
        using var interruption = new Interruption();
        using CancellationTokenRegistration link = interruption.Token.Register(stop.Cancel);
        EngineReport report = table == SparrowOptions.Table
            ? RunSparrow(file.Formula, settings, stop.Token)
            : RunCdcl(file.Formula, settings, proof, stop.Token);
        return report.Print(file.Formula);
    }

    private static EngineReport RunSparrow(Formula formula, EngineSettings settings, CancellationToken stop)
    {
        long start = Stopwatch.GetTimestamp();
        return EngineReport.Of(SparrowEngine.Solve(formula, settings, stop), Stopwatch.GetElapsedTime(start));
    }

    private static EngineReport RunCdcl(Formula formula, EngineSettings settings, string? proof, CancellationToken stop)
    {
        CdclResult? result = null;
        if (proof is not null)
        {
            WholeFile.Write(proof, stream => result = CdclEngine.Solve(formula, settings, stream, stop));
        }

        return EngineReport.Of(result ?? CdclEngine.Solve(formula, settings, proof: null, stop));
    }

    // A flag may be repeated, and the last one counts: a tuned value follows the flags of a well-known solver.
    private static Option FlagOf(EngineOption option)
    {
        string requirement = option.Requires is null ? "" : $" Needs {option.Requires}.";
        string help = option.IsSwitch ? option.Help : $"{option.Help}{requirement} [default: {option.Default}]";
        Option flag = option.IsSwitch
            ? Flags.Switch($"--{option.Name}", help)
            : Flags.Repeated($"--{option.Name}", help, option.Values);
        flag.CompletionSources.Add(option.Values.Split('|') is [_, _, ..] choices ? choices : []);
        return flag;
    }

    private EngineSettings SettingsIn(ParseResult parsed)
    {
        EngineSettings settings = table.Defaults;
        foreach ((EngineOption option, Option flag) in table.Options.Zip(_settings))
        {
            if (parsed.GetResult(flag) is { Implicit: false } given)
            {
                settings = settings.With(option.Name, given.Tokens is [.., var last] ? last.Value : "true");
            }
        }

        Terminal.Warn(settings.Warnings());
        return settings;
    }
}
