using Selector.Scheduling;
using Selector.Scheduling.Hedging;
using Selector.Selection;
using Selector.Selection.Storage;

namespace Selector.Planning.Methods;

/// <summary>Selector's own method: complementary solvers with hedged time slices, over a forest's neighbours.</summary>
internal sealed class ForestStrategy(Experience experience, ForestNeighbours forest) : IStrategy
{
    // The weight that all training instances share, in case the neighbours mislead.
    private const float Doubt = 0.05f;

    // Planning takes time in proportion to the instances that it weighs.
    private const int MostWeighed = 256;

    public AgendaFor Prepare(Window whole) => Plan;

    public Neighbourhood NeighboursOf(float[] features)
    {
        var weights = new float[experience.Instances.Count];
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = Doubt / weights.Length;
        }

        forest.Share(1 - Doubt, features, weights);
        return new Neighbourhood(experience.Everything.Instances, weights);
    }

    public void Write(DataWriter writer) => forest.Write(writer);

    private Agenda Plan(float[] features, Window window)
    {
        Evidence evidence = experience.EvidenceOf(NeighboursOf(features)).Condensed(MostWeighed);
        return experience.IsTimed
            ? HedgedAgenda.Plan(experience.RunsFor(window.End), evidence, window)
            : Agenda.Ranked(new ComplementarySet(evidence, window).Greedy());
    }
}
