using Selector.Scheduling;
using Selector.Selection;
using Selector.Selection.Storage;

namespace Selector.Planning.Methods;

/// <summary>The nearest training instances, over which a schedule is built for each new one.</summary>
internal sealed record NearestEvidence(Experience Experience, int Count)
{
    private const int MostProbes = 400;
    private const int ProbeCores = 2;

    private static readonly int[] Candidates = [12, 25, 50, 100, 200];

    /// <summary>
    /// Chooses the count with which greedy schedules do best on training instances that are left out in turn. A
    /// schedule has more to decide than a ranking, so the count that is best for ranking would be too small.
    /// </summary>
    public static NearestEvidence Fit(Experience experience, int seed)
    {
        TrainingSet training = experience.Training;
        if (!experience.IsTimed)
        {
            return new NearestEvidence(experience, NeighbourCount.Choose(training, seed));
        }

        Window window = experience.WindowOf(new Budget(ProbeCores, experience.Everything.Cutoff));
        (int Instance, int[] Nearest)[] probes =
        [
            .. TrainingSet.Spread(training.Count, MostProbes)
                .Select(probe =>
                    (probe, training.Nearest(training.Features.Row(probe), Candidates[^1], except: probe))),
        ];
        return new NearestEvidence(experience, Candidates.MinBy(count => probes.Sum(probe =>
        {
            Evidence evidence = experience.EvidenceOf(Neighbourhood.Evenly([.. probe.Nearest.Take(count)]));
            double? time = Layout.Arrange(GreedyCover.Plan(evidence, window), window)
                .TimeOfSuccess(solver => experience.TimeOf(probe.Instance, solver));
            return time ?? Performance.Penalty * window.End;
        })));
    }

    public static NearestEvidence Read(DataReader reader, Experience experience) =>
        new(experience, NeighbourCount.Read(reader));

    public Neighbourhood NeighboursOf(float[] features) =>
        Neighbourhood.Evenly(Experience.Training.Nearest(features, Count));

    /// <summary>
    /// Builds agendas over each instance's neighbours. Solution quality has no time slices, so there the best set of
    /// solvers on the neighbours takes the builder's place.
    /// </summary>
    public AgendaFor Planning(Func<Evidence, Window, Agenda> build) =>
        (features, window) =>
        {
            Evidence evidence = Experience.EvidenceOf(NeighboursOf(features));
            return Experience.IsTimed
                ? build(evidence, window)
                : Agenda.Ranked(new ComplementarySet(evidence, window).Greedy());
        };

    public void Write(DataWriter writer) => writer.Value(Count);
}
