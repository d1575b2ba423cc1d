using System.Diagnostics;
using Selector.Cnf;
using Selector.Foundation;
using Selector.Solvers;
using Selector.Solvers.Options;

namespace Selector.Cli;

/// <summary>What <c>selector engine</c> is asked to do.</summary>
/// <param name="Table">The options of the engine that is to run.</param>
/// <param name="Instance">The formula's path.</param>
/// <param name="Values">For each row of the table, the value that is given, or null.</param>
internal sealed record EngineJob(OptionTable Table, string Instance, IReadOnlyList<string?> Values)
{
    public double? Timeout { get; init; }

    public string? Proof { get; init; }

    /// <summary>Null unless the arguments are plain and right.</summary>
    public static EngineJob? Of(string engine, PlainArguments? arguments)
    {
        OptionTable? table = engine switch
        {
            "cdcl" => CdclOptions.Table,
            "sparrow" => SparrowOptions.Table,
            _ => null,
        };
        if (table is null || arguments is null)
        {
            return null;
        }

        List<string?> values = [];
        foreach (EngineOption option in table.Options)
        {
            values.Add(option.IsSwitch ? null : arguments.TakeText($"--{option.Name}"));
        }

        var job = new EngineJob(table, arguments.Path, values) { Timeout = arguments.TakeSeconds("--timeout") };
        return arguments.AreAllTaken ? job : null;
    }

    /// <summary>Solves, prints the answer, and returns the exit code.</summary>
    public int Run()
    {
        EngineSettings settings = Settings();
        using CancellationTokenSource stop = TimeLimit.CancelAfter(Timeout ?? double.PositiveInfinity, default);
        DimacsFile file;
        try
        {
            file = DimacsFile.Read(Instance, stop.Token);
        }
        catch (OperationCanceledException)
        {
            return EngineReport.Nothing.Print(Formula.Of());
        }

        Terminal.Warn(file.Warnings);

        // An interrupted search still prints its statistics.
        using var interruption = new Interruption();
        using CancellationTokenRegistration link = interruption.Token.Register(stop.Cancel);
        EngineReport report = Table == SparrowOptions.Table
            ? RunSparrow(file.Formula, settings, stop.Token)
            : RunCdcl(file.Formula, settings, stop.Token);
        return report.Print(file.Formula);
    }

    private static EngineReport RunSparrow(Formula formula, EngineSettings settings, CancellationToken stop)
    {
        long start = Stopwatch.GetTimestamp();
        return EngineReport.Of(SparrowEngine.Solve(formula, settings, stop), Stopwatch.GetElapsedTime(start));
    }

    private EngineReport RunCdcl(Formula formula, EngineSettings settings, CancellationToken stop)
    {
        CdclResult? result = null;
        if (Proof is not null)
        {
            WholeFile.Write(Proof, stream => result = CdclEngine.Solve(formula, settings, stream, stop));
        }

        return EngineReport.Of(result ?? CdclEngine.Solve(formula, settings, proof: null, stop));
    }

    private EngineSettings Settings()
    {
        EngineSettings settings = Table.Defaults;
        for (int row = 0; row < Values.Count; row++)
        {
            settings = Values[row] is { } value ? settings.With(Table.Options[row].Name, value) : settings;
        }

        Terminal.Warn(settings.Warnings());
        return settings;
    }
}
