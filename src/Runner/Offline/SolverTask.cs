using System.Text.Json.Serialization;
using Selector.Problems;

namespace Selector.Runner.Batches;

/// <summary>
/// One run of one solver on one instance. Its result has the answer, but not the solution.
/// </summary>
/// <param name="Solver">What runs, with its parameters' values and its threads.</param>
/// <param name="InstancePath">The instance.</param>
/// <param name="Seed">The value of <c>{seed}</c>.</param>
/// <param name="Cutoff">The limit on wall time, in seconds.</param>
/// <param name="MemoryMegabytes">The limit on memory; null for an even share of the machine's.</param>
internal sealed record SolverTask(
    PortfolioSolver Solver, string InstancePath, int Seed, double Cutoff, int? MemoryMegabytes = null)
    : BatchTask<RunResult>
{
    public ProblemKind Problem { get; set; } = ProblemKind.Default;

    /// <summary>The grace period after the cutoff, in which the solver may print its best solution.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double SecondsToStop { get; init; }

    public override Demand Demand => new(Solver.Threads, Cutoff, MemoryMegabytes);

    protected override RunResult Run(TaskContext context, CancellationToken cancellation)
    {
        Limits limits = context.LimitsFor(Demand);
        RunResult RunOn(StagedInstance instance) =>
            new RunRequest(Solver, instance, limits)
            {
                Seed = Seed,
                Processors = context.Processors,
                IsRecorded = true,
                SecondsToStop = SecondsToStop,
            }.Run(cancellation);

        return context.Instances.Lend(InstancePath, Problem, RunOn, cancellation).WithoutSolution();
    }

    protected override bool IsFailure(RunResult result) =>
        result.Ending is Ending.Crashed or Ending.GaveUp or Ending.Wrong;
}
