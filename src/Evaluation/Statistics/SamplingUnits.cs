namespace Selector.Evaluation.Statistics;

/// <summary>
/// The clusters that the bootstrap and the tests take to be independent. The members of a family tend to fail together,
/// so an interval over instances would be far too narrow. A unit is a family, unless the families were guessed and are
/// few. It is then an instance, with its tests in all splits.
/// </summary>
internal sealed class SamplingUnits
{
    private const int FewestGuessedFamilies = 8;

    private readonly int[][] _members;

    public SamplingUnits(ScenarioResult result)
    {
        AreFamilies = result.Folds is { Source: FamilySource.Table, Families: > 1 }
            or { Families: >= FewestGuessedFamilies };
        _members =
        [
            .. Enumerable.Range(0, result.SingleBest.Scores.Count)
                .GroupBy(i => AreFamilies ? $"{result.Folds!.FamilyOf[i]}" : result.Scenario.Instances[i])
                .Select(members => members.ToArray()),
        ];
    }

    public bool AreFamilies { get; }

    /// <summary>The number of instances in each.</summary>
    public double[] Sizes => Array.ConvertAll(_members, members => (double)members.Length);

    /// <summary>The sum of each one's scores.</summary>
    public double[] TotalsOf(IReadOnlyList<double> scores) =>
        Array.ConvertAll(_members, members => members.Sum(instance => scores[instance]));
}
