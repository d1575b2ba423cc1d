namespace Selector.Scenarios;

/// <summary>A group of related instances, such as those from one generator or one application.</summary>
/// <param name="Name">Its name, which is unique in the scenario.</param>
public sealed record Family(string Name)
{
    /// <summary>The fold that holds it, counted from 1; null where the table of families has no folds.</summary>
    public int? Fold { get; init; }
}
