using System.Text.Json;

namespace Selector.Scheduling;

/// <summary>A schedule as JSON, alike in a trace, a plan and the record of a solve.</summary>
internal static class ScheduleJson
{
    /// <summary>Writes the property <c>slices</c>.</summary>
    public static void WriteSlices(this Schedule schedule, Utf8JsonWriter json)
    {
        json.WriteStartArray("slices");
        foreach (Slice slice in schedule.Slices)
        {
            json.WriteStartObject();
            json.WriteString("solver", slice.Solver);
            json.WriteStartArray("cores");
            foreach (int core in slice.Cores)
            {
                json.WriteNumberValue(core);
            }

            json.WriteEndArray();
            json.WriteNumber("start", slice.Start);
            json.WriteNumber("seconds", slice.Seconds);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
