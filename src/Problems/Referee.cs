using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Problems;

/// <summary>What it takes for "infeasible" to be believed.</summary>
[Experimental(Seam.Id)]
public enum ProofDemand
{
    /// <summary>A solver's word.</summary>
    None,

    /// <summary>A proof, whether or not it has been checked.</summary>
    Written,

    /// <summary>A proof that has been checked.</summary>
    Checked,
}

/// <summary>
/// Holds the findings on one instance against each other. Solving, collecting and configuring all go by its rules:
/// <see cref="Disputes"/> says which findings are refuted, a solver that has been caught out is believed only where it
/// is checked, a bound that meets a solution proves it optimal, and a verdict that is in <see cref="Doubt"/> needs a
/// second opinion. Any thread may use it.
/// </summary>
/// <param name="distrusted">The solvers that have given a wrong answer before, on any instance.</param>
[Experimental(Seam.Id)]
public sealed class Referee(IReadOnlyCollection<string>? distrusted = null)
{
    /// <summary>Where values are rounded, a bound meets a solution within this share of their size.</summary>
    internal const decimal OptimalityTolerance = 1e-6m;

    private readonly List<Testimony> _heard = [];
    private readonly Lock _lock = new();

    /// <summary>What it takes for "infeasible" to be believed.</summary>
    public ProofDemand Demand { get; init; }

    /// <summary>Whether a solver wins a dispute in which the votes are even.</summary>
    public Func<string, bool>? IsReputable { get; init; }

    /// <summary>A solver's code base. Solvers of one code base have one vote, and give one opinion.</summary>
    public Func<string, string> CodeBaseOf { get; init; } = solver => solver;

    /// <summary>Why a solver's unchecked verdicts need a second opinion, or else null.</summary>
    public Func<string, Doubt?> DoubtAbout { get; init; } = _ => null;

    /// <summary>
    /// Whether the wait for second opinions is over, so that doubts with <see cref="Doubt.Lapses"/> are ignored.
    /// </summary>
    public bool HasWaited { get; set; }

    /// <summary>The finding that would settle the instance if it had a second opinion; null if there is none.</summary>
    public Testimony? Unconfirmed => Locked(() => Opinions().Unconfirmed);

    /// <summary>The solvers of other code bases that bear the ruling out, if two code bases do.</summary>
    public IReadOnlyList<string> ConfirmedBy =>
        Locked(() => Ruling is { Finding.Claim.IsFinal: true } ruling ? Opinions().Confirming(ruling) : []);

    /// <summary>The bounds that a checked solution betters, with that as the reason. They are passed over.</summary>
    public IReadOnlyList<Testimony> FalseBounds =>
        Locked(() => Ruling is { } best ? Disputes.FalseBounds(best, _heard) : []);

    /// <summary>
    /// The finding that stands, and whose it is; null if none does. A verdict goes before a solution that might be
    /// bettered, then a checked finding before a trusted one, then the better objective, and then the earlier. A
    /// solution comes with the best bound of any solver.
    /// </summary>
    public Testimony? Ruling
    {
        get
        {
            lock (_lock)
            {
                Testimony? best = null;
                List<Testimony> standing = Opinions().Standing;
                standing.ForEach(own => best = best is null || Outranks(own.Finding, best.Finding) ? own : best);
                return best?.Finding.Claim is { Objective: not null } or { Bound: not null }
                    ? WithBestBound(best, standing)
                    : best;
            }
        }
    }

    /// <summary>
    /// True if the ruling is a final verdict; false for none, a bound, or a solution that is not proved optimal.
    /// </summary>
    public bool IsSettled => Ruling is { Finding.Claim.IsFinal: true };

    /// <summary>The findings that another has refuted, with the reason.</summary>
    public IReadOnlyList<Testimony> Overruled
    {
        get
        {
            lock (_lock)
            {
                return _heard.FindAll(heard => !ReferenceEquals(Review(heard.Finding), heard.Finding))
                    .ConvertAll(heard => heard with { Finding = Review(heard.Finding) });
            }
        }
    }

    /// <summary>Takes note of a solver's finding.</summary>
    public void Hear(string solver, Finding finding)
    {
        ArgumentNullException.ThrowIfNull(finding);
        lock (_lock)
        {
            int outdated = _heard.FindIndex(heard => heard.Solver == solver && Outdates(finding, heard.Finding));
            if (outdated >= 0)
            {
                _heard[outdated] = new Testimony(solver, finding);
            }
            else
            {
                _heard.Add(new Testimony(solver, finding));
            }
        }
    }

    /// <summary>A finding as it stands in the light of all that has been heard.</summary>
    public Finding Review(Finding finding)
    {
        ArgumentNullException.ThrowIfNull(finding);
        lock (_lock)
        {
            return finding.Reason is null && Disputes.Against(finding, _heard, Votes) is { Reason: var reason }
                ? Finding.Refuted(finding.Claim, reason)
                : finding;
        }
    }

    /// <summary>Whether a finding is refuted only by a tied vote, and so may well be true.</summary>
    public bool IsTied(Finding finding) => Locked(() => Disputes.Against(finding, _heard, Votes) is { IsTie: true });

