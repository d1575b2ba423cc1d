using Selector.Selection;

namespace Selector.Planning.Learning;

/// <summary>
/// The solves that a model has made since its training, and how much each bears on a new instance. Solve j weighs
/// <code>
/// vⱼ = kⱼ · exp(−Kⱼ / 20),    kⱼ = 1 / (1 + (dⱼ / r)⁴),
/// </code>
/// where dⱼ is its distance, and Kⱼ is the sum of k over the later solves. So only solves of the same family make one
/// fade, and a family that drifts is followed while another is not forgotten. With V = Σ vⱼ they get the share
/// 0.9 / (1 + (κ / V)^1.5) of all weight, and the training instances the rest. docs/methods.md has the reasons.
/// </summary>
/// <param name="model">The model.</param>
internal sealed class Experience(Model model)
{
    public const int MostKept = 1000;

    private const int MostWeighed = 32;
    private const double LeastWeight = 0.02;
    private const double Memory = 20;

    // r = min(MostRadius · d, LeastRadius · d + Reach · distance to the nearest training instance), where d is the
    // typical distance.
    private const double LeastRadius = 0.05;
    private const double MostRadius = 0.3;
    private const double Reach = 1.5;

    // A solve without features has k = LikenessUnseen · exp(−age / AgeUnseen), since a user's instances tend to come in
    // batches of one family.
    private const double LikenessUnseen = 0.1;
    private const double AgeUnseen = 10;
    private const double LikenessInNamedFamily = 0.5;

    // κ for an instance that is like the training ones, and for one that is like none of them.
    private const double SolvesToTrustIfFamiliar = 20;
    private const double SolvesToTrustIfNovel = 2;
    private const double MostShare = 0.9;

    // Where training has the instance's own family, its complete runs tell more than censored solves. So κ grows by up
    // to SolvesToTrustIfKin as the novelty falls from NoveltyOfKin to 0.
    private const double SolvesToTrustIfKin = 60;
    private const double NoveltyOfKin = 0.1;

    private readonly List<PastSolve> _solves = [];

    /// <summary>The family that the user has named for the new instance, if any.</summary>
    public string? Family { get; init; }

    /// <summary>Adds the latest solve.</summary>
    public void Add(PastSolve solve)
    {
        _solves.Add(solve);
        _solves.RemoveRange(0, Math.Max(0, _solves.Count - MostKept));
    }

    /// <summary>What the solves say of an instance; null if none bears on it.</summary>
    /// <param name="features">Its prepared features; without them, all solves are like it.</param>
    public Evidence? About(float[]? features)
    {
        (double radius, float novelty) = features is null || _solves.Count == 0 ? (0, 1) : SurroundingsOf(features);
        List<(PastSolve Solve, double Weight)> weighed = [];
        double later = 0;
        for (int age = 0; age < _solves.Count && Math.Exp(-later / Memory) > LeastWeight; age++)
        {
            PastSolve solve = _solves[^(age + 1)];
            double likeness = Likeness(solve, age, features, radius);
            weighed.Add((solve, likeness * Math.Exp(-later / Memory)));
            later += likeness;
        }

        weighed = [.. weighed.Where(s => s.Weight > LeastWeight).OrderByDescending(s => s.Weight).Take(MostWeighed)];
        double needed = double.Lerp(SolvesToTrustIfFamiliar, SolvesToTrustIfNovel, novelty)
            + (SolvesToTrustIfKin * Math.Max(0, 1 - (novelty / NoveltyOfKin)));
        double share = MostShare / (1 + Math.Pow(needed / weighed.Sum(own => own.Weight), 1.5));
        return weighed.Count == 0 ? null : new Evidence(model, features, weighed, share);
    }

    private (double Radius, float Novelty) SurroundingsOf(float[] features)
    {
        Landscape landscape = model.TrainingData.Landscape;
        float nearest = Distance.Least(Distance.ToRows(model.TrainingData.Features, features));
        double typical = landscape.TypicalDistance;
        double radius = Math.Min(MostRadius * typical, (LeastRadius * typical) + (Reach * nearest));
        return (radius, landscape.NoveltyAt(nearest));
    }

    private double Likeness(PastSolve solve, int age, float[]? features, double radius)
    {
        bool? isKin = Family is null || solve.Family is null ? null : Family == solve.Family;
        double likeness = isKin == false ? 0
            : features is null ? 1
            : solve.Features is null ? LikenessUnseen * Math.Exp(-age / AgeUnseen)
            : 1 / (1 + Math.Pow(Distance.Between(features, solve.Features) / radius, 4));
        return isKin == true ? Math.Max(likeness, LikenessInNamedFamily) : likeness;
    }
}
