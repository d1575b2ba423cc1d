using Selector.Scenarios;

namespace Selector.Selection.Censoring;

/// <summary>For each instance the nearest others by their features, the nearest first.</summary>
internal static class NeighbourGraph
{
    private const int Neighbours = 12;

    // Each instance is compared with at most this many others, so that the time is linear in the instances.
    private const int MostLandmarks = 3000;

    /// <summary>An instance without features has no neighbours, and is nobody's.</summary>
    public static int[][] Of(Table<double> values)
    {
        var scaling = FeatureScaling.Fit(values);
        float[]?[] prepared = scaling.ApplyToRows(values);
        int[] known = [.. Enumerable.Range(0, values.Rows).Where(row => prepared[row] is not null)];
        int[] landmarks = [.. LabelledFeatures.Spread(known.Length, MostLandmarks).Select(place => known[place])];
        var table = new Table<float>(landmarks.Length, scaling.Width, (row, f) => prepared[landmarks[row]]![f]);
        return [.. prepared.Select((features, instance) => features is null ? [] : Nearest(features, instance))];

        int[] Nearest(float[] features, int instance)
        {
            float[] distances = Distance.ToRows(table, features);
            return
            [
                .. Enumerable.Range(0, landmarks.Length).Where(place => landmarks[place] != instance)
                    .OrderBy(place => distances[place]).Take(Neighbours).Select(place => landmarks[place]),
            ];
        }
    }
}
