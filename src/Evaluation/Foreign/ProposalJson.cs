using System.Text.Json;
using Selector.Foundation;
using Selector.Planning;
using Selector.Scheduling;

namespace Selector.Evaluation.Foreign;

/// <summary>Reads the lines of a trace, or OASC's one object from instances to lists.</summary>
internal sealed class ProposalJson(byte[] json, string file)
{
    private const string TraceForm = "Write it as docs/comparing.md shows.";

    private (long Offset, long Line) _place = (0, 1);

    private long Line => _place.Line;

    public static List<Proposal> Read(byte[] json, string file)
    {
        var proposals = new ProposalJson(json, file);
        try
        {
            return proposals.ReadAll();
        }
        catch (JsonException fault)
        {
            const string Remedy = "Check its quotes and brackets.";
            throw new InputException(new Problem(file, fault.LineNumber + 1, "this is not JSON.", Remedy), fault);
        }
        catch (InvalidOperationException fault)
        {
            // The parser accepts an escape such as \udcff, which Python writes for a file name that is not UTF-8.
            // Only reading the string refuses it.
            const string Cause = "a string holds half of a surrogate pair, which is no character.";
            throw new InputException(new Problem(file, proposals.Line, Cause, "Write the names in Unicode."), fault);
        }
    }

    private static JsonElement? Optional(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private List<Proposal> ReadAll()
    {
        List<Proposal> proposals = [];
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { AllowMultipleValues = true });
        while (reader.Read())
        {
            // A list of lines is taken like the lines themselves.
            if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.EndArray && reader.CurrentDepth == 0)
            {
                continue;
            }

            Utf8JsonReader start = reader;
            MoveTo(reader.TokenStartIndex);
            JsonElement value = Of(JsonValueKind.Object, JsonElement.ParseValue(ref reader), "a schedule");
            if (value.TryGetProperty("slices", out _) || Optional(value, "instance")?.ValueKind == JsonValueKind.String)
            {
                proposals.Add(TimetableOf(value));
                continue;
            }

            while (start.Read() && start.TokenType == JsonTokenType.PropertyName)
            {
                MoveTo(start.TokenStartIndex);
                string instance = start.GetString()!;
                JsonElement entries = JsonElement.ParseValue(ref start);
                proposals.Add(new Sequence(Line, instance, [.. Items(entries, "a schedule").Select(EntryOf)]));
            }
        }

        return proposals;
    }

    private void MoveTo(long offset) =>
        _place = (offset, Line + json.AsSpan((int)_place.Offset, (int)(offset - _place.Offset)).Count((byte)'\n'));

    private Entry EntryOf(JsonElement entry) => entry.ValueKind switch
    {
        JsonValueKind.String => new Entry(Line, entry.GetString()!, null),
        JsonValueKind.Array when entry.GetArrayLength() == 2 =>
            new Entry(Line, Text(entry[0], "a solver"), Number(entry[1], "a solver's seconds")),
        _ => throw new InputException(
            file, Line, $"{Words.Quote(entry.GetRawText())} is no entry.", "Write \"NAME\" or [\"SOLVER\", SECONDS]."),
    };

    private Timetable TimetableOf(JsonElement line)
    {
        Slice[] slices = [.. Items(Required(line, "slices"), "slices").Select(SliceOf)];
        JsonElement? features =
            Optional(line, "features") is { } given ? Of(JsonValueKind.Object, given, "features") : null;
        int cores = WholeOr(line, "cores") ?? 1 + slices.SelectMany(slice => slice.Cores).DefaultIfEmpty().Max();
        return new Timetable(Line, Text(Required(line, "instance"), "instance"), cores, slices)
        {
            Features = features is not { } slot ? null : new FeatureSlot(
                WholeOr(slot, "core") ?? 0, NumberOr(slot, "start") ?? 0, NumberOr(slot, "seconds") ?? double.NaN),
            Steps = features is { } own && Optional(own, "steps") is { } steps
                ? [.. Items(steps, "steps").Select(step => Text(step, "a step"))]
                : null,
            Scenario = Optional(line, "scenario") is { } scenario ? Text(scenario, "scenario") : null,
            Method = Optional(line, "method") is { } method ? Text(method, "method") : null,
            Split = Optional(line, "split") is { } split ? Text(split, "split") : null,
            Fold = WholeOr(line, "fold"),
            Seed = WholeOr(line, "seed"),
        };
    }

    private Slice SliceOf(JsonElement slice) => new(
        Text(Required(Of(JsonValueKind.Object, slice, "a slice"), "solver"), "solver"),
        [.. Items(Required(slice, "cores"), "a slice's cores").Select(core => Whole(core, "a core"))],
        Number(Required(slice, "start"), "start"),
        Number(Required(slice, "seconds"), "seconds"));

    private JsonElement Required(JsonElement parent, string name) =>
        Optional(parent, name) ?? throw new InputException(file, Line, $"the field \"{name}\" is missing.", TraceForm);

    private JsonElement.ArrayEnumerator Items(JsonElement list, string what) =>
        Of(JsonValueKind.Array, list, what).EnumerateArray();

    private string Text(JsonElement value, string what) => Of(JsonValueKind.String, value, what).GetString()!;

    private double Number(JsonElement value, string what) =>
        Of(JsonValueKind.Number, value, what).GetDouble() is var number && double.IsFinite(number)
            ? number
            : throw Misfit(value, what, "a finite number");

    private int Whole(JsonElement value, string what) =>
        Number(value, what) is >= int.MinValue and < int.MaxValue and var number && double.IsInteger(number)
            ? (int)number
            : throw Misfit(value, what, "a whole number");

    private int? WholeOr(JsonElement parent, string name) =>
        Optional(parent, name) is { } value ? Whole(value, name) : null;

    private double? NumberOr(JsonElement parent, string name) =>
        Optional(parent, name) is { } value ? Number(value, name) : null;

    private JsonElement Of(JsonValueKind kind, JsonElement value, string what) =>
        value.ValueKind == kind ? value : throw Misfit(value, what, $"a JSON {kind.ToString().ToLowerInvariant()}");

    private InputException Misfit(JsonElement value, string what, string wanted) =>
        new(file, Line, $"{what} is {Words.Quote(value.GetRawText())}, and not {wanted}.", TraceForm);
}
