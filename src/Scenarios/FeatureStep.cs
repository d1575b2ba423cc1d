namespace Selector.Scenarios;

/// <summary>Features that are computed together, at one cost.</summary>
/// <param name="Name">The step's name.</param>
/// <param name="Provides">The features that it computes.</param>
/// <param name="Requires">The steps that must run before it.</param>
public sealed record FeatureStep(string Name, IReadOnlyList<string> Provides, IReadOnlyList<string> Requires);
