namespace Selector.Foundation;

/// <summary>Marks the types by which users extend Selector. Unlike the rest, a later release may change them.</summary>
internal static class Seam
{
    /// <summary>The diagnostic that a user's project suppresses to accept that.</summary>
    public const string Id = "SELECTOR001";
}
