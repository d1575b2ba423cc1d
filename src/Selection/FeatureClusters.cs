using Selector.Scenarios;

namespace Selector.Selection;

/// <summary>
/// Groups instances by their features alone, to stand in for families that nobody has named. It is Gonzalez's
/// farthest-first traversal (1985): the next centre is the instance farthest from all centres so far. Unlike k-means it
/// spends no centres on dividing a large, tight family.
/// </summary>
internal static class FeatureClusters
{
    /// <summary>Each row's cluster, among at most 1.5 · √rows. Equal rows share theirs.</summary>
    public static int[] Of(Table<float> features)
    {
        var clusters = new int[features.Rows];
        float[] distances = [.. Enumerable.Repeat(float.MaxValue, features.Rows)];
        int count = (int)Math.Ceiling(1.5 * Math.Sqrt(features.Rows));
        for (int cluster = 0, centre = 0; cluster < count && distances[centre] > 0; cluster++)
        {
            float[] toCentre = Distance.ToRows(features, features.Row(centre));
            for (int row = 0; row < clusters.Length; row++)
            {
                if (toCentre[row] < distances[row])
                {
                    (clusters[row], distances[row]) = (cluster, toCentre[row]);
                }
            }

            centre = Array.IndexOf(distances, distances.Max());
        }

        return clusters;
    }
}
