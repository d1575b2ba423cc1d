using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Problems;

/// <summary>Why a solver's unchecked verdict waits for that of a solver of another code base.</summary>
/// <param name="Reason">As a clause, such as "it has a weight of 1000000".</param>
[Experimental(Seam.Id)]
public sealed record Doubt(string Reason)
{
    /// <summary>Whether the verdict counts all the same where a second opinion does not come soon.</summary>
    public bool Lapses { get; init; }

    /// <summary>
    /// Whether errors are so likely that two solvers, both in grave doubt, do not confirm each other.
    /// </summary>
    public bool IsGrave { get; init; }

    /// <summary>The one verdict that is in doubt; null for all.</summary>
    public ClaimKind? OnlyOf { get; init; }
}
