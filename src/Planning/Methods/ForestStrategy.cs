using Selector.Scheduling;
using Selector.Scheduling.Hedging;
using Selector.Selection;
using Selector.Selection.Storage;
using Selector.Selection.Trees;

namespace Selector.Planning.Methods;

/// <summary>
/// Selector's own method. A forest tells which training instances a new one is like, and <see cref="HedgedAgenda"/>
/// plans for them. Unlike other selectors it first asks how far that can be trusted: features tell who wins within a
/// known family, and next to nothing on a new one. So with the novelty ν, training instance i gets the weight
/// <code>
/// wᵢ = (1 − δ) · (0.85 · forestᵢ + 0.15 · nearnessᵢ) + δ · priorᵢ,    δ = 0.02 + 0.78 · ν,
/// </code>
/// and each solver gets at least 3 · (ν − 0.2), up to all, of its <see cref="UsualShares"/>.
/// docs/methods.md derives it, and says what each part adds.
/// </summary>
internal sealed class ForestStrategy(TrainingData data, ForestNeighbours forest, Settings settings) : IStrategy
{
    private const int Trees = 200;
    private const float LeastDoubt = 0.02f;
    private const float MostDoubt = 0.8f;
    private const float NearnessPart = 0.15f;

    // Each tree shares its weight among the instance's smallest branches with at least these many rows, since families
    // differ in how closely their members resemble one another. With novelty, weight moves to the larger branches.
    private static readonly int[] BranchSizes = [1, 3, 10, 30, 100];
    private static readonly float[] FamiliarParts = [0.39f, 0.39f, 0.16f, 0.06f, 0];
    private static readonly float[] NovelParts = [0.14f, 0.14f, 0.29f, 0.29f, 0.14f];

    private readonly LastAnswer<(Belief, WeightedSample)> _weighed = new();

    // "specialists" has no effect. Models and scripts of release 1.1 may name it.
    public static Setting[] Settings =>
    [
        Setting.Count("trees", 10_000),
        .. Array.ConvertAll(
            ["novelty", "balance", "branches", "nearness", "copies", "floor", "hedge", "prune", "specialists"],
            Setting.Switch),
    ];

    public bool HeedsNovelty => true;

    public ForestNeighbours Forest => forest;

    public static ForestStrategy Fit(TrainingData data, Settings settings, int seed, CancellationToken cancellation) =>
        new(data, ForestNeighbours.Fit(data.Labelled, settings.Count("trees") ?? Trees, seed, cancellation), settings);

    public static ForestStrategy Read(DataReader reader, TrainingData data, Settings settings) =>
        new(data, ForestNeighbours.Read(reader, data.Labelled), settings);

    public AgendaFor Prepare(Window whole)
    {
        var usual = new UsualShares(data, whole);
        return (features, window) => Plan(features, window, usual);
    }

    public Belief BeliefAbout(float[] features)
    {
        float[] distances = data.DistancesToSolvable(features);
        float novelty = settings.IsOn("novelty") ? data.Landscape.NoveltyAt(Distance.Least(distances)) : 0;
        var belief = new Belief(
            Weights(features, distances, novelty, float.Lerp(LeastDoubt, MostDoubt, novelty)),
            new HedgeOptions(novelty) { HasCopies = settings.IsOn("copies"), MovesTime = settings.IsOn("hedge") });
        return settings.IsOn("floor") ? belief : belief with { Floor = 0 };
    }

    /// <summary>The weights from the forest and nearness alone. The prior is the same for all instances.</summary>
    public Neighbourhood NeighboursOf(float[] features)
    {
        float[] distances = data.DistancesToSolvable(features);
        return new Neighbourhood(data.Everything.Instances, Weights(features, distances, novelty: 0, doubt: 0));
    }

    public void Write(DataWriter writer) => forest.Write(writer);

    private (Belief, WeightedSample) Weigh(float[] features)
    {
        Belief belief = BeliefAbout(features);
        return (belief, (data.Everything with { Weights = belief.Weights }).Condensed(Belief.MostWeighed));
    }

    private Agenda Plan(float[] features, Window window, UsualShares usual)
    {
        (Belief belief, WeightedSample sample) = _weighed.For(features, Weigh);
        return data.IsTimed
            ? HedgedAgenda.Plan(
                data.RunsFor(
                    window.End), sample, window, belief.Hedging with { Floors = usual.Times(belief.Floor) })
            : Agenda.Ranked(new ComplementarySet(sample, window).Greedy());
    }

    private float[] Weights(float[] features, float[] distances, float novelty, float doubt)
    {
        ReadOnlySpan<float> prior = settings.IsOn("balance") ? data.Landscape.Prior : data.Everything.Weights;
        float[] nearness = settings.IsOn("nearness") ? data.Landscape.Nearness(distances) : [];
        float near = nearness.Length > 0 ? (1 - doubt) * NearnessPart : 0;
        var weights = new float[prior.Length];
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = (doubt * prior[i]) + (i < nearness.Length ? near * nearness[i] : 0);
        }

        forest.Share(1 - doubt - near, features, Branches(novelty), weights);
        return weights;
    }

    private Branch[] Branches(float novelty)
    {
        Branch[] branches =
        [
            .. BranchSizes.Select((size, i) => new Branch(size, float.Lerp(FamiliarParts[i], NovelParts[i], novelty))),
        ];
        return settings.IsOn("branches") ? branches : [new(BranchSizes[0], 0.5f), new(BranchSizes[1], 0.5f)];
    }
}
