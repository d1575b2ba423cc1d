using Selector.Evaluation.Statistics;

namespace Selector.Evaluation.Reporting;

/// <summary>The end of a report: the settings, the version, and the command that reproduces it.</summary>
internal sealed record Footer(IReadOnlyList<Fact> Settings, string Command)
{
    public static Footer Of(IReadOnlyList<ScenarioResult> results, string[] methods, ReportOptions report)
    {
        EvaluationOptions options = report.Evaluation;
        IEnumerable<int> cores = results.SelectMany(scenario => scenario.Results).Select(result => result.Cores);
        string repetition = Display.Whole(options.Repetition);
        string resamples = Display.Whole(Bootstrap.Resamples);
        string permutations = Display.Whole(PermutationTest.Permutations);
        bool[] byFamily = [.. results.Select(result => new SamplingUnits(result).AreFamilies).Distinct()];
        string units = byFamily is [bool all] ? (all ? "families" : "instances") : "families, or instances where few";
        Fact[] facts =
        [
            new("Methods", string.Join(", ", methods)),
            new("Cores", string.Join(", ", cores.Distinct().Order().Select(count => Display.Whole(count)))),
            new("Pinned solvers", options.Pinned.Count > 0 ? string.Join(", ", options.Pinned) : "none"),
            new("Feature steps", options.Training.Steps is { } steps
                ? string.Join(", ", steps.DefaultIfEmpty("none"))
                : "the scenario's default steps, or fewer"),
            new("Presolving", options.Training.Presolve ? "where it pays on the training folds" : "off"),
            new("Tested on", Protocol.Of(results).Folds + (options.Repetition > 1 ? $", repetition {repetition}" : "")),
            new("Rules", options.AsRun is null ? "as published" : "as a solve runs"),
            new("A paused solver", options.Resumes ? "resumes" : "starts afresh"),
            new("Unsolvable instances", options.KeepUnsolvable ? "counted" : "left out"),
            new("Intervals", $"95%, by a paired percentile bootstrap over {units}, {resamples} resamples"),
            new("Test", $"two-sided paired permutation test over {units}, {permutations} permutations, "
                + $"level {Display.Short(MethodStanding.Level)}, not adjusted for the number of comparisons"),
            new("Seed", Display.Whole(options.Training.Seed)
                + (options.Seeds > 1 ? $" to {Display.Whole(options.Training.Seed + (options.Seeds - 1.0))}" : "")),
            new("Version", $"Selector {Setup.Version}"),
        ];
        return new Footer(facts, string.Join(' ', report.Command.Select(QuoteForShell)));
    }

    private static string QuoteForShell(string argument) =>
        argument.Length > 0 && argument.All(c => char.IsAsciiLetterOrDigit(c) || "-_./,=:+".Contains(c))
            ? argument
            : $"'{argument.Replace("'", @"'\''")}'";
}
