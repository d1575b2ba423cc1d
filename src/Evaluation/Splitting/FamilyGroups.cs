using Selector.Scenarios;
using Selector.Selection;

namespace Selector.Evaluation.Splitting;

/// <summary>Gives each instance its family. Twins share theirs, and recorded results have no part in it.</summary>
internal static class FamilyGroups
{
    // Folders such as "sat" and "unsat" are no families. Nor are words that nearly all names share, or nearly none.
    private const int Fewest = 3;
    private const double LargestShare = 0.8;

    /// <summary>Each instance's family, numbered from 0, and where the families come from.</summary>
    public static (int[] Numbers, FamilySource Source) Of(Scenario scenario, int[] twins)
    {
        if (scenario.Families is { } given)
        {
            return (GroupedBy(instance => given[instance]?.Name), FamilySource.Table);
        }

        int[] folders = GroupedBy(instance => InstanceName.FolderOf(scenario.Instances[instance]));
        if (AreFamilies(folders))
        {
            return (folders, FamilySource.Folders);
        }

        int[] words = GroupedBy(instance => InstanceName.FirstWordOf(scenario.Instances[instance]));
        if (AreFamilies(words))
        {
            return (words, FamilySource.Names);
        }

        string?[] clusters = ClustersOf(scenario);
        return (GroupedBy(instance => clusters[instance]), FamilySource.Features);

        int[] GroupedBy(Func<int, string?> key) =>
            new Partition(twins.Length).JoinBy(instance => $"{twins[instance]}").JoinBy(key).Numbers();
    }

    private static bool AreFamilies(int[] groups)
    {
        int[] sizes = [.. groups.CountBy(group => group).Select(group => group.Value)];
        return sizes.Length >= Fewest
            && sizes.Max() <= LargestShare * groups.Length
            && sizes.Count(size => size == 1) <= LargestShare * groups.Length;
    }

    /// <summary>A key for each instance's cluster; null where it has no features.</summary>
    private static string?[] ClustersOf(Scenario scenario)
    {
        Table<double> values = scenario.FeatureValues;
        var scaling = FeatureScaling.Fit(values);
        float[]?[] prepared = scaling.ApplyToRows(values);
        int[] rows = [.. Enumerable.Range(0, values.Rows).Where(row => prepared[row] is not null)];
        int[] clusters = FeatureClusters.Of(new(rows.Length, scaling.Width, (i, f) => prepared[rows[i]]![f]));
        var keys = new string?[values.Rows];
        foreach ((int row, int cluster) in rows.Zip(clusters))
        {
            keys[row] = $"{cluster}";
        }

        return keys;
    }
}
