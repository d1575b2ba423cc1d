using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Selector.Cnf;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>What is known about an instance.</summary>
public enum AnswerKind
{
    /// <summary>Nothing.</summary>
    Unknown,

    /// <summary>It has a solution. A formula's assignment has been checked.</summary>
    Satisfiable,

    /// <summary>A solver says that it has none.</summary>
    Unsatisfiable,

    /// <summary>A solver has finished, and says neither.</summary>
    Solved,

    /// <summary>It has a solution, and a solver says that none is better.</summary>
    Optimal,

    /// <summary>It has a solution, which might be bettered.</summary>
    Feasible,

    /// <summary>A solver says that there is no solution to optimise.</summary>
    Infeasible,

    /// <summary>A solver says that there are ever better solutions.</summary>
    Unbounded,
}

/// <summary>A solver's answer.</summary>
/// <param name="Kind">What it says.</param>
public sealed record Answer(AnswerKind Kind)
{
    /// <summary>No answer.</summary>
    public static Answer Unknown { get; } = new(AnswerKind.Unknown);

    /// <summary>The checked assignment of a SAT or MaxSAT instance; otherwise null.</summary>
    public Assignment? Assignment { get; init; }

    /// <summary>
    /// Where Selector cannot tell the solution from the rest, the last 16 MB of the output; else null.
    /// </summary>
    public string? Output { get; init; }

    /// <summary>The solution's value, where there are better and worse ones.</summary>
    public decimal? Objective { get; init; }

    /// <summary>A value that a solver says no solution betters.</summary>
    public decimal? Bound { get; init; }

    /// <summary>|objective − bound| / max(|objective|, |bound|), and at most 1; null without both.</summary>
    public double? Gap => Objective is { } value && Bound is { } bound
        ? value == bound ? 0
            : Math.Sign(value) != Math.Sign(bound) ? 1
            : (double)(Math.Abs(value - bound) / Math.Max(Math.Abs(value), Math.Abs(bound)))
        : null;

    /// <summary>
    /// Whether its solution or its proof has been checked against the instance. Optimality is always taken on trust.
    /// </summary>
    public bool IsChecked { get; set; } = Kind == AnswerKind.Satisfiable;

    /// <inheritdoc cref="Claim.Sense"/>
    [Experimental(Seam.Id)]
    public Sense Sense { get; init; }

    /// <inheritdoc cref="Claim.IsExact"/>
    [Experimental(Seam.Id)]
    public bool IsExact { get; init; }

    /// <summary>The claim's verdict letters if the script has several check-sat; otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [Experimental(Seam.Id)]
    public string? VerdictLetters { get; init; }

    /// <summary>The claim's <see cref="Claim.Unit"/>; null for 1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [Experimental(Seam.Id)]
    public decimal? Unit { get; init; }

    /// <summary>The word that files use, such as SAT, UNSAT or OPTIMAL.</summary>
    [Experimental(Seam.Id)]
    public string Word => Kind switch
    {
        AnswerKind.Satisfiable => "SAT",
        AnswerKind.Unsatisfiable => "UNSAT",
        _ => Kind.ToString().ToUpperInvariant(),
    };

    /// <summary>The answer that a finding gives: none if it is refuted.</summary>
    [Experimental(Seam.Id)]
    public static Answer Of(Finding? finding)
    {
        if (finding is not { Verification: not Verification.Refuted, Claim: var claim })
        {
            return Unknown;
        }

        AnswerKind kind = claim.Kind switch
        {
            ClaimKind.Feasible => claim.IsFinal ? AnswerKind.Satisfiable : AnswerKind.Feasible,
            ClaimKind.Infeasible => claim.Sense == Sense.None ? AnswerKind.Unsatisfiable : AnswerKind.Infeasible,
            ClaimKind.Optimal => AnswerKind.Optimal,
            ClaimKind.Unbounded => AnswerKind.Unbounded,
            ClaimKind.Finished => AnswerKind.Solved,
            _ => AnswerKind.Unknown,
        };
        return new Answer(kind)
        {
            Assignment = claim.Solution as Assignment,
            Output = claim.Output,
            Objective = claim.Objective,
            Bound = kind == AnswerKind.Optimal ? claim.Objective : claim.Bound,
            IsChecked = finding.Verification == Verification.Checked,
            Sense = claim.Sense,
            IsExact = claim.IsExact,
            VerdictLetters = claim.VerdictLetters is { Length: > 1 } letters ? letters : null,
            Unit = claim.Unit == 1 ? null : claim.Unit,
        };
    }

    /// <summary>The same without the solution, which may be large.</summary>
    [Experimental(Seam.Id)]
    public Answer WithoutSolution() => this with { Assignment = null };

    /// <summary>
    /// The answer without its verdict, for a run that has not ended in time: at most a solution and a bound.
    /// </summary>
    [Experimental(Seam.Id)]
    public Answer Unfinished() =>
        Objective is not null
            ? this with { Kind = AnswerKind.Feasible, Bound = Kind == AnswerKind.Optimal ? null : Bound }
        : Kind == AnswerKind.Unknown ? this
        : Unknown;

    /// <summary>The finding behind an answer that has been recorded, without its solution; null for none.</summary>
    [Experimental(Seam.Id)]
    public Finding? ToFinding()
    {
        ClaimKind kind = Kind switch
        {
            AnswerKind.Satisfiable or AnswerKind.Feasible => ClaimKind.Feasible,
            AnswerKind.Unsatisfiable or AnswerKind.Infeasible => ClaimKind.Infeasible,
            AnswerKind.Optimal => ClaimKind.Optimal,
            AnswerKind.Unbounded => ClaimKind.Unbounded,
            AnswerKind.Solved => ClaimKind.Finished,
            _ => ClaimKind.Partial,
        };
        var claim = new Claim(kind) { Objective = Objective, Bound = Bound, Sense = Sense, IsExact = IsExact };
        claim = claim with { Output = Output, VerdictLetters = VerdictLetters, Unit = Unit ?? 1 };
        return claim is { Kind: ClaimKind.Partial, Bound: null, Output: null, VerdictLetters: null }
            ? null
            : new Finding(claim, IsChecked ? Verification.Checked : Verification.Trusted);
    }
}
