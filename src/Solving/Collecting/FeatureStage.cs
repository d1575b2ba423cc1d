using Selector.Features;
using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Solving.Collecting;

/// <summary>
/// Computes the features that the journal lacks. It comes before any run, so an unreadable instance is found while
/// little has been spent.
/// </summary>
internal sealed class FeatureStage(
    Portfolio portfolio, CollectOptions options, CollectJournal journal, Action<Problem> warn)
{
    private const int MostWarnings = 5;

    private int _warnings;

    /// <summary>
    /// What the features mean; null where there are none. A changed command or script defines other features.
    /// </summary>
    public string? Definition { get; } = portfolio.FeatureCommand is { } command
        ? $"command/{DigestOf(command)}"
        : portfolio.IsSat ? BaseFeatures.Definition : null;

    /// <summary>The instances that can be read, with their features.</summary>
    /// <exception cref="InputException">One cannot be read, and is not to be skipped; or none can.</exception>
    public List<CollectedInstance> Run(
        List<CollectedInstance> instances,
        Batch batch,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellation)
    {
        if (Definition is null)
        {
            return instances;
        }

        CollectedInstance[] distinct = [.. instances.DistinctBy(instance => instance.Key)];
        Dictionary<InstanceKey, MeasuredFeatures?> known = distinct.ToDictionary(
            instance => instance.Key, instance => journal.Recall(instance.Key, Definition, options.Cutoff));
        CollectedInstance[] open = Array.FindAll(distinct, instance => known[instance.Key] is null);
        List<Problem> refusals = [];
        var stage = new StageProgress(open.Length, "features", progress);
        foreach ((int index, FeatureResult result) in batch.Run([.. open.Select(TaskFor)], cancellation))
        {
            (InstanceFile file, InstanceKey key, _) = open[index];
            IEnumerable<Problem> problems = result.Problems.Select(problem => problem with { File = file.Path });
            if (result.Features is { } features)
            {
                journal.Append(new FeaturesEntry(key, Definition, options.Cutoff, features));
                known[key] = features;
                WarnOfTheFirstFew(problems);
            }
            else
            {
                refusals.AddRange(problems);
            }

            stage.Count();
        }

        Refuse([.. refusals.OrderBy(problem => problem.File, StringComparer.Ordinal)], known.Count);
        return [.. instances.Where(i => known[i.Key] is not null).Select(i => i with { Features = known[i.Key]! })];
    }

    private static string DigestOf(FeatureCommand command) =>
        Digest.Of(("command", command.Command), ("program", Digest.OfProgram(command.Command, command.Folder)));

    private FeatureTask TaskFor(CollectedInstance instance) =>
        new(instance.FullPath, portfolio.IsSat, portfolio.FeatureCommand, options.Cutoff, options.MemoryMegabytes);

    private void WarnOfTheFirstFew(IEnumerable<Problem> problems)
    {
        foreach (Problem problem in problems)
        {
            if (++_warnings <= MostWarnings + 1)
            {
                warn(_warnings <= MostWarnings ? problem : new(null, null, "more such warnings are not shown."));
            }
        }
    }

    private void Refuse(Problem[] refusals, int instances)
    {
        if (refusals is [Problem first, .. var others] && (!options.SkipUnreadable || refusals.Length == instances))
        {
            string more = others.Length == 0 ? "" : $" {others.Length} more cannot be read.";
            string skip = refusals.Length == instances ? "" : " --skip-unreadable goes on without such instances.";
            throw new InputException(first with { Remedy = first.Remedy + more + skip });
        }

        Array.ForEach(refusals, refusal => warn(refusal with { Remedy = "It is left out." }));
    }
}
