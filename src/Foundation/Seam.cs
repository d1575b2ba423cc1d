namespace Selector.Foundation;

/// <summary>
/// Marks the types by which users extend Selector, and the tools that its packages share. Unlike the rest, a later
/// release may change them.
/// </summary>
public static class Seam
{
    /// <summary>The diagnostic that a user's project suppresses to accept that.</summary>
    public const string Id = "SELECTOR001";
}
