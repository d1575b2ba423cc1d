using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Selector.Problems;
using Selector.Runner.Clusters;
using Selector.Scenarios;

namespace Selector.Runner.Batches;

/// <summary>
/// The one JSON dialect of journals, and of the tasks and results that travel to and from Slurm's nodes.
/// </summary>
internal static class BatchJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters =
        {
            ByName<AnswerKind>(),
            ByName<Ending>(),
            ByName<Sense>(),
            ByName<StepStatus>(),
            new PartConverter<ProblemKind>(kind => [kind]),
            new PartConverter<IFeatureSource>(kind => kind.FeatureSources),
            new PartConverter<ISolver>(kind => kind.Solvers.Select(profile => profile.InProcess?.Invoke())),
        },
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        TypeInfoResolver = BatchContracts.Default.WithAddedModifier(Adapt),
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>This dialect for a type of another library.</summary>
    /// <param name="generated">That library's generated contracts.</param>
    /// <param name="enums">A converter <see cref="ByName"/> for each enum of its own.</param>
    public static JsonTypeInfo<T> ContractOf<T>(JsonSerializerContext generated, params JsonConverter[] enums)
    {
        var options = new JsonSerializerOptions(Options) { TypeInfoResolver = generated.WithAddedModifier(Adapt) };
        Array.ForEach(enums, options.Converters.Add);
        return (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));
    }

    public static JsonConverter ByName<TEnum>()
        where TEnum : struct, Enum =>
        new JsonStringEnumConverter<TEnum>(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false);

    /// <summary>One line of UTF-8, without a line end. Only another library's type needs a contract.</summary>
    public static byte[] Write<T>(T value, JsonTypeInfo<T>? contract = null) =>
        JsonSerializer.SerializeToUtf8Bytes(value, contract ?? Options.GetTypeInfo(typeof(T)));

    /// <summary>Null where the text is damaged.</summary>
    public static T? TryRead<T>(ReadOnlySpan<byte> json, JsonTypeInfo<T>? contract = null)
        where T : class
    {
        contract ??= (JsonTypeInfo<T>)Options.GetTypeInfo(typeof(T));
        try
        {
            return JsonSerializer.Deserialize(json, contract);
        }
        catch (Exception e) when (e is JsonException or NotSupportedException)
        {
            return null;
        }
    }

    private static void Adapt(JsonTypeInfo type)
    {
        if (type.Type.IsEnum && !type.Options.Converters.Any(converter => converter.CanConvert(type.Type)))
        {
            throw new InvalidOperationException($"{type.Type} has no converter, so it would be stored as a number.");
        }

        // IgnoreReadOnlyProperties would also drop those that only a constructor sets, such as a KeyValuePair's.
        foreach (JsonPropertyInfo property in type.Properties)
        {
            property.Get = property is { Set: null, AssociatedParameter: null } ? null : property.Get;
        }
    }
}

/// <summary>
/// The JSON contracts of what the runner stores and sends, source-generated for native AOT. That code gives an absent
/// <c>init</c> property null or zero, so a property that older files lack needs a <c>set</c> to keep its default.
/// </summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(object))]
[JsonSerializable(typeof(CommandFeatures))]
[JsonSerializable(typeof(FeatureResult))]
[JsonSerializable(typeof(IReadOnlyList<PortfolioSolver>))]
[JsonSerializable(typeof(NodeMessage))]
[JsonSerializable(typeof(PackedTask[]))]
[JsonSerializable(typeof(StoredFormat))]
internal sealed partial class BatchContracts : JsonSerializerContext;
