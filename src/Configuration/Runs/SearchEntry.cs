using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Selector.Configuration.Search;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Configuration.Runs;

/// <summary>
/// One line of a search's journal. The names here are those in the file, which docs/scenarios.md describes.
/// </summary>
/// <param name="Search">The digest of the search that wrote it. Runs serve other searches too.</param>
/// <param name="At">How much of that search's budget was spent.</param>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(PreparationEntry), "preparation")]
[JsonDerivedType(typeof(SubmissionEntry), "submission")]
[JsonDerivedType(typeof(ObservationEntry), "run")]
[JsonDerivedType(typeof(IncumbentEntry), "incumbent")]
internal abstract record SearchEntry(
    [property: JsonPropertyOrder(-1)] string Search, [property: JsonPropertyOrder(-1)] double At);

/// <summary>What is found out before the search begins: the instances' features, and how long a batch takes.</summary>
internal sealed record PreparationEntry(string Search, double At, double BatchSeconds, float[][] Features)
    : SearchEntry(Search, At);

/// <summary>Runs that go to a cluster, where they outlive a kill.</summary>
internal sealed record SubmissionEntry(string Search, double At, StoredRequest[] Requests) : SearchEntry(Search, At);

/// <summary>A run, and what it showed.</summary>
internal sealed record ObservationEntry(
    string Search, double At, StoredRequest Request, int? MemoryLimit, Outcome Finding, double Seconds, string? Detail)
    : SearchEntry(Search, At)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Answer? Answer { get; init; }
}

/// <summary>The settings that have won a race in one of the searches for the portfolio.</summary>
internal sealed record IncumbentEntry(string Search, double At, int Step, StoredSetting[] Settings)
    : SearchEntry(Search, At);

internal sealed record StoredRequest(InstanceKey Instance, int Seed, double Limit, StoredSetting Setting);

internal sealed record StoredSetting(string Solver, int Threads, OrderedDictionary<string, string> Values);

/// <summary>The JSON of a search's journal.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(SearchEntry))]
internal sealed partial class SearchContracts : JsonSerializerContext
{
    public static JsonTypeInfo<SearchEntry> Entry =>
        field ??= BatchJson.ContractOf<SearchEntry>(Default, BatchJson.ByName<Outcome>());
}
