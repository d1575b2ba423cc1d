using Selector.Scenarios;

namespace Selector.Evaluation;

/// <summary>Joins the results of a paper's splits, one after the other, as if they were folds.</summary>
internal static class SplitPool
{
    public static ScenarioResult Of(List<ScenarioResult> splits) => new(
        splits.Select(split => split.Scenario).Aggregate(ScenarioJoin.Append),
        splits.Sum(split => split.Dropped),
        Joined(splits.ConvertAll(split => split.SingleBest)),
        Joined(splits.ConvertAll(split => split.VirtualBest)),
        [.. splits[0].Results.Select(first => Joined(splits.ConvertAll(split => split.Counterpart(first))))])
    {
        Folds = splits[0].Folds! with
        {
            FamilyOf = [.. splits.SelectMany(split => split.Folds!.FamilyOf)],
            FamilyNames = [.. splits.SelectMany(split => split.Folds!.FamilyNames)],
            Twins = splits.Sum(split => split.Folds!.Twins),
            StraddlingTwins = splits.Sum(split => split.Folds!.StraddlingTwins),
        },
        Options = splits[0].Options,
        Undecided = splits.Sum(split => split.Undecided),
        Collections = [.. splits.SelectMany(split => split.Collections)],
        Splits = splits,
    };

    private static Baseline Joined(List<Baseline> splits) => new(
        [.. splits.SelectMany(split => split.Solvers)],
        [.. splits.SelectMany(split => split.Scores)],
        splits.Sum(split => split.Solved));

    private static MethodResult Joined(List<MethodResult> splits) => splits.Aggregate((earlier, next) => earlier with
    {
        Outcomes = [.. earlier.Outcomes, .. next.Outcomes],
        Stream = earlier.Stream?.Concat(next.Stream!.Select(place => earlier.Outcomes.Count + place)).ToArray(),
    });
}
