using Selector.Scenarios;
using Selector.Selection;

namespace Selector.Evaluation.Splitting;

/// <summary>Each instance's family. Twins share theirs, and recorded results have no part in it.</summary>
/// <param name="Numbers">The families, numbered from 0.</param>
/// <param name="Names">Their names. An instance that is a family of its own gives it its name.</param>
/// <param name="Source">Where they come from.</param>
internal sealed record FamilyGroups(int[] Numbers, string[] Names, FamilySource Source)
{
    // Folders such as "sat" and "unsat" are no families. Nor are words that nearly all names share, or nearly none.
    private const int Fewest = 3;
    private const double LargestShare = 0.8;

    public static FamilyGroups Of(Scenario scenario, int[] twins)
    {
        if (scenario.Families is { } given)
        {
            return By(FamilySource.Table, instance => given[instance]?.Name);
        }

        FamilyGroups folders = By(FamilySource.Folders, i => InstanceName.FolderOf(scenario.Instances[i]));
        if (AreFamilies(folders.Numbers))
        {
            return folders with { Names = Array.ConvertAll(folders.Names, name => name is "" ? "." : name[..^1]) };
        }

        FamilyGroups words = By(FamilySource.Names, instance => InstanceName.FirstWordOf(scenario.Instances[instance]));
        if (AreFamilies(words.Numbers))
        {
            return words;
        }

        string?[] clusters = ClustersOf(scenario);
        return By(FamilySource.Features, instance => clusters[instance]);

        FamilyGroups By(FamilySource source, Func<int, string?> key) => new(
            new Partition(twins.Length).JoinBy(instance => $"{twins[instance]}").JoinBy(key).Numbers(),
            [.. scenario.Instances.Select((name, instance) => key(instance) ?? name)],
            source);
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
            keys[row] = $"cluster {cluster + 1}";
        }

        return keys;
    }
}
