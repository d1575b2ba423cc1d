using System.Runtime.CompilerServices;
using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.LocalSearch;

/// <summary>
/// An assignment with a weight for each clause, and what follows from them, kept up to date flip by flip. A variable's
/// score is the weight that its flip would satisfy, less the weight that it would falsify. A variable is promising if
/// its score has turned positive other than by its own flip (Li and Huang).
/// </summary>
internal sealed unsafe class WeightedAssignment(WalkFormula formula, Pool pool)
{
    /// <summary>
    /// Only this many of the newest candidates are compared. The first descent on a large formula has far more, and
    /// would otherwise take quadratic time.
    /// </summary>
    private const int MostCompared = 256;

    private readonly ClauseState* _clauses = pool.Take<ClauseState>(formula.Clauses);
    private readonly int* _unsatisfied = pool.Take<int>(formula.Clauses);
    private readonly int* _critical = pool.TakeUncleared<int>(formula.Clauses);

    // The clauses whose weight is above 1.
    private readonly int* _heavy = pool.Take<int>(formula.Clauses);
    private int _heavyCount;

    // Every promising variable, and some whose score has since fallen.
    private readonly int* _candidates = pool.Take<int>(formula.Variables + 1);
    private int _candidateCount;

    /// <summary>By variable: 1 or -1.</summary>
    public sbyte* Values { get; } = pool.Take<sbyte>(formula.Variables);

    public VariableState* Variables { get; } = pool.Take<VariableState>(formula.Variables);

    public int Unsatisfied { get; private set; }

    public long Flips { get; private set; }

    /// <summary>The work done, in units of about one memory access.</summary>
    public long Ticks { get; private set; }

    public int UnsatisfiedClause(int index) => _unsatisfied[index];

    public int WeightOf(int clause) => _clauses[clause].Weight;

    /// <summary>Takes these values, with all weights at 1.</summary>
    public void Reset(ReadOnlySpan<sbyte> values)
    {
        values.CopyTo(new Span<sbyte>(Values, formula.Variables));
        Unsatisfied = _heavyCount = _candidateCount = 0;
        for (int variable = 0; variable < formula.Variables; variable++)
        {
            Variables[variable] = new VariableState { FlippedAt = Flips };
        }

        for (int clause = 0; clause < formula.Clauses; clause++)
        {
            ResetClause(clause);
        }

        Ticks += (long)(2 * formula.Clauses * formula.MeanLength);
    }

    /// <summary>The promising variable of the highest score, the oldest among equals; or -1.</summary>
    public int BestPromising()
    {
        int best = -1;
        while (best < 0 && _candidateCount > 0)
        {
            best = BestCandidateFrom(Math.Max(0, _candidateCount - MostCompared));
        }

        return best;
    }

    public void Flip(int variable)
    {
        VariableState* state = Variables + variable;
        int score = state->Score;
        bool wasCandidate = state->IsCandidate;
        Values[variable] = (sbyte)-Values[variable];
        int literal = Literal.Of(variable, Values[variable]);

        // Its own flip must not make it a candidate.
        state->IsCandidate = true;
        NoteTrue(literal);
        NoteFalse(Literal.Not(literal));
        *state = new VariableState { Score = -score, IsCandidate = wasCandidate, FlippedAt = ++Flips };
    }

    /// <summary>Adds 1 to the weight of each unsatisfied clause.</summary>
    public void RaiseWeights()
    {
        for (int i = 0; i < Unsatisfied; i++)
        {
            int clause = _unsatisfied[i];
            if (_clauses[clause].Weight++ == 1)
            {
                _heavy[_heavyCount++] = clause;
            }

            RaiseScores(clause, 1);
        }

        Ticks += 3L * Unsatisfied;
    }

    /// <summary>Takes 1 from the weight of each satisfied clause whose weight is above 1.</summary>
    public void SmoothWeights()
    {
        int kept = 0;
        for (int i = 0; i < _heavyCount; i++)
        {
            int clause = _heavy[i];
            ClauseState* state = _clauses + clause;
            state->Weight -= state->TrueLiterals > 0 ? 1 : 0;
            if (state->TrueLiterals == 1)
            {
                RaiseScore(state->TrueVariables, 1);
            }

            _heavy[kept] = clause;
            kept += state->Weight > 1 ? 1 : 0;
        }

        Ticks += _heavyCount;
        _heavyCount = kept;
    }

