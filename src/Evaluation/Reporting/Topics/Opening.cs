using Selector.Evaluation.Statistics;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>The first lines of a scenario's chapter.</summary>
internal static class Opening
{
    public static string Answer(Study study)
    {
        MethodResult best = study.Best.Result;
        string who = $"{best.Method} on {Words.Count(best.Cores, "core")}";
        string gap = study.Result.GapClosed(best.Score) is double closed
            ? $"closes {Say.Percent(closed)} of the gap to the virtual best"
            : "has no gap to close, since that solver is the best on every instance";
        string gain = study.Result.Speedup(best.Score) is double speedup
            ? $"a speedup of {Say.Ratio(speedup)} over the single best solver"
            : $"a {study.ScoreName} of {Say.Amount(best.Score)} against the single best solver's "
                + Say.Amount(study.Result.SingleBest.Score);
        return study.Cost(best.Score) < study.Cost(study.Result.SingleBest.Score)
            ? $"The best method is {who}: it has {gain}, and {gap}."
            : $"No method beats the single best solver: the best, {who}, has {gain}, and {gap}.";
    }

    public static string Context(Study study)
    {
        Standing best = study.Best;
        string[] rivals =
        [
            .. study.Comparison.Standings
                .Where(other => other.Result.Cores == best.Result.Cores && other.IsAmongBest && !other.IsBest)
                .Select(other => other.Result.Method),
        ];
        string p = Say.PEquation(best.PAgainstSingleBest);
        string[] sentences =
        [
            best.PAgainstSingleBest < Standing.Level
                ? $"Its difference from the single best solver is significant ({p})."
                : $"Its difference from the single best solver may be chance ({p}).",
            rivals.Length > 0 ? $"With as many cores, {Say.List(rivals)} cannot be told from it." : "",
            study.Leaders[0] == best ? "" : WithFewestCores(study.Leaders[0]),
        ];
        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }

    public static Fact[] Facts(Study study)
    {
        Scenario scenario = study.Scenario;
        string dropped = study.Result.Dropped > 0 ? $" ({Say.Whole(study.Result.Dropped)} unsolvable left out)" : "";
        string direction = scenario.Objective == Objective.MaximiseQuality ? "maximised" : "minimised";
        return
        [
            new("Instances", Say.Whole(scenario.Instances.Count) + dropped),
            new("Solvers", Say.Whole(scenario.Solvers.Count)),
            new("Features", Say.Whole(scenario.Features.Count)),
            study.IsTimed
                ? new("Cutoff", $"{Say.Short(scenario.Cutoff)} {scenario.TimeUnit}")
                : new("Measure", $"{scenario.Measure}, {direction}"),
            new("Single best solver", SingleBestName(study)),
        ];
    }

    private static string WithFewestCores(Standing leader)
    {
        string[] figures =
        [
            .. leader.Estimates.Speedup.Value is double speedup
                ? [$"a speedup of {Say.Ratio(speedup)}"]
                : Array.Empty<string>(),
            leader.Estimates.GapClosed.Value is double gap
                ? $"{Say.Percent(gap)} of the gap closed"
                : "no gap to close",
        ];
        string cores = Words.Count(leader.Result.Cores, "core");
        return $"On {cores} the best is {leader.Result.Method}, with {Say.List(figures)}.";
    }

    /// <summary>It is chosen on each fold's training part, so it need not be the same solver throughout.</summary>
    private static string SingleBestName(Study study)
    {
        (int Fold, int Solver)[] choices =
            [.. study.Best.Result.Outcomes.Zip(study.Result.SingleBest.Solvers, (o, s) => (o.Fold, s)).Distinct()];
        (int solver, int folds) = choices.CountBy(choice => choice.Solver).MaxBy(count => count.Value);
        string name = study.Scenario.Solvers[solver].Name;
        return folds == choices.Length
            ? name
            : $"{name}, in {Say.Whole(folds)} of {Words.Count(choices.Length, "fold")}";
    }
}
