using System.Runtime.CompilerServices;

namespace Selector.Cnf.Proofs;

/// <summary>
/// Checks an LRAT proof (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp, 2017). Each lemma names the clauses
/// that become units in turn, so nothing is searched for, and one pass from the start is the quickest way.
/// </summary>
internal sealed class LratChecker
{
    private readonly LiteralCodes _codes;
    private readonly Dictionary<long, int[]> _clauses = [];
    private readonly List<int> _trail = [];

    // By literal.
    private bool[] _isFalse = [];
    private int[] _occurrences = [];

    public LratChecker(Formula formula)
    {
        _codes = new LiteralCodes(formula);
        for (int clause = 0; clause < formula.ClauseCount; clause++)
        {
            Add(clause + 1, Coded(formula[clause]));
        }
    }

    private enum Outcome
    {
        Conflict,
        Open,
        BadHint,
    }

    public string? FindFault(ProofReader proof)
    {
        // Solvers write no step for a formula that holds the empty clause.
        bool isRefuted = _clauses.Values.Any(clause => clause.Length == 0);
        while (!isRefuted && proof.TryRead())
        {
            if (proof.IsDeletion)
            {
                Delete(proof.Ids);
                continue;
            }

            int[] lemma = Coded(proof.Literals);
            bool follows = Follows(lemma, proof.Ids);
            Backtrack(0);
            if (!follows)
            {
                return $"clause {proof.Id} does not follow from its hints";
            }

            Delete([proof.Id]);
            Add(proof.Id, lemma);
            isRefuted = lemma.Length == 0;
        }

        return isRefuted ? null : "it ends before it has refuted the formula";
    }

    private static int FirstNegative(ReadOnlySpan<long> hints) =>
        hints.IndexOfAnyInRange(long.MinValue, -1) is >= 0 and int place ? place : hints.Length;

    private int[] Coded(ReadOnlySpan<int> literals)
    {
        int[] codes = _codes.Of(literals).ToArray();
        if (_codes.Count > _isFalse.Length)
        {
            Array.Resize(ref _isFalse, 2 * _codes.Count);
            Array.Resize(ref _occurrences, 2 * _codes.Count);
        }

        return codes;
    }

    private void Add(long id, int[] clause)
    {
        _clauses[id] = clause;
        Array.ForEach(clause, literal => _occurrences[literal]++);
    }

    private void Delete(ReadOnlySpan<long> ids)
    {
        foreach (long id in ids)
        {
            Array.ForEach(_clauses.Remove(id, out int[]? clause) ? clause : [], literal => _occurrences[literal]--);
        }
    }

    private bool Follows(int[] lemma, ReadOnlySpan<long> hints)
    {
        int cases = FirstNegative(hints);
        Outcome outcome = Refute(lemma, except: 0, hints[..cases]);
        return outcome == Outcome.Conflict
            || (outcome == Outcome.Open && lemma is [int pivot, ..] && IsRat(pivot, hints[cases..]));
    }

    /// <summary>Each clause with the pivot's negation has a case: its negated number, and then its own hints.</summary>
    private bool IsRat(int pivot, ReadOnlySpan<long> cases)
    {
        (int assigned, HashSet<long> covered) = (_trail.Count, []);
        while (cases is [long negated, .. var rest])
        {
            int end = FirstNegative(rest);
            if (!_clauses.TryGetValue(-negated, out int[]? clause)
                || !clause.Contains(pivot ^ 1)
                || Refute(clause, except: pivot ^ 1, rest[..end]) != Outcome.Conflict)
            {
                return false;
            }

            Backtrack(assigned);
            covered.Add(-negated);
            cases = rest[end..];
        }

        // A case may be left out where the resolvent is true anyway.
        return covered.Count == _occurrences[pivot ^ 1] || _clauses.All(other =>
            !other.Value.Contains(pivot ^ 1)
            || covered.Contains(other.Key)
            || other.Value.Any(literal => literal != (pivot ^ 1) && _isFalse[literal ^ 1]));
    }

    /// <summary>
    /// Assumes the clause's negation, and propagates the hints in order. Each must be a unit, until one is a conflict.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome Refute(int[] clause, int except, ReadOnlySpan<long> hints)
    {
        foreach (int literal in clause)
        {
            if (literal != except && !TryFalsify(literal))
            {
                return Outcome.Conflict;
            }
        }

        foreach (long hint in hints)
        {
            if (!_clauses.TryGetValue(hint, out int[]? reason))
            {
                return Outcome.BadHint;
            }

            (int open, int last) = (0, 0);
            foreach (int literal in reason)
            {
                (open, last) = _isFalse[literal] ? (open, last) : (open + 1, literal);
            }

            if (open != 1)
            {
                return open == 0 ? Outcome.Conflict : Outcome.BadHint;
            }

            TryFalsify(last ^ 1);
        }

        return Outcome.Open;
    }

    private bool TryFalsify(int literal)
    {
        if (!_isFalse[literal] && !_isFalse[literal ^ 1])
        {
            _isFalse[literal] = true;
            _trail.Add(literal);
        }

        return _isFalse[literal];
    }

    private void Backtrack(int assigned)
    {
        for (int place = assigned; place < _trail.Count; place++)
        {
            _isFalse[_trail[place]] = false;
        }

        _trail.RemoveRange(assigned, _trail.Count - assigned);
    }
}
