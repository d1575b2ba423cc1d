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
        gain += study.Overall?.StandingOf(best).Estimates.Speedup.Value is double overall
            ? $" ({Display.Ratio(overall)} over {study.OverallBestName}, the best solver on all instances)"
            : "";
        string lead = RivalsOf(study.Best, study).Length == 0 ? "The best method is" : "The best result is that of";
        bool Beats(Baseline baseline) => study.Cost(best.Score) < study.Cost(baseline.Score);
        string? unbeaten = !Beats(study.Result.SingleBest) ? "the single best solver"
            : study.Overall is not null && !Beats(study.Result.OverallBest) ? $"{study.OverallBestName} alone"
            : null;
        return unbeaten is null
            ? $"{lead} {who}: it has {gain}, and {gap}."
            : $"No method beats {unbeaten}: the best, {who}, has {gain}, and {gap}.";
    }

    public static string Context(Study study)
    {
        MethodStanding best = study.Best;
        string[] rivals = RivalsOf(best, study);
        static string Difference(string solver, double p) => $"Its difference from {solver} "
            + $"{(p < MethodStanding.Level ? "is significant" : "may be chance")} ({Display.PEquation(p)}).";
        string[] sentences =
        [
            Difference("the single best solver", best.PAgainstSingleBest),
            OverallOf(study, best) is { } own ? Difference(study.OverallBestName, own.PAgainstSingleBest) : "",
            study.Result.Folds?.TooFewFamilies is { } doubt ? $"Beware: {doubt.Cause}" : "",
            rivals.Length > 0 ? $"With as many cores, {Display.List(rivals)} cannot be told from it." : "",
            study.Leaders[0] == best ? "" : WithFewestCores(study, study.Leaders[0]),
            .. study.Diagnoses.Where(own => own.IsBehind).Take(1).Select(own => DiagnosisTopic.Standing(study, own)),
        ];
        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }

    public static Fact[] Facts(Study study)
    {
        Scenario scenario = study.Scenario;
        string dropped =
            study.Result.Dropped > 0 ? $" ({Display.Whole(study.Result.Dropped)} unsolvable left out)" : "";
        string counted = study.Result.Splits.Count > 1 ? "Tests" : "Instances";
        string direction = scenario.Objective == Objective.MaximiseQuality ? "maximised" : "minimised";
        return
        [
            new(counted, Display.Whole(scenario.Instances.Count) + dropped),
            new("Solvers", Display.Whole(scenario.Solvers.Count)),
            new("Features", FeaturesUsed(study)),
            study.IsTimed
                ? new("Measure", study.Result.MeasureInWords)
                : new("Measure", $"{scenario.Measure}, {direction}"),
            new("Tested on", Protocol.Of(study.Result).Folds),
            new("Single best solver", SingleBestName(study)),
        ];
    }

    /// <summary>Against the overall best solver, where that scores differently from the single best.</summary>
    private static MethodStanding? OverallOf(Study study, MethodStanding standing) =>
        study.Result.OverallBest.Score == study.Result.SingleBest.Score
            ? null
            : study.Overall?.StandingOf(standing.Result);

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

    private static string WithFewestCores(Study study, MethodStanding leader)
    {
        string overall = OverallOf(study, leader)?.Estimates.Speedup.Value is double ratio
            ? $" ({Display.Ratio(ratio)} over {study.OverallBestName})"
            : "";
        string[] figures =
        [
            .. leader.Estimates.Speedup.Value is double speedup
                ? [$"a speedup of {Display.Ratio(speedup)}{overall}"]
                : Array.Empty<string>(),
            leader.Estimates.GapClosed.Value is double gap
                ? $"{Display.Percent(gap)} of the gap closed"
                : "no gap to close",
        ];
        string cores = Words.Count(leader.Result.Cores, "core");
        return $"On {cores} the best is {leader.Result.Method}, with {Display.List(figures)}.";
    }

    /// <summary>
    /// The single best solver is chosen on each fold's training part, so it need not be the same solver throughout.
    /// </summary>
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
