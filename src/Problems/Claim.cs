using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Problems;

/// <summary>What a solver can say of an instance.</summary>
[Experimental(Seam.Id)]
public enum ClaimKind
{
    /// <summary>It has a solution. For a formula: satisfiable.</summary>
    Feasible,

    /// <summary>It has none. For a formula: unsatisfiable.</summary>
    Infeasible,

    /// <summary>The solver has done all that was asked of it, whatever that is.</summary>
    Finished,
}

/// <summary>What a solver says, before anybody has looked whether it is true.</summary>
/// <param name="Kind">What it says.</param>
[Experimental(Seam.Id)]
public sealed record Claim(ClaimKind Kind)
{
    /// <summary>The solution, in the type of its kind of problem: for SAT, an <see cref="Cnf.Assignment"/>.</summary>
    public object? Solution { get; init; }

    /// <summary>The solution's cost, where there are better and worse ones. Less is better.</summary>
    public double? Objective { get; init; }

    /// <summary>What the solver printed, where Selector cannot tell the solution from the rest.</summary>
    public string? Output { get; init; }

    /// <summary>Whether it leaves nothing to search for. A solution that might be bettered does.</summary>
    public bool IsFinal => Kind != ClaimKind.Feasible || Objective is null;
}
