using Selector.Scheduling;
using Selector.Selection;
using Selector.Selection.Storage;

namespace Selector.Planning.Methods;

/// <summary>The nearest training instances, over which a schedule is built for each new one.</summary>
internal sealed record NearestEvidence(Experience Experience, int Count)
{
    // A schedule has more to decide than a ranking, and needs more instances than the count that is best for ranking.
    private const double Multiple = 3;
    private const double Fewest = 25;

    public static NearestEvidence Fit(Experience experience, int seed) =>
        new(experience, (int)Math.Max(Fewest, Multiple * NeighbourCount.Choose(experience.Training, seed)));

    public static NearestEvidence Read(DataReader reader, Experience experience) => new(experience, NeighbourCount.Read(reader));

    public Neighbourhood NeighboursOf(float[] features) => Neighbourhood.Evenly(Experience.Training.Nearest(features, Count));

    /// <summary>
    /// Builds agendas over each instance's neighbours. Solution quality has no time slices, so there the best set of
    /// solvers on the neighbours takes the builder's place.
    /// </summary>
    public AgendaFor Planning(Func<Evidence, Window, Agenda> build) => (features, window) =>
    {
        Evidence evidence = Experience.EvidenceOf(NeighboursOf(features));
        return Experience.IsTimed ? build(evidence, window) : Agenda.Ranked(new ComplementarySet(evidence, window).Greedy());
    };

    public void Write(DataWriter writer) => writer.Value(Count);
}
