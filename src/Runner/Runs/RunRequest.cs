using System.Globalization;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>One solver on one instance, within limits.</summary>
/// <param name="Solver">What runs.</param>
/// <param name="Instance">On what.</param>
/// <param name="Limits">What it may use.</param>
internal sealed record RunRequest(PortfolioSolver Solver, StagedInstance Instance, Limits Limits)
{
    private const double SecondsInAYear = 365 * 24 * 3600;

    /// <summary>The seed as the user gave it, or the next for a twin.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The processors to which it is pinned, from <see cref="Machine.Processors"/>; empty for any.</summary>
    public IReadOnlyList<int> Processors { get; init; } = [];

    public Enforcement Enforcement { get; init; } = Machine.Enforcement;

    /// <summary>Where the run borrows its watchdog; null to start one for it alone.</summary>
    public WatchdogPool? Watchdogs { get; init; }

    /// <summary>Whether its result is kept for good, so that a failure must not be the machine's.</summary>
    public bool IsRecorded { get; init; }

    /// <summary>The time between asking the solver to stop and killing it, where it is stopped softly.</summary>
    public double SecondsToStop { get; init; }

    /// <summary>Called as soon as a final claim has passed verification, which is before the solver is gone.</summary>
    public Action<Finding>? Found { get; init; }

    /// <summary>The seed as the solver gets it.</summary>
    public int SolverSeed => Portfolio.InSeedRange(Seed);

    /// <summary>The run, which has not started yet.</summary>
    public IRun Prepare() => Solver.InThisProcess is { } own ? new ThreadRun(this, own) : new ProcessRun(this);

    /// <summary>
    /// Makes the run on the calling thread, and returns when none of its processes is left. Whatever the solver does is
    /// a result, not an exception, and so is cancellation: the run then ends as <see cref="Ending.Stopped"/>.
    /// </summary>
    /// <exception cref="IOException">The system has no process, descriptor or temporary folder to spare.</exception>
    public RunResult Run(CancellationToken cancellation = default)
    {
        IRun run = Prepare();
        using CancellationTokenRegistration registration = cancellation.Register(() => run.Stop(Ending.Stopped));
        return run.Run();
    }

    public double? CpuSeconds => Limits.CpuSeconds ?? Solver.CpuLimit;

    public long? OutputBytes => Limits.OutputBytes ?? ((long?)Solver.OutputLimit << 20);

    /// <summary>The solver's command with its placeholders filled.</summary>
    public List<string> Arguments(string resultFile)
    {
        List<string> arguments = [];
        foreach (string argument in Solver.Command)
        {
            if (argument == $"{{{Placeholders.Parameters}}}")
            {
                arguments.AddRange(ParameterArguments());
            }
            else
            {
                arguments.Add(Placeholders.Fill(argument, word => ValueOf(word, resultFile)));
            }
        }

        return arguments;
    }

    private string? ValueOf(string word, string resultFile) => word switch
    {
        Placeholders.Instance => Instance.Path,
        Placeholders.Result => resultFile,
        Placeholders.Threads => Solver.Threads.ToString(CultureInfo.InvariantCulture),
        Placeholders.Seed => SolverSeed.ToString(CultureInfo.InvariantCulture),

        // Most solvers take whole seconds only. Rounding up leaves the last word to the runner.
        Placeholders.Timeout =>
            ((int)Math.Ceiling(Math.Clamp(Limits.WallSeconds, 1, SecondsInAYear)))
                .ToString(CultureInfo.InvariantCulture),
        Placeholders.Parameters => string.Join(' ', ParameterArguments()),
        _ => null,
    };

    private List<string> ParameterArguments()
    {
        List<string> arguments = [];
        foreach ((string name, string value) in Solver.Values)
        {
            arguments.AddRange(WellKnownSolvers.SwitchFor(Solver, name, value) ?? Solver.ParameterPattern.Select(
                part => Placeholders.Fill(part, word => word switch
                {
                    Placeholders.Name => name,
                    Placeholders.Value => value,
                    _ => null,
                })));
        }

        return arguments;
    }
}
