using Selector.Problems.Sat;
using static Selector.Problems.QuickFeatures;

namespace Selector.Problems.MaxSat;

/// <summary>Weighted partial MaxSAT, as the MaxSAT Evaluations pose it.</summary>
internal sealed class MaxSatProblem : ReadableKind
{
    public override string Name => "maxsat";

    public override IReadOnlyList<string> FileExtensions => [".wcnf"];

    /// <summary>
    /// After Ansótegui, Gabàs, Malitsky and Sellmann (2016): SAT's features, and those of the weights.
    /// </summary>
    public override IFeatureSource Features => field ??= new QuickFeatures(
        "maxsat-quick/1",
        new(
            "Weights",
            ["soft_share", "weight_mean", "weight_variation", "weight_range", "distinct_weight_share"],
            instance => WeightFeatures((MaxSatInstance)instance)),
        Step("Shapes", ClauseShapes.Names, ClauseShapes.Of),
        Step("Links", ClauseLinks.Names, ClauseLinks.Of));

    public override IReadOnlyList<SolverProfile> Solvers => MaxSatSolvers.All;

    public override double SecondsToStop => 0.15;

    public override bool Recognises(ReadOnlySpan<byte> start) =>
        TextLines.FirstWordPastComments(start, out var line) switch
        {
            [(byte)'p'] => TextLines.NextWord(ref line).SequenceEqual("wcnf"u8),
            [(byte)'h'] => true,

            // Headerless WCNF looks like CNF, except for an "h" line or the MaxSAT Evaluations' "nsofts" comment.
            [>= (byte)'0' and <= (byte)'9', ..] =>
                start.IndexOf("\nh "u8) >= 0 || start.IndexOf("\"nsofts\""u8) >= 0,
            _ => false,
        };

    public override Instance Read(InstanceSource source, CancellationToken cancellation) =>
        new WcnfParser(source).Parse(cancellation);

    private static QuickStep Step(string name, string[] features, Func<Cnf.Formula, double[]> measure) => new(
        name,
        [.. features.Select(feature => "hard_" + feature), .. features.Select(feature => "soft_" + feature)],
        instance => [.. measure(((MaxSatInstance)instance).Hard), .. measure(((MaxSatInstance)instance).Soft)]);

    private static double[] WeightFeatures(MaxSatInstance instance)
    {
        const int MostCompared = 10_000;
        var weights = new Moments();
        HashSet<ulong> distinct = [];
        foreach (ulong weight in instance.Weights)
        {
            weights.Add(weight);
            if (weights.Count <= MostCompared)
            {
                distinct.Add(weight);
            }
        }

        return
        [
            Share(weights.Count, weights.Count + instance.Hard.ClauseCount), weights.Mean, weights.Variation,
            Share(weights.Max, Math.Max(1, weights.Min)), Share(distinct.Count, Math.Min(weights.Count, MostCompared)),
        ];
    }
}
