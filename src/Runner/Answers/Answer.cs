using Selector.Cnf;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>What is known about an instance.</summary>
public enum AnswerKind
{
    /// <summary>Nothing.</summary>
    Unknown,

    /// <summary>The formula has a satisfying assignment, which has been checked.</summary>
    Satisfiable,

    /// <summary>A solver says that the formula has none.</summary>
    Unsatisfiable,

    /// <summary>A solver of another problem has finished.</summary>
    Solved,
}

/// <summary>A solver's answer.</summary>
/// <param name="Kind">What it says.</param>
public sealed record Answer(AnswerKind Kind)
{
    /// <summary>No answer.</summary>
    public static Answer Unknown { get; } = new(AnswerKind.Unknown);

    /// <summary>The checked assignment of a satisfiable formula; otherwise null.</summary>
    public Assignment? Assignment { get; init; }

    /// <summary>For another problem, the last 16 MB of the result file or the output; otherwise null.</summary>
    public string? Output { get; init; }

    /// <summary>The word that files use: SAT, UNSAT, SOLVED or UNKNOWN.</summary>
    internal string Word => Kind switch
    {
        AnswerKind.Satisfiable => "SAT",
        AnswerKind.Unsatisfiable => "UNSAT",
        AnswerKind.Solved => "SOLVED",
        _ => "UNKNOWN",
    };

    /// <summary>The answer that a finding gives: none unless it is final and not refuted.</summary>
    internal static Answer Of(Finding? finding) => finding switch
    {
        null or { Verification: Verification.Refuted } or { Claim.IsFinal: false } => Unknown,
        { Claim.Kind: ClaimKind.Infeasible } => new(AnswerKind.Unsatisfiable),
        { Claim.Kind: ClaimKind.Feasible, Verification: Verification.Checked } =>
            new(AnswerKind.Satisfiable) { Assignment = finding.Claim.Solution as Assignment },
        _ => new(AnswerKind.Solved) { Output = finding.Claim.Output },
    };

    /// <summary>The finding behind an answer that a journal has recorded; null for none.</summary>
    internal static Finding? FindingOf(AnswerKind kind) => kind switch
    {
        AnswerKind.Satisfiable => new(new Claim(ClaimKind.Feasible), Verification.Checked),
        AnswerKind.Unsatisfiable => new(new Claim(ClaimKind.Infeasible), Verification.Trusted),
        AnswerKind.Solved => new(new Claim(ClaimKind.Finished), Verification.Trusted),
        _ => null,
    };
}
