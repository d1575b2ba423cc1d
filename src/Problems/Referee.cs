using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Problems;

/// <summary>
/// Holds the findings on one instance against each other. Solving, collecting and configuring all go by its rules:
/// a checked solution refutes "infeasible", and a solver that has been caught out is believed only where it is checked.
/// </summary>
/// <param name="distrusted">The solvers that have given a wrong answer before, on any instance.</param>
[Experimental(Seam.Id)]
public sealed class Referee(IReadOnlyCollection<string>? distrusted = null)
{
    private readonly List<Testimony> _heard = [];
    private string? _witness;

    /// <summary>
    /// The finding that stands, and whose it is; null if none does. A final one goes before a solution that might be
    /// bettered, then a checked one before a trusted one, then the lower objective, and then the earlier.
    /// </summary>
    public Testimony? Ruling
    {
        get
        {
            Testimony? best = null;
            foreach (Testimony heard in _heard)
            {
                bool stands = Believes(heard.Solver, Review(heard.Finding));
                best = stands && (best is null || Outranks(heard.Finding, best.Finding)) ? heard : best;
            }

            return best;
        }
    }

    /// <summary>The findings that another has refuted, with the reason.</summary>
    public IReadOnlyList<Testimony> Overruled => _heard
        .FindAll(heard => !ReferenceEquals(Review(heard.Finding), heard.Finding))
        .ConvertAll(heard => heard with { Finding = Review(heard.Finding) });

    /// <summary>Takes note of a solver's finding.</summary>
    public void Hear(string solver, Finding finding)
    {
        ArgumentNullException.ThrowIfNull(finding);
        _heard.Add(new Testimony(solver, finding));
        if (finding is { Claim.Kind: ClaimKind.Feasible, Verification: Verification.Checked })
        {
            _witness ??= solver;
        }
    }

    /// <summary>A finding as it stands in the light of all that has been heard.</summary>
    public Finding Review(Finding finding)
    {
        ArgumentNullException.ThrowIfNull(finding);
        return _witness is not null && finding is { Claim.Kind: ClaimKind.Infeasible, Reason: null }
            ? Finding.Refuted(finding.Claim, $"it says unsatisfiable, but the assignment of {_witness} checks")
            : finding;
    }

    /// <summary>
    /// Whether a finding ends the search, whatever else has been heard. Any thread may ask, as it reads no history.
    /// </summary>
    public bool Settles(string solver, Finding finding)
    {
        ArgumentNullException.ThrowIfNull(finding);
        return finding.Claim.IsFinal && Believes(solver, finding);
    }

    private static bool Outranks(Finding later, Finding earlier) =>
        later.Claim.IsFinal != earlier.Claim.IsFinal ? later.Claim.IsFinal
        : later.Verification != earlier.Verification ? later.Verification == Verification.Checked
        : later.Claim.Objective < earlier.Claim.Objective;

    private bool Believes(string solver, Finding finding) => finding.Verification switch
    {
        Verification.Trusted => distrusted is null || !distrusted.Contains(solver),
        var other => other == Verification.Checked,
    };
}

/// <summary>A finding, and whose it is.</summary>
/// <param name="Solver">The solver's name.</param>
/// <param name="Finding">What it found.</param>
[Experimental(Seam.Id)]
public sealed record Testimony(string Solver, Finding Finding);
