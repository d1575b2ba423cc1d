using System.Diagnostics;
using Selector.Cnf;
using Selector.Foundation;
using Selector.Solvers;
using Selector.Solvers.Options;

namespace Selector.Cli;

/// <summary>The flags of <c>selector engine</c> for one engine, and what it does with them.</summary>
internal sealed class EngineJob
{
    private readonly Flag _timeout = Flag.Seconds("--timeout", "Give up after so many seconds.");
    private readonly Flag _proof = Flag.Destination("--proof", "FILE", "Write a DRAT proof.");
    private readonly List<Flag> _settings = [];

    private EngineJob(OptionTable options)
    {
        Options = options;
        foreach (EngineOption option in options.Options)
        {
            _settings.Add(FlagOf(option));
        }
    }

    public OptionTable Options { get; }

    public List<Flag> Table =>
        Options == CdclOptions.Table ? [_proof, _timeout, .. _settings] : [_timeout, .. _settings];

    /// <summary>Null if there is no such engine.</summary>
    public static EngineJob? Of(string engine) => engine switch
    {
        "cdcl" => new EngineJob(CdclOptions.Table),
        "sparrow" => new EngineJob(SparrowOptions.Table),
        _ => null,
    };

    /// <summary>Solves, prints the answer, and returns the exit code.</summary>
    public int Run(FlagValues given)
    {
        EngineSettings settings = SettingsIn(given);
        using CancellationTokenSource stop =
            TimeLimit.CancelAfter(given.Seconds(_timeout) ?? double.PositiveInfinity, default);
        DimacsFile file;
        try
        {
            file = DimacsFile.Read(given.Path, stop.Token);
        }
        catch (OperationCanceledException)
        {
            return EngineReport.Nothing.Print(Formula.Of());
        }

        Terminal.Warn(file.Warnings);

        // An interrupted search still prints its statistics.
        using var interruption = new Interruption();
        using CancellationTokenRegistration link = interruption.Token.Register(stop.Cancel);
        EngineReport report = Options == SparrowOptions.Table
            ? RunSparrow(file.Formula, settings, stop.Token)
            : RunCdcl(file.Formula, settings, given.Text(_proof), stop.Token);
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
    private static Flag FlagOf(EngineOption option)
    {
        string requirement = option.Requires is null ? "" : $" Needs {option.Requires}.";
        string help = option.IsSwitch ? option.Help : $"{option.Help}{requirement} [default: {option.Default}]";
        return new Flag($"--{option.Name}", option.Values, help)
        {
            Repeats = true,
            IsSwitch = option.IsSwitch,
            Choices = option.Values.Split('|') is [_, _, ..] choices ? choices : [],
        };
    }

    private EngineSettings SettingsIn(FlagValues given)
    {
        EngineSettings settings = Options.Defaults;
        for (int row = 0; row < _settings.Count; row++)
        {
            string? value = given.Text(_settings[row]);
            settings = value is null ? settings : settings.With(Options.Options[row].Name, value);
        }

        Terminal.Warn(settings.Warnings());
        return settings;
    }
}
