using Selector.Scheduling;
using Selector.Scheduling.Hedging;
using Selector.Selection;
using Selector.Selection.Storage;

namespace Selector.Planning.Methods;

/// <summary>Selector's own method: complementary solvers with hedged time slices, over a forest's neighbours.</summary>
internal sealed class ForestStrategy(Experience experience, ForestNeighbours forest) : IStrategy
{
    /// <summary>The plan has short slices of its own, so presolving only has to spare easy instances the features.</summary>
    public const double MostLead = 0.01;

    // The weight that all training instances share, in case the neighbours mislead.
    private const double Doubt = 0.05;
    private const double Temper = 1;

    public AgendaFor Prepare(Window whole) => Plan;

    public Neighbourhood NeighboursOf(float[] features)
    {
        Neighbourhood near = forest.Of(features);
        var weights = new float[experience.Instances.Count];
        Array.Fill(weights, (float)(Doubt / weights.Length));
        float total = near.Weights.Sum(w => MathF.Pow(w, (float)Temper));
        for (int i = 0; i < near.Instances.Length; i++)
        {
            weights[near.Instances[i]] += (float)(1 - Doubt) * MathF.Pow(near.Weights[i], (float)Temper) / total;
        }

        return new Neighbourhood(experience.Everything.Instances, weights);
    }

    public void Write(DataWriter writer) => forest.Write(writer);

    private Agenda Plan(float[] features, Window window)
    {
        Evidence evidence = experience.EvidenceOf(NeighboursOf(features));
        return experience.IsTimed
            ? HedgedAgenda.Plan(experience.Runs, evidence, window)
            : Agenda.Ranked(new ComplementarySet(evidence, window).Greedy());
    }
}
