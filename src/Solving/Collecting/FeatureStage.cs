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
    Portfolio portfolio, CollectSettings settings, CollectJournal journal, Action<Problem> warn)
{
    private const int MostWarnings = 5;

    private int _warnings;

    /// <summary>
    /// What the features mean; null where there are none. A changed command or script defines other features.
    /// </summary>
    public string? Definition { get; } = portfolio.FeatureCommand is { } command
        ? $"command/{Digest.Of(command.Command, Digest.OfProgram(command.Command, command.Folder))}"
        : portfolio.IsSat ? BaseFeatures.Definition : null;

    /// <summary>The instances that can be read, with their features.</summary>
    /// <exception cref="InputException">One cannot be read, and is not to be skipped; or none can.</exception>
    public List<Subject> Run(
        List<Subject> subjects, IBatch batch, IProgress<WorkProgress>? progress, CancellationToken cancel)
    {
        if (Definition is null)
        {
            return subjects;
        }

        Dictionary<InstanceKey, Measurement?> known = subjects
            .DistinctBy(subject => subject.Key)
            .ToDictionary(subject => subject.Key, subject => journal.Recall(subject.Key, Definition, settings.Cutoff));
        Subject[] open = [.. subjects.DistinctBy(subject => subject.Key).Where(subject => known[subject.Key] is null)];
        List<Problem> refusals = [];
        var tally = new Tally(open.Length, "features", progress);
        foreach ((int index, FeatureResult result) in batch.Run([.. open.Select(TaskFor)], cancel))
        {
            Subject subject = open[index];
            IEnumerable<Problem> problems =
                result.Problems.Select(problem => problem with { File = subject.File.Path });
            if (result.Measurement is { } measurement)
            {
                journal.Append(new FeaturesEntry(subject.Key, Definition, settings.Cutoff, measurement));
                known[subject.Key] = measurement;
                WarnOfTheFirstFew(problems);
            }
            else
            {
                refusals.AddRange(problems);
            }

            tally.Count();
        }

        Refuse([.. refusals.OrderBy(problem => problem.File, StringComparer.Ordinal)], known.Count);
        return [.. subjects.Where(s => known[s.Key] is not null).Select(s => s with { Features = known[s.Key]! })];
    }

    private FeatureTask TaskFor(Subject subject) =>
        new(subject.FullPath, portfolio.IsSat, portfolio.FeatureCommand, settings.Cutoff, settings.MemoryMegabytes);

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
        if (refusals is [Problem first, .. var others] && (!settings.SkipUnreadable || refusals.Length == instances))
        {
            string more = others.Length == 0 ? "" : $" {others.Length} more cannot be read.";
            string skip = refusals.Length == instances ? "" : " --skip-unreadable goes on without such instances.";
            throw new InputException(first with { Remedy = first.Remedy + more + skip });
        }

        Array.ForEach(refusals, refusal => warn(refusal with { Remedy = "It is left out." }));
    }
}
