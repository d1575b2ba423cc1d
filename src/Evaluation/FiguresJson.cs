using System.Text.Json;
using Selector.Evaluation.Statistics;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Evaluation;

/// <summary>The figures of a scenario and of a ranking, as <see cref="ResultJson"/> writes them.</summary>
internal static class FiguresJson
{
    public static void WriteRanking(Utf8JsonWriter json, Ranking ranking)
    {
        json.WriteArray("cores", ranking.Cores, json.WriteNumberValue);
        json.WriteList("methods", ranking.MeanRanks, method =>
        {
            json.WriteString("method", method.Method);
            json.WriteNumber("mean_rank", method.Rank);
        });
        json.WriteNumber("friedman_statistic", ranking.Statistic);
        json.WriteNumber("friedman_p", ranking.PValue);
        json.WriteNumber("critical_difference", ranking.CriticalDifference);
    }

    public static void WriteScenario(Utf8JsonWriter json, ScenarioResult scenario)
    {
        json.WriteString("name", scenario.Scenario.Name);
        json.WriteString("objective", scenario.Scenario.Objective switch
        {
            Objective.RunningTime => "time",
            Objective.MinimiseQuality => "minimise",
            _ => "maximise",
        });
        json.WriteString("measure", scenario.Scenario.Measure);
        json.WriteFigure("cutoff", scenario.Scenario.Cutoff);
        json.WriteNumber("instances", scenario.Scenario.Instances.Count);
        json.WriteNumber("dropped", scenario.Dropped);
        json.WriteArray("solvers", scenario.Scenario.Solvers, solver => json.WriteStringValue(solver.Name));
        if (scenario.Folds is { } folds)
        {
            json.WriteString("folds", folds.Kind.ToString().ToLowerInvariant());
            json.WriteNumber("families", folds.Families);
            json.WriteString("family_source", folds.Source.ToString().ToLowerInvariant());
            json.WriteNumber("twins", folds.Twins);
            json.WriteNumber("straddling_twins", folds.StraddlingTwins);
        }

        if (scenario.Collections.Count > 0)
        {
            json.WriteNumber("collect_seconds", scenario.Collections.Average(fold => fold.Seconds));
            json.WriteNumber("whole_table_seconds", scenario.Collections.Average(fold => fold.WholeSeconds));
        }

        WriteBaselines(json, scenario);
        if (scenario.Splits.Count > 0)
        {
            json.WriteList("splits", scenario.Splits.Zip(scenario.Scenario.Splits!), split =>
            {
                json.WriteString("split", split.Second.Name);
                json.WriteNumber("instances", split.First.Scenario.Instances.Count);
                WriteBaselines(json, split.First);
            });
        }

        WriteResults(json, scenario);
        json.WriteList("importance", scenario.Importance(SeedOf(scenario)), feature =>
        {
            json.WriteString("feature", feature.Feature);
            json.WriteNumber("share", feature.Share);
        });
    }

    private static int SeedOf(ScenarioResult scenario) => (scenario.Options?.Training ?? new()).Seed;

    private static void WriteBaselines(Utf8JsonWriter json, ScenarioResult scenario)
    {
        json.WriteFigure("single_best_par10", Par10Of(scenario, own => Par10sOf(own, own.SingleBest)));
        json.WriteFigure("virtual_best_par10", Par10Of(scenario, own => Par10sOf(own, own.VirtualBest)));
        json.WriteFigure("overall_best_par10", Par10Of(scenario, own => Par10sOf(own, own.OverallBest)));
        json.WriteFigure("single_best_score", scenario.SingleBest.Score);
        json.WriteFigure("virtual_best_score", scenario.VirtualBest.Score);
        json.WriteFigure("overall_best_score", scenario.OverallBest.Score);
        json.WriteString("overall_best_solver", scenario.Scenario.Solvers[scenario.OverallBest.Solvers[0]].Name);
    }

    private static void WriteResults(Utf8JsonWriter json, ScenarioResult scenario)
    {
        var uncertainty = Uncertainty.Of(scenario);
        if (uncertainty is not null)
        {
            json.WriteNumber("unknown_runs", uncertainty.UnknownRuns);
            json.WriteNumber("undecided_instances", uncertainty.UndecidedInstances);
        }

        var comparison = Comparison.Of(scenario, SeedOf(scenario));
        var overall = Comparison.Of(scenario, SeedOf(scenario), isOverall: true);
        json.WriteList("results", scenario.Results, result =>
        {
            WriteResult(json, scenario, result);
            WriteStatistics(json, comparison.StandingOf(result), overall.StandingOf(result));
            json.WriteBounds("score", uncertainty?.ScoreOf(result));
            json.WriteBounds("speedup", uncertainty?.SpeedupOf(result));
        });
    }

