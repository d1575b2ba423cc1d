using Selector.Cli.Tests;
using Xunit.Sdk;
using Xunit.v3;

// These tests spend half of their time waiting for other processes.
[assembly: Parallelization(MaxThreads = 4)]
[assembly: TestCollectionOrderer(typeof(LongestFirst))]

namespace Selector.Cli.Tests;

/// <summary>Starts the classes that wait longest first, so that none is left to run alone at the end.</summary>
internal sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly Type[] Longest =
    [
        typeof(AsRunTests), typeof(RightAnswerTests), typeof(SlurmTests), typeof(CollectTests), typeof(BudgetTests),
        typeof(WellKnownSolverTests), typeof(DialogueTests), typeof(NodeTests), typeof(StandInTests),
        typeof(ConfigureOnSlurmTests), typeof(StandInSlurmTests), typeof(BenchTests), typeof(TourTests),
    ];

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
        [.. testCollections.OrderBy(collection => (uint)Array.FindIndex(Longest, type =>
            collection.TestCollectionDisplayName.Contains(type.FullName!, StringComparison.Ordinal)))];
}
