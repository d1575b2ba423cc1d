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
    internal FoldFacts()
    {
    }

    /// <summary>How the instances were dealt.</summary>
    public FoldKind Kind { get; internal init; }

    /// <summary>What tells their families.</summary>
    public FamilySource Source { get; internal init; }

    /// <summary>For each instance, a number that the members of its family share.</summary>
    public IReadOnlyList<int> FamilyOf { get; internal init; } = [];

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
}
