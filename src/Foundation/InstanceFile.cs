namespace Selector.Foundation;

/// <summary>One of the instances that a user named.</summary>
/// <param name="Path">Where it is, as the user would write it; <c>-</c> is standard input.</param>
/// <param name="Name">
/// Its path from the deepest folder that holds all the instances, with <c>/</c> between folders. It is unique among
/// them, and stays the same when they are moved together.
/// </param>
public sealed record InstanceFile(string Path, string Name);
