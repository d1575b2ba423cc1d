namespace Selector.Runner.Batches;

/// <summary>
/// One run of one solver on one instance. Its result has the checked answer's kind, but not the assignment.
/// </summary>
/// <param name="Solver">What runs, with its parameters' values and its threads.</param>
/// <param name="InstancePath">The instance.</param>
/// <param name="Seed">The value of <c>{seed}</c>.</param>
/// <param name="Cutoff">The limit on wall time, in seconds.</param>
/// <param name="MemoryMegabytes">The limit on memory; null for an even share of the machine's.</param>
public sealed record SolverTask(
    PortfolioSolver Solver, string InstancePath, int Seed, double Cutoff, int? MemoryMegabytes = null)
    : BatchTask<RunResult>
{
    /// <inheritdoc/>
    public override Demand Demand => new(Solver.Threads, Cutoff, MemoryMegabytes);

    /// <inheritdoc/>
    protected override RunResult Run(Workplace place, CancellationToken cancel)
    {
        Limits limits = place.LimitsFor(Demand);
        RunResult RunOn(Instance instance) =>
            new RunRequest(Solver, instance, limits)
            {
                Seed = Seed,
                Processors = place.Processors,
                Watchdogs = place.Watchdogs,
            }.Run(cancel);

        RunResult result = place.With(InstancePath, isSat: Solver.SolvedRule is null, RunOn, cancel);
        return result with { Answer = new Answer(result.Answer.Kind) };
    }

    /// <inheritdoc/>
    protected override bool IsFailure(RunResult result) =>
        result.Ending is Ending.Crashed or Ending.GaveUp or Ending.Wrong;
}
