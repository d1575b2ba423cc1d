using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Selector.Foundation;

namespace Selector.Scheduling;

/// <summary>A schedule as JSON, alike in a trace, a plan and the record of a solve.</summary>
[Experimental(Seam.Id)]
public static class ScheduleJson
{
    /// <summary>Writes the property <c>slices</c>.</summary>
    public static void WriteSlices(this Schedule schedule, Utf8JsonWriter json) =>
        json.WriteList("slices", schedule.Slices, slice =>
        {
            json.WriteString("solver", slice.Solver);
            json.WriteArray("cores", slice.Cores, json.WriteNumberValue);
            json.WriteNumber("start", slice.Start);
            json.WriteNumber("seconds", slice.Seconds);
        });
}
