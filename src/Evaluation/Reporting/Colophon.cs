using System.Reflection;
using Selector.Evaluation.Statistics;

namespace Selector.Evaluation.Reporting;

/// <summary>The end of a report: the settings, the version, and the command that reproduces it.</summary>
internal sealed record Colophon(IReadOnlyList<Fact> Settings, string Command)
{
    public static Colophon Of(IReadOnlyList<ScenarioResult> results, string[] methods, ReportSettings settings)
    {
        EvaluationOptions options = settings.Options;
        IEnumerable<int> cores = results.SelectMany(scenario => scenario.Results).Select(result => result.Cores);
        var version = typeof(Colophon).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
        Fact[] facts =
        [
            new("Methods", string.Join(", ", methods)),
            new("Cores", string.Join(", ", cores.Distinct().Order().Select(count => Say.Whole(count)))),
            new("Pinned solvers", options.Pinned.Count > 0 ? string.Join(", ", options.Pinned) : "none"),
            new("Feature steps", options.Training.Steps is { } steps
                ? string.Join(", ", steps.DefaultIfEmpty("none"))
                : "the scenario's default steps, or fewer"),
            new("Presolving", options.Training.Presolve ? "where it pays on the training folds" : "off"),
            new(
                "Folds",
                $"the scenario's own (repetition {Say.Whole(options.Repetition)}), or seeded ones where it has none"),
            new("Unsolvable instances", options.KeepUnsolvable ? "counted" : "left out"),
            new(
                "Intervals",
                $"95%, by a paired percentile bootstrap over instances, {Say.Whole(Bootstrap.Resamples)} resamples"),
            new("Test", $"two-sided paired permutation test, {Say.Whole(PermutationTest.Permutations)} permutations, "
                + $"level {Say.Short(Standing.Level)}, not adjusted for the number of comparisons"),
            new("Seed", Say.Whole(options.Training.Seed)),
            new("Version", $"Selector {version?.InformationalVersion}"),
        ];
        return new Colophon(facts, string.Join(' ', settings.Command.Select(QuoteForShell)));
    }

    private static string QuoteForShell(string argument) =>
        argument.Length > 0 && argument.All(c => char.IsAsciiLetterOrDigit(c) || "-_./,=:+".Contains(c))
            ? argument
            : $"'{argument.Replace("'", @"'\''")}'";
}
