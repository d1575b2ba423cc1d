namespace Selector.Scenarios;

/// <summary>One of a paper's divisions of the instances. An instance may be in neither part.</summary>
/// <param name="Name">Its name, which is unique in the scenario.</param>
/// <param name="Training">The names of the instances to train on.</param>
/// <param name="Test">The names of those to test on.</param>
public sealed record GivenSplit(string Name, IReadOnlySet<string> Training, IReadOnlySet<string> Test);
