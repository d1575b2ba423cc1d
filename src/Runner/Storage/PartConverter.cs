using System.Text.Json;
using System.Text.Json.Serialization;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner.Batches;

/// <summary>
/// Stores a kind of problem, a feature source or an in-process solver as its index among the known ones, and a feature
/// command in full. Journals and queued jobs keep these indices, so a new entry must come after all released ones.
/// </summary>
internal sealed class PartConverter<T>(Func<ProblemKind, IEnumerable<T?>> partsOf) : JsonConverter<T>
    where T : class
{
    private List<T> Parts =>
    [
        .. new[] { ProblemKind.Default, ProblemKind.Other }.Union(ProblemKind.Readable)
            .SelectMany(partsOf).OfType<T>().Distinct(),
    ];

    public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        (reader.TokenType == JsonTokenType.Number
            ? Parts.ElementAtOrDefault(reader.GetInt32())
            : JsonSerializer.Deserialize(ref reader, options.GetTypeInfo(typeof(CommandFeatures))) as T)
        ?? throw new JsonException();

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        if (value is CommandFeatures command)
        {
            JsonSerializer.Serialize(writer, command, options.GetTypeInfo(typeof(CommandFeatures)));
            return;
        }

        writer.WriteNumberValue(Parts.IndexOf(value) is >= 0 and int number ? number : throw new InputException(
            $"{value.GetType().Name} lives in this program, so the nodes of a cluster cannot run it.",
            "Use a batch on this machine, or make it a command or a part of a registered kind."));
    }
}