    private static void WriteStatistics(Utf8JsonWriter json, MethodStanding standing, MethodStanding overall)
    {
        WriteInterval("score", standing.Estimates.Score);
        WriteInterval("speedup", standing.Estimates.Speedup);
        WriteInterval("gap_closed", standing.Estimates.GapClosed);
        WriteInterval("speedup_overall", overall.Estimates.Speedup);
        WriteInterval("gap_closed_overall", overall.Estimates.GapClosed);
        json.WriteFigure("p_against_best", standing.PAgainstBest);
        json.WriteFigure("p_against_single_best", standing.PAgainstSingleBest);
        json.WriteFigure("p_against_overall_best", overall.PAgainstSingleBest);

        void WriteInterval(string figure, Estimate estimate) => json.WriteArray<double>(
            $"{figure}_interval", estimate.Interval is var (low, high) ? [low, high] : null, json.WriteNumberValue);
    }

    private static void WriteBounds(this Utf8JsonWriter json, string figure, Bounds? bounds)
    {
        if (bounds is (double low, double high))
        {
            json.WriteFigure($"{figure}_low", low);
            json.WriteFigure($"{figure}_high", high);
        }
    }

    private static void WriteResult(Utf8JsonWriter json, ScenarioResult scenario, MethodResult result)
    {
        json.WriteString("method", result.Method);
        json.WriteNumber("cores", result.Cores);
        WriteScores(json, scenario, result);
        json.WriteIfKnown("optimal", result.IsOptimal);
        if (scenario.LearningCurve(result) is [.., double total])
        {
            json.WriteNumber("total_time", total);
        }

        if (scenario.Seeds.Count > 0)
        {
            json.WriteFigure("score_sd", scenario.SpreadOf(result, (_, score) => score)?.Deviation);
            json.WriteFigure("speedup_sd", scenario.SpreadOf(result, (seed, s) => seed.Speedup(s))?.Deviation);
            json.WriteFigure("gap_closed_sd", scenario.SpreadOf(result, (seed, s) => seed.GapClosed(s))?.Deviation);
            json.WriteList("seeds", scenario.Seeds, seed =>
            {
                json.WriteFigure("seed", seed.Options?.Training.Seed);
                WriteScores(json, seed, seed.Counterpart(result));
            });
        }

        if (scenario.Splits.Count > 0)
        {
            json.WriteList("splits", scenario.Splits.Zip(scenario.Scenario.Splits!), split =>
            {
                json.WriteString("split", split.Second.Name);
                WriteScores(json, split.First, split.First.Counterpart(result));
            });
        }
    }

    private static void WriteScores(Utf8JsonWriter json, ScenarioResult scenario, MethodResult result)
    {
        json.WriteFigure("par10", Par10Of(scenario, own => own.Counterpart(result).Outcomes
            .Select(outcome => AsPar10(own.Scenario, outcome.Score, outcome.Solved))));
        json.WriteFigure("score", result.Score);
        json.WriteFigure("speedup", scenario.Speedup(result.Score));
        json.WriteFigure("gap_closed", scenario.GapClosed(result.Score));
        ScenarioResult overall = scenario.AgainstOverallBest();
        json.WriteFigure("speedup_overall", overall.Speedup(result.Score));
        json.WriteFigure("gap_closed_overall", overall.GapClosed(result.Score));
        json.WriteNumber("solved", result.Solved);
        if (result.ScoreWithoutLearning is { } unlearnt)
        {
            json.WriteFigure("score_without_learning", unlearnt);
        }
    }

    // Whatever the penalty of the scores, these fields stay PAR10.
    private static double Par10Of(ScenarioResult scenario, Func<ScenarioResult, IEnumerable<double>> par10s) =>
        scenario.Seeds.DefaultIfEmpty(scenario).Average(seed => par10s(seed).Average());

    private static IEnumerable<double> Par10sOf(ScenarioResult result, Baseline baseline) => baseline.Scores
        .Select((score, i) => AsPar10(result.Scenario, score, result.Scenario.IsSolved(i, baseline.Solvers[i])));

    private static double AsPar10(Scenario scenario, double score, bool isSolved) =>
        isSolved || scenario.Objective != Objective.RunningTime ? score : 10 * scenario.Cutoff;
}
