using System.Text.Json.Serialization;
using Selector.Foundation;
using Selector.Runner.Batches;

namespace Selector.Solving.Collecting;

/// <summary>An instance of the scenario that is being collected.</summary>
/// <param name="File">Its path and name.</param>
/// <param name="Key">How the journal knows it.</param>
/// <param name="SortKey">Its place in the seeded order in which instances are run and dealt to folds.</param>
internal sealed record CollectedInstance(InstanceFile File, InstanceKey Key, string SortKey)
{
    /// <summary>A node of a cluster has the same files, but may start in another folder.</summary>
    [JsonIgnore]
    public string FullPath => Path.GetFullPath(File.Path);
}
