using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Cnf;

/// <summary>
/// A formula in conjunctive normal form. Literals are signed variable numbers, as in DIMACS.
/// Clauses are kept as they were given: one may be empty, repeat a literal, or hold a variable in both signs.
/// </summary>
public sealed class Formula
{
    private readonly ReadOnlyMemory<int> _literals;
    private readonly ReadOnlyMemory<int> _starts;

    internal Formula(ReadOnlyMemory<int> literals, ReadOnlyMemory<int> starts, int variableCount)
    {
        _literals = literals;
        _starts = starts;
        VariableCount = DeclaredVariables = variableCount;
        DeclaredClauses = ClauseCount;
    }

    /// <summary>The highest variable that occurs. Size arrays by this, never by the header.</summary>
    public int VariableCount { get; }

    /// <summary>The number of clauses.</summary>
    public int ClauseCount => _starts.Length - 1;

    /// <summary>The number of literals in all clauses together.</summary>
    public int LiteralCount => _literals.Length;

    /// <summary>The header's number of variables, right or wrong; without a header, the highest variable.</summary>
    public int DeclaredVariables { get; internal init; }

    /// <summary>The header's number of clauses, right or wrong; without a header, the true number.</summary>
    public int DeclaredClauses { get; internal init; }

    /// <summary>The literals of all clauses, one clause after another, without zeros.</summary>
    [Experimental(Seam.Id)]
    public ReadOnlySpan<int> Literals => _literals.Span;

    /// <summary>Where each clause starts in <see cref="Literals"/>, and after those where the last one ends.</summary>
    [Experimental(Seam.Id)]
    public ReadOnlySpan<int> Starts => _starts.Span;

    /// <summary>The literals of a clause, which is counted from 0.</summary>
    public ReadOnlySpan<int> this[int clause]
    {
        get
        {
            ReadOnlySpan<int> starts = Starts;
            return Literals[starts[clause]..starts[clause + 1]];
        }
    }

    /// <summary>Copies clauses into a formula: <c>Formula.Of([1, -2], [2])</c>.</summary>
    /// <exception cref="ArgumentException">A literal is 0, or its variable is past 2²⁸ − 1.</exception>
    public static Formula Of(params IEnumerable<int[]> clauses)
    {
        ArgumentNullException.ThrowIfNull(clauses);
        List<int> literals = [];
        List<int> starts = [0];
        foreach (int[] clause in clauses)
        {
            literals.AddRange(clause);
            starts.Add(literals.Count);
        }

        if (literals.Exists(literal => literal is 0 or > SizeLimits.Variables or < -SizeLimits.Variables))
        {
            throw new ArgumentException($"Variables are numbered from 1 to {SizeLimits.Variables}.", nameof(clauses));
        }

        return new Formula(literals.ToArray(), starts.ToArray(), literals.Select(Math.Abs).DefaultIfEmpty().Max());
    }

    /// <summary>Whether every clause has a true literal.</summary>
    public bool IsSatisfiedBy(Assignment assignment) => FirstUnsatisfiedClause(assignment) is null;

    /// <summary>The first clause without a true literal, counted from 0; null if there is none.</summary>
    public int? FirstUnsatisfiedClause(Assignment assignment)
    {
        ArgumentNullException.ThrowIfNull(assignment);
        ReadOnlySpan<int> literals = Literals;
        ReadOnlySpan<int> starts = Starts;
        for (int clause = 0; clause < starts.Length - 1; clause++)
        {
            if (!assignment.Satisfies(literals[starts[clause]..starts[clause + 1]]))
            {
                return clause;
            }
        }

        return null;
    }
}
