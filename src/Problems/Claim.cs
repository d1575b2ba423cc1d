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

    /// <summary>It has a solution, and none is better.</summary>
    Optimal,

    /// <summary>It has ever better solutions.</summary>
    Unbounded,

    /// <summary>Less than any of those: only a bound, or the answers to some of a script's questions.</summary>
    Partial,
}

/// <summary>Which solutions are the better ones.</summary>
[Experimental(Seam.Id)]
public enum Sense
{
    /// <summary>
    /// The problem asks only whether there is one. An objective that is given all the same is a cost.
    /// </summary>
    None,

    /// <summary>Those with a lower objective.</summary>
    Minimise,

    /// <summary>Those with a higher objective.</summary>
    Maximise,
}

/// <summary>What a solver says, before anybody has looked whether it is true.</summary>
/// <param name="Kind">What it says.</param>
[Experimental(Seam.Id)]
public sealed record Claim(ClaimKind Kind)
{
    /// <summary>The solution, in the type of its kind of problem: for SAT, an <see cref="Cnf.Assignment"/>.</summary>
    public object? Solution { get; init; }

    /// <summary>The solution's value, where there are better and worse ones.</summary>
    public decimal? Objective { get; init; }

    /// <summary>A value that no solution betters.</summary>
    public decimal? Bound { get; init; }

    /// <summary>Which values are the better ones.</summary>
    public Sense Sense { get; init; }

    /// <summary>Whether the values are free of rounding, so that any difference between two of them counts.</summary>
    public bool IsExact { get; init; }

    /// <summary>
    /// The floor of the relative tolerance: rounded values a and b are compared within a share of max(Unit, |a|, |b|).
    /// </summary>
    public decimal Unit { get; init; } = 1;

    /// <summary>Whether the instance itself shows that no solution is better, as for a cost of 0 in MaxSAT.</summary>
    public bool IsSelfEvident { get; init; }

    /// <summary>What the solver printed, where Selector cannot tell the solution from the rest.</summary>
    public string? Output { get; init; }

    /// <summary>For an SMT script, a letter for each check-sat: s for sat, u for unsat, and ? for unknown.</summary>
    public string? VerdictLetters { get; init; }

    /// <summary>The file that holds the proof of "infeasible", if the solver has written one.</summary>
    public string? Proof { get; init; }

    /// <summary>True for a verdict; false for a bound, and for a solution that is not said to be optimal.</summary>
    public bool IsFinal => Kind == ClaimKind.Feasible ? Objective is null : Kind != ClaimKind.Partial;

    /// <summary>Whether it says that there is a solution, optimal or not.</summary>
    public bool IsFeasible => Kind is ClaimKind.Feasible or ClaimKind.Optimal;

    /// <summary>Whether it is a verdict that has no value, such as "infeasible".</summary>
    internal bool IsBareVerdict => IsFinal && Cost is null;

    /// <summary>The objective, negated when maximising, so that less is better.</summary>
    internal decimal? Cost => IsFeasible ? Signed(Objective) : null;

    /// <summary>The claimed lower bound on <see cref="Cost"/>.</summary>
    internal decimal? LeastCost => Signed(Kind == ClaimKind.Optimal ? Objective : Bound);

    /// <summary>Turns a value into a cost, and back.</summary>
    internal decimal? Signed(decimal? value) => Sense == Sense.Maximise ? -value : value;

    /// <summary>
    /// Whether low &lt; high − share · max(Unit, |low|, |high|), or low &lt; high if exact. False if either is null.
    /// </summary>
    internal bool IsBelow(decimal? low, decimal? high, decimal share) => low is { } a && high is { } b
        && a < b - (IsExact ? 0 : share * Math.Max(Unit, Math.Max(Math.Abs(a), Math.Abs(b))));
}
