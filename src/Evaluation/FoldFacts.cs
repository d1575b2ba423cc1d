using Selector.Foundation;

namespace Selector.Evaluation;

/// <summary>How the instances are dealt to the folds.</summary>
public enum FoldKind
{
    /// <summary>As the scenario says; at random where it does not.</summary>
    Published,

    /// <summary>At random, so that a test instance mostly has relatives in training.</summary>
    Random,

    /// <summary>Each family whole, so that a test instance has no relative in training.</summary>
    Families,

    /// <summary>No folds: one scenario to train on, and <see cref="EvaluationOptions.Test"/> to test on.</summary>
    Test,

    /// <summary>
    /// Each of the <see cref="Scenarios.Scenario.Splits"/> is a fold with a training part of its own. An instance
    /// counts once for each split that tests it.
    /// </summary>
    Splits,
}

/// <summary>What tells an instance's family.</summary>
public enum FamilySource
{
    /// <summary>The user's table.</summary>
    Table,

    /// <summary>Its folder.</summary>
    Folders,

    /// <summary>The first word of its name.</summary>
    Names,

    /// <summary>The cluster of its features.</summary>
    Features,
}

/// <summary>The folds of a cross-validation, and the relatives among the instances that count.</summary>
public sealed record FoldFacts
{
    // With fewer, even a method that wins on each has a two-sided p-value of at least 2 / 2⁵, which is above 0.05.
    private const int FewestFamilies = 6;
    private const double LargestShare = 0.8;

    internal FoldFacts()
    {
    }

    /// <summary>How the instances were dealt.</summary>
    public FoldKind Kind { get; internal init; }

    /// <summary>What tells their families.</summary>
    public FamilySource Source { get; internal init; }

    /// <summary>For each instance, a number that the members of its family share.</summary>
    public IReadOnlyList<int> FamilyOf { get; internal init; } = [];

    /// <summary>For each instance, its family's name. Families that have twins in common keep their names.</summary>
    public IReadOnlyList<string> FamilyNames { get; internal init; } = [];

    /// <summary>The number of families.</summary>
    public int Families => FamilyOf.Distinct().Count();

    /// <summary>The instances that have another's file name and sizes, or its feature values.</summary>
    public int Twins { get; internal init; }

    /// <summary>Those of them that have a twin in another fold, and so were in effect trained on.</summary>
    public int StraddlingTwins { get; internal init; }

    /// <summary>Where the families come from, in words that follow "families".</summary>
    public string Origin => Source switch
    {
        FamilySource.Table => "from the table",
        FamilySource.Folders => "by the instances' folders",
        FamilySource.Names => "by the first word of the instances' names",
        _ => "by clusters of features",
    };

    /// <summary>The folds, in words that follow "on".</summary>
    public string InWords => Kind switch
    {
        FoldKind.Published when !AreDrawn => "the scenario's own folds",
        FoldKind.Families => "folds of whole families",
        FoldKind.Test => "a test scenario",
        FoldKind.Splits => "the given splits",
        _ => "random folds",
    };

    /// <summary>What makes the figures other, or less sure, than they look.</summary>
    public IReadOnlyList<Problem> Warnings => [.. new[] { Drawn, Straddling, TooFewFamilies }.OfType<Problem>()];

    /// <summary>Whether random folds stand in for the scenario's own, as it has none.</summary>
    internal bool AreDrawn { get; init; }

    internal Problem? TooFewFamilies
    {
        get
        {
            int largest = FamilyOf.CountBy(family => family).Max(family => (int?)family.Value) ?? 0;
            string? cause = Kind != FoldKind.Families && (Source != FamilySource.Table || Families < 2) ? null
                : Families < FewestFamilies ? $"{Words.Number(Families)} families are too few"
                : largest > LargestShare * FamilyOf.Count ? "beside the largest family there are too few instances"
                : null;
            return cause is null ? null : new Problem(
                null,
                null,
                $"{cause} to tell a gain from chance, and the intervals mean little "
                    + $"(the largest has {Words.Number(largest)} of {Words.Count(FamilyOf.Count, "instance")}).",
                "Add instances of other families, or name finer ones.");
        }
    }

    private Problem? Drawn => AreDrawn
        ? new(null, null, "it brings no folds (cv.arff or cv.csv), so cross-validation uses seeded ones.")
        : null;

    private Problem? Straddling => StraddlingTwins == 0 ? null : new(
        null,
        null,
        $"{Words.Number(StraddlingTwins)} instances have a twin in another fold, which flatters selectors.",
        Kind switch
        {
            FoldKind.Families => "Give twins one fold in the table of families.",
            FoldKind.Test => "Remove them from the training or the test scenario.",
            FoldKind.Splits => "Put twins on one side of each split.",
            _ => "Folds of whole families keep them together.",
        })
    { Setting = Kind is FoldKind.Published or FoldKind.Random ? "folds families" : null };
}
