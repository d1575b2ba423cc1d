using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Solving.Collecting;

/// <summary>
/// Computes the features that the journal lacks. It comes before any run, so an unreadable instance is found while
/// little has been spent.
/// </summary>
internal sealed class FeatureStage(
    Portfolio portfolio, CollectOptions options, CollectJournal journal, InstanceWatch watch, Action<Problem> warn)
{
    private const int MostWarnings = 5;

    // The features get at most this share of a budget, and no instance's cap is below LeastSeconds, or the cutoff.
    private const double BudgetShare = 1.0 / 3;
    private const double LeastSeconds = 0.2;

    // An instance's cap is the remaining budget / min(jobs + 1, MostCaps). On a large cluster, waiting is better than
    // smaller caps.
    private const int MostCaps = 16;

    private int _warnings;

    /// <summary>The instances whose features the journal lacks, without copies.</summary>
    public static List<CollectedInstance> Open(TablePlan plan, CollectJournal journal) =>
    [
        .. plan.Distinct().Where(instance => plan.Definition is { } definition
            && !journal.HasFeatures(instance.Key, definition, plan.Cutoff, plan.MemoryLimit ?? plan.MemoryShare)),
    ];

    /// <summary>The plan with only the instances that have their features.</summary>
    /// <exception cref="InputException">One cannot be read, and is not to be skipped; or none can.</exception>
    public TablePlan Run(TablePlan plan, Batch batch, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        if (plan.Definition is not { } definition)
        {
            return plan;
        }

        // Instances with no features at all go first, in case a budget runs out.
        bool HasAny(CollectedInstance instance) => journal.FeaturesOf(instance.Key, definition) is not null;
        List<CollectedInstance> open = [.. Open(plan, journal).OrderBy(HasAny)];
        (List<Problem> refusals, var stage) = ([], new StageProgress(open.Count, "features", progress));
        List<double> caps = options.Budget is null ? open.ConvertAll(_ => plan.Cutoff) : [];
        double left = Math.Min(BudgetShare * options.Budget ?? 0, options.Budget - journal.Spent ?? 0);
        double reserved = 0;
        var feed = new TaskFeed<FeatureResult>([.. open.Zip(caps, TaskFor)]) { Ask = AskWithinBudget };
        foreach ((int index, FeatureResult result) in batch.Run(feed, cancellation))
        {
            IEnumerable<Problem> problems = result.Problems.Select(each => each with { File = open[index].File.Path });
            double seconds = result.Features?.Steps.Sum(step => step.Seconds) ?? 0;
            (left, reserved) = (left - seconds, reserved - caps[index]);
            if (!watch.IsUntouched(open[index]))
            {
                journal.Append(new VoidEntry(seconds));
            }
            else if (result.Features is { } features)
            {
                var entry = new FeaturesEntry(open[index].Key, definition, caps[index], features);
                journal.Append(entry with { Megabytes = plan.MemoryLimit ?? plan.MemoryShare });
                WarnOfTheFirstFew(problems);
            }
            else
            {
                refusals.AddRange(problems);
            }

            stage.Count();
        }

        Refuse([.. refusals.OrderBy(problem => problem.File, StringComparer.Ordinal)], plan.Distinct().Length);
        if (open.Skip(caps.Count).Count(instance => !HasAny(instance)) is > 0 and int unreached)
        {
            string cause = $"the budget does not reach to the features of {Words.Count(unreached, "instance")}.";
            warn(new Problem(null, null, cause, "They are left out until it is raised.") { Setting = "budget" });
        }

        return plan with { Instances = [.. plan.Instances.Where(HasAny)] };

        FeatureTask? AskWithinBudget()
        {
            double cap = Math.Min(plan.Cutoff, Math.Max(LeastSeconds, left / Math.Min(batch.Jobs + 1, MostCaps)));
            if (caps.Count == open.Count || reserved + cap > left
                || journal.HasFeatures(open[caps.Count].Key, definition, cap, plan.MemoryLimit ?? plan.MemoryShare))
            {
                return null;
            }

            reserved += cap;
            caps.Add(cap);
            return TaskFor(open[caps.Count - 1], cap);
        }
    }

    private FeatureTask TaskFor(CollectedInstance instance, double cap) =>
        new(instance.FullPath, portfolio.Kind, portfolio.FeatureSource!, cap, options.MemoryMegabytes);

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
            Problem refusal = first with { Remedy = first.Remedy + more };
            throw new InputException(refusals.Length == instances
                ? refusal
                : refusal with { Remedy = $"{refusal.Remedy} They can be skipped.", Setting = "skip-unreadable" });
        }

        Array.ForEach(refusals, refusal => warn(refusal with { Remedy = "It is left out." }));
    }
}
