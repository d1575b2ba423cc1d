using Selector.Selection.Censoring;

namespace Selector.Planning.Learning;

/// <summary>A further run that serves only learning.</summary>
/// <param name="Solve">On whose instance.</param>
/// <param name="Probe">The solver and the cap.</param>
internal sealed record FurtherRun(PastSolve Solve, Probe Probe);

/// <summary>
/// Spends a credit of CPU time on further runs, which the <see cref="RunChooser"/> picks on the solves that bear on the
/// latest instance. No run starts unless the credit covers its whole cap. Any thread may use it.
/// </summary>
internal sealed class Explorer
{
    // Credit beyond this many cutoffs lapses, so that no one solve is followed by hours of exploring.
    private const double MostCutoffs = 4;

    private readonly Lock _lock = new();
    private readonly Evidence _evidence;
    private readonly PastSolve[] _solves;
    private readonly RunChooser _chooser;

    /// <param name="evidence">What bears on the latest instance.</param>
    /// <param name="credit">The CPU seconds that may be spent.</param>
    /// <param name="seed">Breaks ties.</param>
    /// <param name="canRun">Whether a solver can be run on a solve's instance.</param>
    public Explorer(Evidence evidence, double credit, int seed, Func<PastSolve, int, bool> canRun)
    {
        (_evidence, _solves) = (evidence, [.. evidence.Solves]);
        Credit = Math.Min(credit, MostCutoffs * evidence.Seen.Cutoff);
        _chooser = new RunChooser(evidence.Seen, evidence.Hazard, seed);
        foreach ((int row, PastSolve solve) in _solves.Index())
        {
            foreach (int solver in Enumerable.Range(0, solve.Runs.Length).Where(solver => !canRun(solve, solver)))
            {
                _chooser.TryClaim(row, solver);
            }
        }
    }

    /// <summary>The CPU seconds that are left, less the caps of the runs that are under way.</summary>
    public double Credit { get; private set; }

    /// <summary>Whether a credit pays for the shortest run that a model's chooser would make.</summary>
    public static bool Suffices(double credit, Model model) =>
        credit >= new Ladder(model.LearningCutoff).CapOf(0);

    /// <summary>The run that is worth most; null if the credit covers none.</summary>
    public FurtherRun? Ask()
    {
        lock (_lock)
        {
            if (_chooser.Ask(Credit) is not { } probe)
            {
                return null;
            }

            Credit -= probe.Cap * ThreadsOf(probe);
            return new FurtherRun(_solves[probe.Instance], probe);
        }
    }

    /// <summary>Adds a run's end to its solve.</summary>
    /// <param name="run">What was asked for.</param>
    /// <param name="fate">How it ended.</param>
    /// <param name="seconds">After how long.</param>
    /// <param name="overhead">The CPU seconds that it cost besides.</param>
    public void Tell(FurtherRun run, Fate fate, double seconds, double overhead = 0)
    {
        lock (_lock)
        {
            (int row, int solver, double cap) = run.Probe;
            _chooser.Tell(run.Probe, fate, seconds);
            run.Solve.Runs[solver] = _evidence.Seen[row, solver];
            Credit += ((cap - seconds) * ThreadsOf(run.Probe)) - overhead;
        }
    }

    private int ThreadsOf(Probe probe) => _evidence.Seen.Solvers[probe.Solver].Threads;
}