    private int BestCandidateFrom(int first)
    {
        int best = -1;
        int kept = first;
        for (int i = first; i < _candidateCount; i++)
        {
            int variable = _candidates[i];
            VariableState* state = Variables + variable;
            state->IsCandidate = state->Score > 0;
            if (state->IsCandidate)
            {
                _candidates[kept++] = variable;
                best = best < 0 || state->Beats(Variables + best) ? variable : best;
            }
        }

        Ticks += _candidateCount - first;
        _candidateCount = kept;
        return best;
    }

    private void ResetClause(int clause)
    {
        ClauseState* state = _clauses + clause;
        *state = new ClauseState { Weight = 1 };
        foreach (int literal in formula.LiteralsOf(clause))
        {
            int isTrue = Values[Literal.Variable(literal)] == Literal.Sign(literal) ? 1 : 0;
            state->TrueLiterals += isTrue;
            state->TrueVariables ^= isTrue * Literal.Variable(literal);
        }

        if (state->TrueLiterals == 0)
        {
            Falsify(clause);
        }
        else if (state->TrueLiterals == 1)
        {
            Variables[state->TrueVariables].Score--;
        }
    }

    private void NoteTrue(int literal)
    {
        foreach (int clause in Recount(literal, change: 1, fewerThan: 3))
        {
            ClauseState* state = _clauses + clause;
            if (state->TrueLiterals == 2)
            {
                RaiseScore(state->TrueVariables ^ Literal.Variable(literal), state->Weight);
            }
            else
            {
                Satisfy(clause);
            }
        }
    }

    private void NoteFalse(int literal)
    {
        foreach (int clause in Recount(literal, change: -1, fewerThan: 2))
        {
            ClauseState* state = _clauses + clause;
            if (state->TrueLiterals == 1)
            {
                Variables[state->TrueVariables].Score -= state->Weight;
            }
            else
            {
                Falsify(clause);
            }
        }
    }

    /// <summary>
    /// Changes the count of true literals in a literal's clauses, and returns those whose count is now low enough to
    /// affect a score. The processor cannot guess which they are, so they are gathered without a branch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Recount(int literal, int change, int fewerThan)
    {
        ClauseState* clauses = _clauses;
        int* critical = _critical;
        int count = 0;
        ReadOnlySpan<int> occurrences = formula.ClausesWith(literal);
        foreach (int clause in occurrences)
        {
            ClauseState* state = clauses + clause;
            int trueLiterals = state->TrueLiterals += change;
            state->TrueVariables ^= Literal.Variable(literal);
            critical[count] = clause;
            count += trueLiterals < fewerThan ? 1 : 0;
        }

        Ticks += 4 + (occurrences.Length / 2) + count;
        return new ReadOnlySpan<int>(critical, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Satisfy(int clause)
    {
        int last = _unsatisfied[--Unsatisfied];
        _unsatisfied[_clauses[clause].Place] = last;
        _clauses[last].Place = _clauses[clause].Place;
        int weight = _clauses[clause].Weight;
        foreach (int literal in formula.LiteralsOf(clause))
        {
            Variables[Literal.Variable(literal)].Score -= weight;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Falsify(int clause)
    {
        _clauses[clause].Place = Unsatisfied;
        _unsatisfied[Unsatisfied++] = clause;
        RaiseScores(clause, _clauses[clause].Weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RaiseScores(int clause, int gain)
    {
        foreach (int literal in formula.LiteralsOf(clause))
        {
            RaiseScore(Literal.Variable(literal), gain);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RaiseScore(int variable, int gain)
    {
        VariableState* state = Variables + variable;
        int score = state->Score += gain;
        if ((uint)(score - 1) < (uint)gain && !state->IsCandidate)
        {
            state->IsCandidate = true;
            _candidates[_candidateCount++] = variable;
        }
    }

    private struct ClauseState
    {
        public int TrueLiterals;

        /// <summary>
        /// The XOR of its true literals' variables. With one true literal, that is the critical variable.
        /// </summary>
        public int TrueVariables;
        public int Weight;

        /// <summary>Its place among the unsatisfied clauses, while it is one.</summary>
        public int Place;
    }
}

internal unsafe struct VariableState
{
    public int Score;
    public bool IsCandidate;
    public long FlippedAt;

    public readonly bool Beats(VariableState* other) =>
        Score > other->Score || (Score == other->Score && FlippedAt < other->FlippedAt);
}
