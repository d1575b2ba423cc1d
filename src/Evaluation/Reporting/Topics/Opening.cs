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
            ? $"closes {Display.Percent(closed)} of the gap to the virtual best"
            : "has no gap to close, since that solver is the best on every instance";
        string gain = study.Result.Speedup(best.Score) is double speedup
            ? $"a speedup of {Display.Ratio(speedup)} over the single best solver"
            : $"a {study.ScoreName} of {Display.Amount(best.Score)} against the single best solver's "
                + Display.Amount(study.Result.SingleBest.Score);
        string lead = RivalsOf(study.Best, study).Length == 0 ? "The best method is" : "The best result is that of";
        return study.Cost(best.Score) < study.Cost(study.Result.SingleBest.Score)
            ? $"{lead} {who}: it has {gain}, and {gap}."
            : $"No method beats the single best solver: the best, {who}, has {gain}, and {gap}.";
    }

    public static string Context(Study study)
    {
        MethodStanding best = study.Best;
        string[] rivals = RivalsOf(best, study);
        string p = Display.PEquation(best.PAgainstSingleBest);
        string[] sentences =
        [
            best.PAgainstSingleBest < MethodStanding.Level
                ? $"Its difference from the single best solver is significant ({p})."
                : $"Its difference from the single best solver may be chance ({p}).",
            rivals.Length > 0 ? $"With as many cores, {Display.List(rivals)} cannot be told from it." : "",
            study.Leaders[0] == best ? "" : WithFewestCores(study.Leaders[0]),
        ];
        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }

    public static Fact[] Facts(Study study)
    {
        Scenario scenario = study.Scenario;
        string dropped =
            study.Result.Dropped > 0 ? $" ({Display.Whole(study.Result.Dropped)} unsolvable left out)" : "";
        string direction = scenario.Objective == Objective.MaximiseQuality ? "maximised" : "minimised";
        return
        [
            new("Instances", Display.Whole(scenario.Instances.Count) + dropped),
            new("Solvers", Display.Whole(scenario.Solvers.Count)),
            new("Features", FeaturesUsed(study)),
            study.IsTimed
                ? new("Cutoff", $"{Display.Short(scenario.Cutoff)} {scenario.TimeUnit}")
                : new("Measure", $"{scenario.Measure}, {direction}"),
            new("Single best solver", SingleBestName(study)),
        ];
    }

    private static string[] RivalsOf(MethodStanding best, Study study) =>
    [
        .. study.Comparison.Standings
            .Where(other => other.Result.Cores == best.Result.Cores && other.IsAmongBest && !other.IsBest)
            .Select(other => other.Result.Method),
    ];

    /// <summary>Those of the steps that any method computed on any instance.</summary>
    private static string FeaturesUsed(Study study)
    {
        HashSet<string> steps = [.. study.Result.Results.SelectMany(r => r.Outcomes).SelectMany(o => o.Steps)];
        IReadOnlyCollection<string> allowed = study.Result.Options?.Training.Features ?? study.Scenario.Features;
        int used = study.Scenario.Steps.Where(step => steps.Contains(step.Name))
            .SelectMany(step => step.Provides).Intersect(allowed).Count();
        int all = study.Scenario.Features.Count;
        return used == all ? Display.Whole(used) : $"{Display.Whole(used)} used, of {Display.Whole(all)}";
    }

    private static string WithFewestCores(MethodStanding leader)
    {
        string[] figures =
        [
            .. leader.Estimates.Speedup.Value is double speedup
                ? [$"a speedup of {Display.Ratio(speedup)}"]
                : Array.Empty<string>(),
            leader.Estimates.GapClosed.Value is double gap
                ? $"{Display.Percent(gap)} of the gap closed"
                : "no gap to close",
        ];
        string cores = Words.Count(leader.Result.Cores, "core");
        return $"On {cores} the best is {leader.Result.Method}, with {Display.List(figures)}.";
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
            : $"{name}, in {Display.Whole(folds)} of {Words.Count(choices.Length, "fold")}";
    }
}
