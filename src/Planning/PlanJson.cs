using System.Text.Json;

namespace Selector.Planning;

/// <summary>The parts of a plan as JSON, alike wherever they appear.</summary>
public static class PlanJson
{
    /// <summary>Writes the property <c>features</c>, which is null where none are computed.</summary>
    public static void WriteFeatures(Utf8JsonWriter json, FeatureSlot? slot, IEnumerable<string> steps)
    {
        ArgumentNullException.ThrowIfNull(json);
        ArgumentNullException.ThrowIfNull(steps);
        if (slot is null)
        {
            json.WriteNull("features");
            return;
        }

        json.WriteStartObject("features");
        json.WriteNumber("core", slot.Core);
        json.WriteNumber("start", slot.Start);
        json.WriteNumber("seconds", slot.Seconds);
        json.WriteStartArray("steps");
        foreach (string step in steps)
        {
            json.WriteStringValue(step);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
