using Selector.Scheduling;

namespace Selector.Planning;

/// <summary>When and where an instance's features are computed.</summary>
/// <param name="Core">The core that computes them.</param>
/// <param name="Start">Seconds from the start of solving.</param>
/// <param name="Seconds">How long that may take, or in an evaluation, how long it took.</param>
public sealed record FeatureSlot(int Core, double Start, double Seconds);

/// <summary>What is the same for every instance: it runs until the features are done.</summary>
/// <param name="Schedule">Reaches to the timeout. The features' core is free from their start on.</param>
/// <param name="Features">Null where no features are needed, and <paramref name="Schedule"/> is the whole plan.</param>
public sealed record Presolving(Schedule Schedule, FeatureSlot? Features);
