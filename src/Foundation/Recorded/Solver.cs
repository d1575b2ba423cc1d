namespace Selector.Scenarios;

/// <summary>A solver as a scenario or a model knows it.</summary>
/// <param name="Name">Its name, which is unique in the scenario.</param>
/// <param name="Threads">The cores that it takes while it runs.</param>
public sealed record Solver(string Name, int Threads = 1);
