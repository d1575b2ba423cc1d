using System.Runtime.InteropServices;
using Selector.Scenarios;
using Selector.Selection;

namespace Selector.Evaluation.Splitting;

/// <summary>
/// Finds the instances that are in a scenario more than once, as happens where several competitions used one file.
/// Twins have the same file name and sizes, or the same feature values.
/// </summary>
internal static class Twins
{
    private static readonly string[] Counted = ["vars", "variables", "clauses", "constr", "vertices", "edges"];

    public static Partition Of(Scenario scenario)
    {
        Table<double> values = scenario.FeatureValues;
        int[] all = [.. Enumerable.Range(0, values.Columns)];
        int[] sizes = SizesAmong([.. all.Where(feature => IsCount(values, feature))], scenario.Features);
        return new Partition(scenario.Instances.Count)
            .JoinBy(instance => KeyOf(instance, all))
            .JoinBy(i => KeyOf(i, sizes) is { } key ? $"{key} {InstanceName.FileOf(scenario.Instances[i])}" : null);

        // The key holds each value's 64 bits as four chars, a fifth of the length of its decimal digits.
        string? KeyOf(int instance, int[] features) => features.Any(feature => !double.IsNaN(values[instance, feature]))
            ? new string(MemoryMarshal.Cast<long, char>([.. features.Select(own => BitsOf(values[instance, own]))]))
            : null;
    }

    // Adding 0 turns −0 into 0.
    private static long BitsOf(double value) => double.IsNaN(value) ? -1 : BitConverter.DoubleToInt64Bits(value + 0.0);

    // No format marks which features are sizes. They are taken to be the counts with such names, or else the first two
    // counts, as extractors list sizes first.
    private static int[] SizesAmong(int[] counts, IReadOnlyList<string> names)
    {
        int[] named = Array.FindAll(
            counts, feature => Counted.Any(word => names[feature].Contains(word, StringComparison.OrdinalIgnoreCase)));
        return named.Length > 0 ? named : [.. counts.Take(2)];
    }

    private static bool IsCount(Table<double> values, int feature)
    {
        const int SmallestLargest = 10;
        double[] known =
            [.. Enumerable.Range(0, values.Rows).Select(row => values[row, feature]).Where(double.IsFinite)];
        return Array.TrueForAll(known, double.IsInteger) && Array.Exists(known, value => value >= SmallestLargest);
    }
}
