using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Problems;

/// <summary>How far a claim is known to be true.</summary>
[Experimental(Seam.Id)]
public enum Verification
{
    /// <summary>It cannot be checked, and nothing speaks against it.</summary>
    Trusted,

    /// <summary>It has been checked against the instance.</summary>
    Checked,

    /// <summary>It is false.</summary>
    Refuted,
}

/// <summary>A claim with its verification. What a run found is apart from why it ended.</summary>
/// <param name="Claim">What was said.</param>
/// <param name="Verification">How far that is known to be true.</param>
[Experimental(Seam.Id)]
public sealed record Finding(Claim Claim, Verification Verification)
{
    /// <summary>Why the claim is refuted, as a clause such as "its assignment does not satisfy clause 3".</summary>
    public string? Reason { get; init; }

    /// <summary>
    /// Why the solution as given missed the tolerances, though too narrowly to be refuted, as a clause. The claim then
    /// has a repaired solution, or none.
    /// </summary>
    public string? Flaw { get; init; }

    /// <summary>The finding that a claim is false.</summary>
    public static Finding Refuted(Claim claim, string reason) => new(claim, Verification.Refuted) { Reason = reason };
}
