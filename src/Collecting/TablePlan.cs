using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Solving.Collecting;

/// <summary>A solver's column of the table of runs.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Threads">Its cores.</param>
/// <param name="Call">The digest of what it is told, by which the journal knows its runs.</param>
/// <param name="IsSeeded">Whether its command takes a seed.</param>
internal sealed record PlannedSolver(string Name, int Threads, string Call, bool IsSeeded);

/// <summary>
/// Which of the journal's runs make the scenario. It lies in the folder until that is written, so that what an
/// interrupted collection has finished can be used.
/// </summary>
internal sealed record TablePlan(
    int Version,
    double Cutoff,
    int? MemoryLimit,
    int? MemoryShare,
    string? Definition,
    IReadOnlyList<PlannedSolver> Solvers,
    IReadOnlyList<CollectedInstance> Instances)
{
    private const string FileName = ".unfinished.json";
    private const int Latest = 1;

    public static TablePlan Of(
        Portfolio portfolio, IReadOnlyList<CollectedInstance> instances, CollectOptions options, Batch batch) => new(
        Latest,
        options.Cutoff,
        options.MemoryMegabytes,
        options.MemoryMegabytes is null ? batch.MemoryShare : null,
        portfolio.FeatureSource?.Definition,
        [
            .. portfolio.Solvers.Select(solver => new PlannedSolver(
                solver.Name,
                solver.Threads,
                Digest.OfCall(solver, portfolio.SeedOf(solver, options.Seed), options.Cutoff, portfolio.Kind),
                solver.TakesSeed)),
        ],
        instances);

    /// <summary>The plan that an interrupted collection has left; null if there is none.</summary>
    public static TablePlan? In(string folder) =>
        File.Exists(Path.Combine(folder, FileName))
        && BatchJson.TryRead(File.ReadAllBytes(Path.Combine(folder, FileName)), CollectContracts.Plan)
            is { Version: Latest } plan
            ? plan
            : null;

    public static void Discard(string folder) => File.Delete(Path.Combine(folder, FileName));

    /// <summary>Without copies, in the seeded order. In that order the pace so far foretells the rest.</summary>
    public CollectedInstance[] Distinct() =>
        [.. Instances.DistinctBy(instance => instance.Key).OrderBy(i => i.SortKey, StringComparer.Ordinal)];

    public void Save(string folder) =>
        WholeFile.Write(
            Path.Combine(folder, FileName), file => file.Write(BatchJson.Write(this, CollectContracts.Plan)));
}
