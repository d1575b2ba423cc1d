using System.Runtime.CompilerServices;

namespace Selector.Cnf.Proofs;

/// <summary>
/// Checks a DRAT proof backwards (Wetzler, Heule and Hunt, 2014). It first follows the proof without checking, until
/// unit propagation finds a conflict. Then it takes the steps back one by one, and checks only the core: the lemmas on
/// which that conflict, or a lemma that has been checked, rests.
/// </summary>
/// <remarks>
/// As in drat-trim, for which solvers write their proofs, a deletion is passed over if it names a unit, the reason of a
/// unit, or no clause at all. Keeping a clause is always sound, since a RAT lemma is checked against all that are kept.
/// </remarks>
internal sealed class DratChecker
{
    private readonly Formula _formula;
    private readonly CancellationToken _cancellation;
    private readonly LiteralCodes _codes;
    private readonly ProofClauses _clauses = new();
    private readonly Propagation _units;
    private readonly List<Step> _steps = [];
    private readonly Stack<int> _unexplained = [];

    // Occurrence lists of the core's clauses. They are built at the first RAT check, since most proofs need none.
    private List<int>?[]? _holders;

    public DratChecker(Formula formula, CancellationToken cancellation)
    {
        (_formula, _cancellation, _codes) = (formula, cancellation, new LiteralCodes(formula));
        _units = new Propagation(_clauses);
    }

    public string? FindFault(ProofReader proof)
    {
        int conflict = ProofClauses.None;
        for (int clause = 0; clause < _formula.ClauseCount && conflict == ProofClauses.None; clause++)
        {
            _cancellation.ThrowIfCancellationRequested();
            conflict = Add(_clauses.Add(Coded(_formula[clause])));
        }

        Func<int, bool> mayGo = IsNoReason;
        while (conflict == ProofClauses.None)
        {
            if (!proof.TryRead())
            {
                return "it ends before it has refuted the formula";
            }

            if (!proof.IsDeletion && proof.Literals.IsEmpty)
            {
                return $"the empty clause of step {proof.Step} does not follow";
            }

            Span<int> literals = Coded(proof.Literals);
            int clause = proof.IsDeletion ? _clauses.Unlist(literals, mayGo) : _clauses.Add(literals);
            _steps.Add(new Step(proof.IsDeletion ? -clause : clause, _units.Assigned));
            if (!proof.IsDeletion)
            {
                conflict = Add(clause);
            }
            else if (clause != ProofClauses.None)
            {
                Remove(clause);
            }
        }

        AddToCore(conflict);
        return FindFaultBackwards();
    }

    private string? FindFaultBackwards()
    {
        for (int step = _steps.Count - 1; step >= 0; step--)
        {
            _cancellation.ThrowIfCancellationRequested();
            (int clause, int assigned) = _steps[step];
            if (clause < 0)
            {
                _clauses.SetPresent(-clause, true);
                _units.Watch(-clause);
            }
            else if (clause > 0)
            {
                Remove(clause);
                _units.Backtrack(assigned);
                if (_clauses.IsCore(clause) && !Follows(clause))
                {
                    return $"the lemma of step {step + 1} does not follow";
                }
            }
        }

        return null;
    }

    private Span<int> Coded(ReadOnlySpan<int> literals)
    {
        Span<int> codes = _codes.Of(literals);
        _units.MakeRoomFor(_codes.Count);
        return codes;
    }

    /// <summary>Makes a clause part of the formula, and gives the conflict that follows, if one does.</summary>
    private int Add(int clause)
    {
        _clauses.SetPresent(clause, true);
        _units.Watch(clause);
        Span<int> literals = _clauses[clause];
        if (literals.IsEmpty || _units.ValueOf(literals[0]) < 0)
        {
            return clause;
        }

        if (_units.ValueOf(literals[0]) == 0 && (literals.Length == 1 || _units.ValueOf(literals[1]) < 0))
        {
            _units.Assign(literals[0], clause);
        }

        return _units.Propagate();
    }

    private void Remove(int clause)
    {
        _clauses.SetPresent(clause, false);
        _units.Unwatch(clause);
    }

    private bool IsNoReason(int clause) =>
        _clauses[clause] is [int first, _, ..] && (_units.ValueOf(first) <= 0 || _units.ReasonOf(first) != clause);

    /// <summary>Whether a lemma follows by unit propagation, or else is a resolution asymmetric tautology.</summary>
    private bool Follows(int lemma)
    {
        int assigned = _units.Assigned;
        bool follows = RefutesNegation(lemma, except: 0) || IsRat(lemma);
        _units.Backtrack(assigned);
        return follows;
    }

    // The format wants the pivot first, but drat-trim tries every literal.
    private bool IsRat(int lemma)
    {
        int pivot = _clauses.PivotOf(lemma);
        return IsRatOn(pivot) || _clauses[lemma].ToArray().Any(other => other != pivot && IsRatOn(other));
    }

    /// <summary>
    /// With the lemma's negation assumed: whether each resolvent on the pivot follows. Only the core's clauses are
    /// resolved with: no later step needs the others, so the proof could have deleted them before this lemma.
    /// </summary>
    private bool IsRatOn(int pivot)
    {
        if (_holders is null)
        {
            _holders = new List<int>?[_codes.Count];
            _clauses.All.Where(_clauses.IsCore).ToList().ForEach(ListHolder);
        }

        int assigned = _units.Assigned;
        foreach (int clause in _holders[pivot ^ 1]?.FindAll(_clauses.IsPresent) ?? [])
        {
            bool follows = RefutesNegation(clause, except: pivot ^ 1);
            _units.Backtrack(assigned);
            if (!follows)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The RUP check: assumes the clause's negation, and propagates. On a conflict, the clauses that caused it join the
    /// core.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RefutesNegation(int clause, int except)
    {
        foreach (int literal in _clauses[clause])
        {
            if (literal != except && _units.ValueOf(literal) > 0)
            {
                AddToCore(_units.ReasonOf(literal));
                return true;
            }

            if (literal != except && _units.ValueOf(literal) == 0)
            {
                _units.Assign(literal ^ 1, ProofClauses.None);
            }
        }

        int conflict = _units.Propagate();
        AddToCore(conflict);
        return conflict != ProofClauses.None;
    }

    /// <summary>Adds to the core a clause and, transitively, the reasons of its literals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddToCore(int first)
    {
        _unexplained.Push(first);
        while (_unexplained.TryPop(out int clause))
        {
            if (clause == ProofClauses.None)
            {
                continue;
            }

            if (!_clauses.IsCore(clause))
            {
                _units.MakeCore(clause);
                ListHolder(clause);
            }

            foreach (int literal in _clauses[clause])
            {
                if (_units.TryExplain(literal))
                {
                    _unexplained.Push(_units.ReasonOf(literal));
                }
            }
        }
    }

    private void ListHolder(int clause)
    {
        foreach (int literal in _holders is null ? [] : _clauses[clause])
        {
            (_holders![literal] ??= []).Add(clause);
        }
    }

    /// <param name="Clause">The clause that is added; negated, the one that is deleted; or none.</param>
    /// <param name="Assigned">How many literals were true before.</param>
    private readonly record struct Step(int Clause, int Assigned);
}
