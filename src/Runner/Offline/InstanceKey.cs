namespace Selector.Runner.Batches;

/// <summary>An instance's identity in a journal, which does not depend on its folder.</summary>
/// <param name="File">Its file's name, without the folder.</param>
/// <param name="Digest">The digest of its bytes.</param>
internal sealed record InstanceKey(string File, string Digest)
{
    /// <exception cref="Foundation.InputException">It cannot be read.</exception>
    public static InstanceKey Of(string path) => new(Path.GetFileName(path), Batches.Digest.OfFile(path));

    /// <summary>
    /// Its place in a seeded random order. That follows from its bytes alone, so copies stand together, and further
    /// instances leave the order of the others as it is.
    /// </summary>
    public string SortKey(int seed) => Batches.Digest.Of(("instance", Digest), ("seed", seed));
}
