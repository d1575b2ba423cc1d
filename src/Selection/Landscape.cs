using System.Numerics.Tensors;
using Selector.Scenarios;
using Selector.Selection.Storage;

namespace Selector.Selection;

/// <summary>
/// How the training instances lie in feature space: how far apart they typically are, and which of them crowd together.
/// It tells how novel an instance is, and what the training instances say of one that is like none of them.
/// </summary>
internal sealed class Landscape(float typicalDistance, float[] prior)
{
    // In typical distances: novelty rises linearly from 0 to 1 as the nearest neighbour's distance goes from Familiar
    // to Novel.
    private const float Familiar = 0.15f;
    private const float Novel = 0.45f;

    // In typical distances: about how far apart the members of one family lie.
    private const float FamilyRadius = 0.3f;

    // Each instance is compared with at most this many others, so that the time is linear in the instances.
    private const int MostLandmarks = 1000;

    /// <summary>The mean distance between two training instances.</summary>
    public float TypicalDistance => typicalDistance;

    /// <summary>
    /// A weight for each instance, adding up to 1, by which every family counts alike: a new family is no likelier to
    /// behave like one that happens to have many members. The weight of i is 1 / Σⱼ 1 / (1 + (dᵢⱼ / radius)⁴).
    /// </summary>
    public ReadOnlySpan<float> Prior => prior;

    /// <param name="features">The prepared features of the first instances.</param>
    /// <param name="instances">All instances. Those without features get the mean weight.</param>
    public static Landscape Of(Table<float> features, int instances)
    {
        Table<float> landmarks = features.TakeRows(LabelledFeatures.Spread(features.Rows, MostLandmarks));
        float[] some = [.. LabelledFeatures.Spread(features.Rows, 64).SelectMany(DistancesFrom)];
        float typical = some.Length > 0 && some.Average() is > 0 and float mean ? mean : 1;
        float[] weights = [.. Enumerable.Range(0, features.Rows).Select(row => 1 / FamilySizeOf(row))];
        float usual = weights.DefaultIfEmpty(1).Average();
        float[] all = [.. weights, .. Enumerable.Repeat(usual, instances - features.Rows)];
        float total = all.Sum();
        return new Landscape(typical, Array.ConvertAll(all, weight => weight / total));

        float[] DistancesFrom(int row) => Distance.ToRows(landmarks, features.Row(row));

        float FamilySizeOf(int row)
        {
            float near = 0;
            foreach (float distance in DistancesFrom(row))
            {
                float square = distance * distance / (FamilyRadius * typical * FamilyRadius * typical);
                near += 1 / (1 + (square * square));
            }

            return Math.Max(1, near * features.Rows / landmarks.Rows);
        }
    }

    public static Landscape Read(DataReader reader, int instances)
    {
        (float typical, float[] prior) = (reader.Value<float>(), reader.Array<float>());
        DataReader.Require(
            typical > 0 && float.IsFinite(typical) && prior.Length == instances
                && prior.All(weight => weight is > 0 and <= 1),
            "the landscape is malformed");
        return new Landscape(typical, prior);
    }

    /// <summary>Weights in proportion to the square roots of the prior's, adding up to 1.</summary>
    public float[] RootsOfPrior()
    {
        float total = prior.Sum(MathF.Sqrt);
        return Array.ConvertAll(prior, weight => MathF.Sqrt(weight) / total);
    }

    /// <summary>From 0 to 1, by the distance to the nearest training instance.</summary>
    public float NoveltyAt(float leastDistance) =>
        Math.Clamp(((leastDistance / TypicalDistance) - Familiar) / (Novel - Familiar), 0, 1);

    /// <summary>
    /// A weight for each distance, adding up to 1, that falls by 1/e with every 3% of the typical distance beyond the
    /// least.
    /// </summary>
    public float[] Nearness(float[] distances)
    {
        const float Bandwidth = 0.03f;
        (float least, float total) = (Distance.Least(distances), 0);
        var weights = new float[distances.Length];
        for (int i = 0; i < weights.Length; i++)
        {
            total += weights[i] = MathF.Exp((least - distances[i]) / (Bandwidth * TypicalDistance));
        }

        TensorPrimitives.Divide(weights, total, weights);
        return weights;
    }

    public void Write(DataWriter writer)
    {
        writer.Value(TypicalDistance);
        writer.Array<float>(prior);
    }
}
