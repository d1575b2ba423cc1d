using System.Text.Json;
using System.Text.Json.Serialization;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner.Batches;

/// <summary>
/// Stores a kind of problem, a feature source or an in-process solver: a built-in one as its index among those, one of
/// a registered kind as <c>KIND/INDEX</c>, and a feature command in full. Journals and queued jobs keep the indices, so
/// a new entry must come after all released ones.
/// </summary>
internal sealed class PartConverter<T>(Func<ProblemKind, IEnumerable<T?>> partsOf) : JsonConverter<T>
    where T : class
{
    private List<T> BuiltIn => field ??=
    [
        .. new[] { ProblemKind.Default, ProblemKind.Other }.Union(ProblemKind.Readable.Where(kind => kind.IsBuiltIn))
            .SelectMany(partsOf).OfType<T>().Distinct(),
    ];

    private IEnumerable<(string Name, T Part)> Registered => ProblemKind.Readable.Where(kind => !kind.IsBuiltIn)
        .SelectMany(kind => partsOf(kind).OfType<T>().Select((part, index) => ($"{kind.Name}/{index}", part)));

    public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType switch
        {
            JsonTokenType.Number => BuiltIn.ElementAtOrDefault(reader.GetInt32()),
            JsonTokenType.String when reader.GetString() is var name =>
                Registered.FirstOrDefault(own => own.Name == name).Part,
            _ => JsonSerializer.Deserialize(ref reader, options.GetTypeInfo(typeof(CommandFeatures))) as T,
        }
        ?? throw new JsonException();

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        if (value is CommandFeatures command)
        {
            JsonSerializer.Serialize(writer, command, options.GetTypeInfo(typeof(CommandFeatures)));
        }
        else if (BuiltIn.IndexOf(value) is >= 0 and int number)
        {
            writer.WriteNumberValue(number);
        }
        else
        {
            writer.WriteStringValue(Registered.FirstOrDefault(own => own.Part.Equals(value)).Name
                ?? throw new InputException(
                    $"{value.GetType().Name} lives in this program, so the nodes of a cluster cannot run it.",
                    "Use a batch on this machine, or make it a command or a part of a registered kind."));
        }
    }
}
