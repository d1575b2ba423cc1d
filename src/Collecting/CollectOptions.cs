using Selector.Foundation;

namespace Selector.Solving.Collecting;

/// <summary>Where a scenario goes, and how its runs are made.</summary>
public sealed record CollectOptions
{
    /// <summary>The scenario's folder, which also holds the journal. It is created if need be.</summary>
    public required string Folder { get; init; }

    /// <summary>The seconds on the wall clock that each run gets, and each instance's features too.</summary>
    public required double Cutoff { get; init; }

    /// <summary>
    /// The CPU seconds that runs and features may cost, over all calls on the folder; null to make every run. With a
    /// budget, each next run and its cap are chosen from what has been seen.
    /// </summary>
    public double? Budget { get; init; }

    /// <summary>The solvers' <c>{seed}</c>, which also draws the folds and the order of the runs.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The memory that each run gets; null for an even share of the machine's.</summary>
    public int? MemoryMegabytes { get; init; }

    /// <summary>The solvers whose recorded runs are to be forgotten, and so made again.</summary>
    public IReadOnlyList<string> Redo { get; init; } = [];

    /// <summary>Whether the recorded features are to be forgotten, and so computed again.</summary>
    public bool RedoFeatures { get; init; }

    /// <summary>Whether an instance that cannot be read is left out with a warning, instead of being refused.</summary>
    public bool SkipUnreadable { get; init; }

    /// <summary>Told of solvers that fail or disagree, and of solvers and instances that are left out.</summary>
    public Action<Problem>? Warn { get; init; }

    internal void Check()
    {
        ArgumentNullException.ThrowIfNull(Folder);
        ArgumentNullException.ThrowIfNull(Redo);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Cutoff);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Budget ?? 1, nameof(Budget));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MemoryMegabytes ?? 1, nameof(MemoryMegabytes));
    }
}
