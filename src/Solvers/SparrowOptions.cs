using Selector.Solvers.Options;
using static Selector.Solvers.Options.OptionScope;

namespace Selector.Solvers;

/// <summary>
/// The option table of <see cref="SparrowEngine"/>. A row gives scope, name, default, values and help.
/// </summary>
public static class SparrowOptions
{
    /// <summary>The options, from which the flags, the help and the parameter space derive.</summary>
    public static OptionTable Table { get; } = new();

    internal static readonly WholeOption Threads = Table.Whole(Run, "threads", "1", 1, 256,
        "The threads that search.");
    internal static readonly WholeOption Seed = Table.Whole(Run, "seed", "1", int.MinValue, uint.MaxValue,
        "The seed of every random choice.");
    internal static readonly WholeOption Flips = Table.Whole(Run, "flips", "0", 0, 100_000_000_000_000,
        "Give up after so many flips a thread; 0 sets no limit.");
    internal static readonly WholeOption GroupSize = Table.Whole(Run, "group-size", "4", 1, 256,
        "The threads that share their best assignments.");

    internal static readonly ChoiceOption Constants = Table.Choice(Search, "constants", "by-length", "by-length|given",
        "by-length takes c1, c2, c3 and ps as tuned for 3-SAT, 5-SAT or 7-SAT, by the mean length of the clauses.");
    internal static readonly RealOption C1 = Table.Real(Search, "c1", "2.15", 1.1, 10,
        "A variable's chance grows as c1 to the power of its score.", Constants.Is("given"));
    internal static readonly WholeOption C2 = Table.Whole(Search, "c2", "4", 1, 8,
        "A variable's chance grows as 1 + (age / c3) to the power of c2.", Constants.Is("given"));
    internal static readonly WholeOption C3 = Table.Whole(Search, "c3", "100000", 100, 10_000_000,
        "The age, in flips, that doubles a variable's chance.", Constants.Is("given"));
    internal static readonly RealOption Ps = Table.Real(Search, "ps", "0.347", 0, 1,
        "The chance that a local minimum lowers clause weights rather than raises them.", Constants.Is("given"));

    internal static readonly ChoiceOption Cooperation = Table.Choice(Sharing, "mode", "cooperative",
        "independent|cooperative",
        "A cooperative thread restarts from the best assignments of its group.");
    internal static readonly WholeOption PublishInterval = Table.Whole(Sharing, "publish-interval",
        "10000", 100, 1_000_000,
        "The flips after which a thread publishes its best assignment.", Cooperation.Is("cooperative"));
    internal static readonly WholeOption RestartInterval = Table.Whole(Sharing, "restart-interval",
        "1000000", 100, 100_000_000,
        "The flips after which a thread restarts, if another member has improved.", Cooperation.Is("cooperative"));
}

// Each enumeration lists the words of its option, in their order.
internal enum ConstantsPolicy { ByLength, Given }

internal enum CooperationPolicy { Independent, Cooperative }
