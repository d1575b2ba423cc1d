using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Solving.Collecting;

/// <summary>
/// One line of a scenario's journal. The names here are those in the file, which docs/scenarios.md describes.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(RunEntry), "run")]
[JsonDerivedType(typeof(FeaturesEntry), "features")]
[JsonDerivedType(typeof(RedoEntry), "redo")]
[JsonDerivedType(typeof(FileEntry), "file")]
[JsonDerivedType(typeof(VoidEntry), "void")]
internal abstract record CollectEntry;

/// <summary>A run, as the runner saw it. Whether another solver refutes its answer is decided anew each time.</summary>
internal sealed record RunEntry(
    InstanceKey Instance,
    string Solver,
    string Call,
    string Program,
    double Cutoff,
    int? MemoryLimit,
    Ending Ending,
    AnswerKind Answer,
    double WallSeconds,
    double CpuSeconds,
    long PeakBytes,
    string? Detail) : CollectEntry
{
    /// <summary>
    /// The run's share of the machine's memory in megabytes, if it had no <see cref="MemoryLimit"/> and the share is
    /// known.
    /// </summary>
    public int? MemoryShare { get; init; }

    /// <summary>Null in a journal of release 1.0.</summary>
    public int? Threads { get; init; }

    /// <summary>The full answer, if it holds more than its kind, such as an objective or a bound; else null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Answer? Found { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? MemoryGuard { get; init; }

    [JsonIgnore]
    public Answer WholeAnswer => Found ?? new Answer(Answer);

    /// <summary>The CPU seconds charged: max(CPU time, wall time × threads), so idle cores count too.</summary>
    [JsonIgnore]
    public double Cost => Math.Max(CpuSeconds, WallSeconds * (Threads ?? 1));

    /// <summary>
    /// The result that this run implies under other limits; null if it would have to be made again to know.
    /// </summary>
    public RunEntry? Under(double cutoff, int? memoryLimit, int? memoryShare = null)
    {
        bool memoryDecides = memoryLimit != MemoryLimit
            ? (Ending == Ending.Memout ? !(MemoryLimit > memoryLimit) : PeakBytes > (long?)memoryLimit << 20)
            : Ending == Ending.Memout && memoryShare > MemoryShare;

        // What a solver had found by an earlier time is not recorded.
        bool hadSolution = Found?.Objective is not null && WallSeconds > cutoff && cutoff < Cutoff;
        if (memoryDecides || hadSolution || Ending == Ending.Missing || (Ending == Ending.Timeout && Cutoff < cutoff))
        {
            return null;
        }

        return WallSeconds > cutoff && cutoff < Cutoff
            ? this with { Ending = Ending.Timeout, Answer = AnswerKind.Unknown, Found = null, Detail = null }
            : this;
    }
}

/// <summary>An instance's features under one definition, and the seconds that they were allowed.</summary>
internal sealed record FeaturesEntry(InstanceKey Instance, string Definition, double Cutoff, MeasuredFeatures Features)
    : CollectEntry
{
    /// <summary>The limit on memory that was in force, where that is known.</summary>
    public int? Megabytes { get; init; }
}

/// <summary>Work whose result was of no use, as its instance or its program changed meanwhile.</summary>
internal sealed record VoidEntry(double Seconds) : CollectEntry;

/// <summary>Voids the earlier runs of these solvers, and perhaps the earlier features.</summary>
internal sealed record RedoEntry(IReadOnlyList<string> Solvers, bool Features) : CollectEntry;

/// <summary>A cached digest, so that a large file is not hashed again while its size and time stay the same.</summary>
internal sealed record FileEntry(string Path, long Bytes, DateTime Modified, string Digest) : CollectEntry;

/// <summary>The JSON of what <c>collect</c> stores.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(CollectEntry))]
[JsonSerializable(typeof(TablePlan))]
internal sealed partial class CollectContracts : JsonSerializerContext
{
    public static JsonTypeInfo<CollectEntry> Entry => field ??= BatchJson.ContractOf<CollectEntry>(Default);

    public static JsonTypeInfo<TablePlan> Plan => field ??= BatchJson.ContractOf<TablePlan>(Default);
}