    /// <summary>Whether a finding ends the search by itself.</summary>
    public bool Settles(string solver, Finding finding)
    {
        ArgumentNullException.ThrowIfNull(finding);
        return finding.Claim.IsFinal && DoubtOf(solver, finding) is null && Review(finding).Reason is null;
    }

    /// <summary>Why a finding that may well be true is not believed, as a clause; null if it is.</summary>
    public string? DoubtOf(string solver, Finding finding)
    {
        ArgumentNullException.ThrowIfNull(finding);
        (Claim claim, bool isChecked) = (finding.Claim, finding.Verification == Verification.Checked);
        return (claim.Kind, Demand) switch
        {
            (not ClaimKind.Optimal, _) when isChecked => null,
            (ClaimKind.Infeasible, not ProofDemand.None) when claim.Proof is null =>
                "it says unsatisfiable, but has written no proof",
            (ClaimKind.Infeasible, ProofDemand.Checked) => "its proof has not been checked",
            _ when IsDistrusted(solver) =>
                "it has been wrong before, so an answer that cannot be checked is not believed",
            _ => null,
        };
    }

    private static bool Outranks(Finding later, Finding earlier) =>
        later.Claim.IsBareVerdict != earlier.Claim.IsBareVerdict ? later.Claim.IsBareVerdict
        : later.Claim.IsFeasible != earlier.Claim.IsFeasible && !later.Claim.IsBareVerdict ? later.Claim.IsFeasible
        : later.Verification != earlier.Verification ? later.Verification == Verification.Checked
        : later.Claim.Cost != earlier.Claim.Cost ? later.Claim.Cost < earlier.Claim.Cost
        : (later.Claim.IsFinal && !earlier.Claim.IsFinal)
            || Verdicts.Of(later.Claim)?.Decided > Verdicts.Of(earlier.Claim)?.Decided;

    // A solver's later finding replaces an earlier one that it subsumes. It may report thousands of ever better
    // solutions, and its verdict again once it has printed all.
    private static bool Outdates(Finding later, Finding earlier) =>
        later.Verification == earlier.Verification
        && (!earlier.Claim.IsFinal || (later.Claim.Kind, later.Claim.Cost) == (earlier.Claim.Kind, earlier.Claim.Cost))
        && (earlier.Claim.Cost is null || later.Claim.Cost <= earlier.Claim.Cost)
        && (earlier.Claim.LeastCost is null || later.Claim.LeastCost >= earlier.Claim.LeastCost);

    // A bound that the solution betters is false, and is passed over.
    private static Testimony WithBestBound(Testimony best, List<Testimony> standing)
    {
        Claim claim = best.Finding.Claim;
        decimal? least = standing.Select(other => other.Finding.Claim.LeastCost)
            .Where(bound => !claim.IsBelow(claim.Cost, bound, Disputes.Tolerance))
            .Max();
        bool isMet = least is not null && claim.Cost is not null
            && !claim.IsBelow(least, claim.Cost, OptimalityTolerance);
        Claim bounded = isMet
            ? claim with { Kind = ClaimKind.Optimal, Bound = claim.Objective }
            : claim with { Bound = claim.Signed(least) };
        return best with { Finding = best.Finding with { Claim = bounded } };
    }

    /// <summary>What is believed of each finding. Of a distrusted solver's, only a checked solution is.</summary>
    private Opinions Opinions()
    {
        List<Testimony> standing = [];
        foreach ((string solver, Finding finding) in _heard)
        {
            bool isBelieved = Review(finding).Reason is null && DoubtOf(solver, finding) is null;
            if (finding is { Verification: Verification.Checked, Claim.Cost: not null }
                && (!isBelieved || IsDistrusted(solver)))
            {
                Claim solution = finding.Claim with { Kind = ClaimKind.Feasible, Bound = null };
                standing.Add(new Testimony(solver, finding with { Claim = solution }));
            }
            else if (isBelieved)
            {
                standing.Add(new Testimony(solver, finding));
            }
        }

        return new Opinions(standing, CodeBaseOf, DoubtOf);
    }

    private Doubt? DoubtOf(Testimony own) =>
        own.Finding is not { Verification: Verification.Checked, Claim.IsBareVerdict: true }
        && !own.Finding.Claim.IsSelfEvident
        && DoubtAbout(own.Solver) is { } doubt
        && (doubt.OnlyOf ?? own.Finding.Claim.Kind) == own.Finding.Claim.Kind
        && !(doubt.Lapses && HasWaited)
            ? doubt
            : null;

    private T Locked<T>(Func<T> read)
    {
        lock (_lock)
        {
            return read();
        }
    }

    private double Votes(IEnumerable<string> solvers) => solvers.GroupBy(CodeBaseOf).Sum(kin => kin.Max(VoteOf));

    private bool IsDistrusted(string solver) => distrusted is not null && distrusted.Contains(solver);

    private double VoteOf(string solver) => IsDistrusted(solver) ? 0 : IsReputable?.Invoke(solver) == true ? 1.01 : 1;
}

/// <summary>A finding, and whose it is.</summary>
/// <param name="Solver">The solver's name.</param>
/// <param name="Finding">What it found.</param>
[Experimental(Seam.Id)]
public sealed record Testimony(string Solver, Finding Finding);
