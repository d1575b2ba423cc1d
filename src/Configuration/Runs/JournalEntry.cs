using System.Text.Json.Serialization;
using Selector.Configuration.Search;

namespace Selector.Configuration.Runs;

/// <summary>A line of the journal.</summary>
/// <param name="Search">The digest of the search that wrote it. Runs serve other searches too.</param>
/// <param name="At">How much of that search's budget was spent.</param>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "entry")]
[JsonDerivedType(typeof(PreparationEntry), "preparation")]
[JsonDerivedType(typeof(SubmissionEntry), "submission")]
[JsonDerivedType(typeof(RunEntry), "run")]
[JsonDerivedType(typeof(IncumbentEntry), "incumbent")]
internal abstract record JournalEntry(string Search, double At);

/// <summary>What is found out before the search begins: the instances' features, and how long a batch takes.</summary>
internal sealed record PreparationEntry(string Search, double At, double BatchSeconds, float[][] Features)
    : JournalEntry(Search, At);

/// <summary>Runs that go to a cluster, where they outlive a kill.</summary>
internal sealed record SubmissionEntry(string Search, double At, StoredRequest[] Requests) : JournalEntry(Search, At);

internal sealed record RunEntry(
    string Search, double At, StoredRequest Request, int? Megabytes, Finding Finding, double Seconds, string? Detail)
    : JournalEntry(Search, At);

internal sealed record IncumbentEntry(string Search, double At, int Step, StoredSetting[] Settings)
    : JournalEntry(Search, At);

internal sealed record StoredRequest(string Instance, int Seed, double Limit, StoredSetting Setting);

internal sealed record StoredSetting(string Solver, int Threads, OrderedDictionary<string, string> Values);
