using Selector.Scheduling;
using Selector.Selection;
using Selector.Selection.Storage;

namespace Selector.Planning.Methods;

/// <summary>
/// RSR-WG (Yun and Epstein, 2012): a greedy schedule over the nearest training instances, dealt to the cores.
/// </summary>
internal sealed class GreedyStrategy(NearestInstances nearest) : IStrategy
{
    public AgendaFor Prepare(Window whole) => nearest.Planning(GreedyCover.Plan);

    public Neighbourhood NeighboursOf(float[] features) => nearest.NeighboursOf(features);

    public void Write(DataWriter writer) => nearest.Write(writer);
}
