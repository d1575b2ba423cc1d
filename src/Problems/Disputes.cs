using Selector.Foundation;

namespace Selector.Problems;

/// <summary>
/// Decides between findings that cannot both be true. A checked solution refutes "infeasible" and a worse "optimal".
/// Where neither side can be checked, the code bases vote. If the votes are even, a solution with an objective stands,
/// and of two bare verdicts neither does.
/// </summary>
internal static class Disputes
{
    /// <summary>
    /// The relative tolerance for rounded values. It is the default optimality gap of MIP solvers such as HiGHS.
    /// </summary>
    public const decimal Tolerance = 1e-4m;

    /// <summary>Why a finding does not stand, as a clause, and whether the votes are even; null if it does.</summary>
    public static (string Reason, bool IsTie)? Against(
        Finding finding, List<Testimony> heard, Func<IEnumerable<string>, double> votesOf)
    {
        Claim claim = finding.Claim;
        List<Testimony> others = heard.FindAll(other => other.Finding.Reason is null);
        if (others.Find(other => IsChecked(other.Finding) && Refutes(other.Finding.Claim, claim)) is { } witness)
        {
            string solution = witness.Finding.Claim.Objective is { } value
                ? $"a solution of {witness.Solver} with the value {Words.Exact(value)}"
                : $"the assignment of {witness.Solver}";
            return ($"it says {Said(claim)}, but {solution} checks", false);
        }

        List<Testimony> opponents = others.FindAll(other => Opposes(other.Finding, finding));
        if (opponents.Count == 0)
        {
            return null;
        }

        double against = Votes(opponents);
        double support = Votes(others.FindAll(other => opponents.Exists(o => Opposes(other.Finding, o.Finding))));
        bool winsTies = claim.Cost is not null && opponents.TrueForAll(other => Refutes(claim, other.Finding.Claim));
        return against > support || (against == support && against > 0 && !winsTies)
            ? (Between(claim, opponents[0].Solver, opponents[0].Finding.Claim), against == support)
            : null;

        double Votes(List<Testimony> side) => votesOf(side.Select(each => each.Solver));
    }

    /// <summary>The claimed bounds that the best solution betters; none unless that solution is checked.</summary>
    public static Testimony[] FalseBounds(Testimony best, List<Testimony> heard) =>
    [
        .. from own in heard
           let claim = own.Finding.Claim
           let solution = best.Finding.Claim
           where IsChecked(best.Finding) && !claim.IsFinal
               && solution.IsBelow(solution.Cost, claim.LeastCost, Tolerance)
           let reason = $"it says that nothing betters {Words.Exact(claim.Bound!.Value)}, but a solution of "
               + $"{best.Solver} with the value {Words.Exact(solution.Objective!.Value)} checks"
           select own with { Finding = Finding.Refuted(claim, reason) },
    ];

    private static string Between(Claim own, string opponent, Claim other) =>
        Conflict(own, other) is { } query && own.VerdictLetters!.Length > 1
            ? $"it says {Verdicts.Of(own)!.Said(query)}, but {opponent} says {Verdicts.Of(other)!.Said(query)}"
            : $"it says {Said(own)}, but {opponent} says {Said(other)}";

    private static int? Conflict(Claim one, Claim other) =>
        Verdicts.Of(other) is { } theirs ? Verdicts.Of(one)?.FirstConflict(theirs) : null;

    private static bool IsChecked(Finding finding) => finding.Verification == Verification.Checked;

    // A finding that a checked solution refutes gets no vote against that solution.
    private static bool Opposes(Finding one, Finding other) =>
        Refutes(one.Claim, other.Claim) || (Refutes(other.Claim, one.Claim) && !IsChecked(other))
        || Conflict(one.Claim, other.Claim) is not null;

    /// <summary>
    /// Whether the first claim asserts a solution that the second, "infeasible" or "optimal", rules out.
    /// </summary>
    private static bool Refutes(Claim solutions, Claim denial) => denial.Kind switch
    {
        ClaimKind.Infeasible => solutions.IsFeasible || solutions.Kind == ClaimKind.Unbounded,
        ClaimKind.Optimal =>
            solutions.Kind == ClaimKind.Unbounded || denial.IsBelow(solutions.Cost, denial.Cost, Tolerance),
        _ => false,
    };

    private static string Said(Claim claim) => claim switch
    {
        { Kind: ClaimKind.Infeasible } => claim.Sense == Sense.None ? "unsatisfiable" : "infeasible",
        { Kind: ClaimKind.Unbounded } => "unbounded",
        { Kind: ClaimKind.Optimal, Objective: { } value } => $"that {Words.Exact(value)} is optimal",
        { Objective: { } value } => $"that {Words.Exact(value)} can be reached",
        _ => "satisfiable",
    };
}
