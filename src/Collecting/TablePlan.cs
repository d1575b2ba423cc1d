using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Solving.Collecting;

/// <summary>A solver's column of the table of runs.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Threads">Its cores.</param>
/// <param name="Call">The digest of its command line and settings, which identifies its runs in the journal.</param>
/// <param name="IsSeeded">Whether its command takes a seed.</param>
internal sealed record PlannedSolver(string Name, int Threads, string Call, bool IsSeeded);

/// <summary>
/// The instances, solvers and limits that select a scenario's runs from the journal. It is saved in the folder until
/// the scenario is written, so that an interrupted collection's runs can be used.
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

    /// <summary>
    /// The instances without duplicates, in the seeded random order. Any prefix is then a random sample, whose time
    /// predicts that of the rest.
    /// </summary>
    public CollectedInstance[] Distinct() =>
        [.. Instances.DistinctBy(instance => instance.Key).OrderBy(i => i.SortKey, StringComparer.Ordinal)];

    public void Save(string folder) =>
        WholeFile.Write(
            Path.Combine(folder, FileName), file => file.Write(BatchJson.Write(this, CollectContracts.Plan)));
}
