using System.Text.Json;
using Selector.Foundation;
using Selector.Scheduling;

namespace Selector.Planning;

/// <summary>The parts of a plan as JSON, alike wherever they appear.</summary>
public static class PlanJson
{
    /// <summary>Writes a line of JSON for each plan.</summary>
    public static void WriteLines(IEnumerable<InstancePlan> plans, Model model, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(plans);
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(stream);
        JsonOutput.WriteLines(plans, stream, (json, plan) =>
        {
            json.WriteString("instance", plan.Instance);
            json.WriteString("method", model.Method.Name);
            json.WriteNumber("cores", plan.Budget.Cores);
            json.WriteNumber("timeout", plan.Budget.Timeout);
            json.WriteFigure("chance", plan.Chance);
            json.WriteFigure("novelty", plan.Novelty);
            json.WriteBoolean("novel", plan.IsNovel);
            json.WriteIfKnown("optimal", plan.IsOptimal);
            WriteFeatures(json, plan.Features, model.Steps);
            plan.Schedule.WriteSlices(json);
            json.WriteString("choice", plan.Choice);
            json.WriteList("shares", plan.Shares, share =>
            {
                json.WriteString("solver", share.Solver);
                json.WriteNumber("seconds", share.Seconds);
                json.WriteNumber("share", share.Share);
                json.WriteNumber("usual_share", share.UsualShare);
                json.WriteNumber("wins", share.Wins);
                json.WriteFigure("solves", share.Solves);
                json.WriteFigure("solves_alone", share.SolvesAlone);
            });
            json.WriteList("deciding_features", plan.DecidingFeatures, feature =>
            {
                json.WriteString("feature", feature.Feature);
                json.WriteFigure("value", feature.Value);
                json.WriteNumber("quantile", feature.Quantile);
                json.WriteNumber("weight", feature.Weight);
            });
            json.WriteList("nearest", plan.Nearest, neighbour =>
            {
                json.WriteString("instance", neighbour.Instance);
                json.WriteString("solver", neighbour.Solver);
                json.WriteNumber("value", neighbour.Value);
            });
        });
    }

    /// <summary>Writes the property <c>features</c>, which is null where none are computed.</summary>
    internal static void WriteFeatures(Utf8JsonWriter json, FeatureSlot? slot, IEnumerable<string> steps)
    {
        if (slot is null)
        {
            json.WriteNull("features");
            return;
        }

        json.WriteStartObject("features");
        json.WriteNumber("core", slot.Core);
        json.WriteNumber("start", slot.Start);
        json.WriteNumber("seconds", slot.Seconds);
        json.WriteArray("steps", steps, json.WriteStringValue);
        json.WriteEndObject();
    }
}
