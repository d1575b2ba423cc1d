using Selector.Problems.Other;

namespace Selector.Runner;

/// <summary>Reads the keys of a portfolio file that make a <see cref="SolvedRule"/>.</summary>
internal static class RuleReading
{
    private static readonly SolvedRule Empty = new([], Pattern: null);

    public static bool IsIn(Section solver) => solver.Has("solved_exit_codes") || solver.Has("solved_pattern")
        || solver.Has("verdict_pattern") || solver.Has("objective_pattern");

    /// <summary>
    /// The rule under [problem], which all solvers inherit. It may still lack a way to recognise an answer.
    /// </summary>
    public static SolvedRule OfProblem(Section problem, List<string>? check, string? folder)
    {
        string? sense = problem.Text("sense")?.ToLowerInvariant();
        if (sense is not (null or "minimise" or "minimize" or "maximise" or "maximize"))
        {
            problem.Refuse("sense", "this is not a sense.", "Write sense = \"minimise\" or sense = \"maximise\".");
        }

        return With(problem, Empty) with
        {
            Maximises = sense is "maximise" or "maximize",
            CheckCommand = check,
            CheckFolder = check is null ? null : folder,
        };
    }

    /// <summary>
    /// The problem's rule with a solver's keys overriding it; null if it cannot recognise any answer.
    /// </summary>
    public static SolvedRule? OfSolver(Section solver, SolvedRule? shared) => With(solver, shared ?? Empty)
        is not { ExitCodes.Count: 0, Pattern: null, VerdictPattern: null, ObjectivePattern: null } and var rule
            ? rule
            : null;

    // solved_exit_codes and solved_pattern form one condition, so giving either replaces both inherited values.
    private static SolvedRule With(Section section, SolvedRule rule)
    {
        List<int> exitCodes = section.Integers("solved_exit_codes") ?? [];
        string? pattern = PatternIn(section, "solved_pattern", hasGroup: false);
        return (exitCodes.Count == 0 && pattern is null ? rule : rule with { ExitCodes = exitCodes, Pattern = pattern })
            with
        {
            VerdictPattern = PatternIn(section, "verdict_pattern", hasGroup: true) ?? rule.VerdictPattern,
            ObjectivePattern = PatternIn(section, "objective_pattern", hasGroup: true) ?? rule.ObjectivePattern,
        };
    }

    private static string? PatternIn(Section section, string key, bool hasGroup)
    {
        string? pattern = section.Text(key);
        if (pattern is not null && OutputRule.FaultIn(pattern, key, hasGroup) is { } fault)
        {
            section.Refuse(key, fault.Cause, fault.Remedy!);
        }

        return pattern;
    }
}
