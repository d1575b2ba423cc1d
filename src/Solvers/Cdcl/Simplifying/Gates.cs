using System.Numerics;
using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Finds clauses that define a variable as a function of others, and flags them as <see cref="ClauseFlags.Gate"/>.
/// Eliminating the variable then needs only the resolvents of a gate clause with another clause (Eén and Biere).
/// </summary>
internal sealed unsafe class Gates(Solver solver, Occurrences occurrences, Pool pool)
{
    private const int LongestXor = 5;
    private const int MostClausesPaired = 30;

    // By literal: what a search has noted about it, or zero.
    private readonly int* _notes = pool.Take<int>(2L * solver.Variables);
    private readonly Buffer<int> _gate = new(pool);

    /// <summary>
    /// Flags a gate that defines the output, if there is one. The occurrences of both its literals must be flushed.
    /// </summary>
    public bool Flag(int output)
    {
        bool few = occurrences.CountOf(output) + occurrences.CountOf(Literal.Not(output)) <= MostClausesPaired;
        bool found =
            FindAnd(output) || FindAnd(Literal.Not(output)) || (few && (FindIfThenElse(output) || FindXor(output)));
        _gate.Resize(found ? _gate.Count : 0);
        foreach (int reference in _gate.Span)
        {
            solver.Arena[reference]->Flags |= ClauseFlags.Gate;
        }

        return found;
    }

    public void Unflag()
    {
        foreach (int reference in _gate.Span)
        {
            solver.Arena[reference]->Flags &= ~ClauseFlags.Gate;
        }

        _gate.Clear();
    }

    // (¬o a) (¬o b) ... (o ¬a ¬b ...). With one input it is an equivalence.
    private bool FindAnd(int output)
    {
        NoteBinaries(Literal.Not(output), wipe: false);
        bool found = false;
        foreach (Occurrence occurrence in occurrences.Of(output))
        {
            if (found = HasBinaryForEachInput(occurrence.Reference, output))
            {
                break;
            }
        }

        NoteBinaries(Literal.Not(output), wipe: true);
        return found;
    }

    private void NoteBinaries(int literal, bool wipe)
    {
        foreach (Occurrence occurrence in occurrences.Of(literal))
        {
            Clause* clause = solver.Arena[occurrence.Reference];
            if (clause->Size == 2)
            {
                _notes[clause->Literals[0] ^ clause->Literals[1] ^ literal] = wipe ? 0 : occurrence.Reference + 1;
            }
        }
    }

    private bool HasBinaryForEachInput(int reference, int output)
    {
        _gate.Clear();
        foreach (int literal in solver.Arena[reference]->Span)
        {
            if (literal != output && _notes[Literal.Not(literal)] == 0)
            {
                return false;
            }

            _gate.Add(literal == output ? reference : _notes[Literal.Not(literal)] - 1);
        }

        return true;
    }

    // (o c t) (¬o c ¬t) and (o ¬c e) (¬o ¬c ¬e). It covers the XOR of two inputs.
    private bool FindIfThenElse(int output)
    {
        foreach (Occurrence occurrence in occurrences.Of(output))
        {
            Clause* clause = solver.Arena[occurrence.Reference];
            for (int i = 0; clause->Size == 3 && i < 3; i++)
            {
                int condition = clause->Literals[i];
                _gate.Clear();
                if (condition != output
                    && AddBranch(occurrence.Reference, output, condition)
                    && FindBranch(output, Literal.Not(condition)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool FindBranch(int output, int condition)
    {
        foreach (Occurrence occurrence in occurrences.Of(output))
        {
            if (IsTernaryWith(occurrence.Reference, condition) && AddBranch(occurrence.Reference, output, condition))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Given the clause (o c t), looks for (¬o c ¬t), and adds both to the gate.</summary>
    private bool AddBranch(int reference, int output, int condition)
    {
        int* literals = solver.Arena[reference]->Literals;
        int value = literals[0] ^ literals[1] ^ literals[2] ^ output ^ condition;
        foreach (Occurrence partner in occurrences.Of(Literal.Not(output)))
        {
            solver.Ticks++;
            if (IsTernaryWith(partner.Reference, condition) && IsTernaryWith(partner.Reference, Literal.Not(value)))
            {
                _gate.Add(reference);
                _gate.Add(partner.Reference);
                return true;
            }
        }

        return false;
    }

    private bool IsTernaryWith(int reference, int literal)
    {
        Clause* clause = solver.Arena[reference];
        int* literals = clause->Literals;
        return clause->Size == 3 && (literals[0] == literal || literals[1] == literal || literals[2] == literal);
    }

    // All clauses over the same variables that differ from one of them in an even number of signs.
    private bool FindXor(int output)
    {
        foreach (Occurrence occurrence in occurrences.Of(output))
        {
            Span<int> first = solver.Arena[occurrence.Reference]->Span;
            if (first.Length is > 3 and <= LongestXor && IsXor(first, output))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsXor(Span<int> first, int output)
    {
        for (int i = 0; i < first.Length; i++)
        {
            _notes[first[i]] = 1 << LongestXor;
            _notes[Literal.Not(first[i])] = (1 << LongestXor) + (1 << i);
        }

        _gate.Clear();
        uint patterns = 0;
        AddEvenVariants(output, first.Length, ref patterns);
        AddEvenVariants(Literal.Not(output), first.Length, ref patterns);
        foreach (int literal in first)
        {
            _notes[literal] = _notes[Literal.Not(literal)] = 0;
        }

        return _gate.Count == 1 << (first.Length - 1);
    }

    // Summed over a clause, the notes count its known variables in the high bits and show its changed signs in the low.
    private void AddEvenVariants(int literal, int size, ref uint patterns)
    {
        foreach (Occurrence occurrence in occurrences.Of(literal))
        {
            Clause* clause = solver.Arena[occurrence.Reference];
            int sum = 0;
            for (int i = 0; clause->Size == size && i < size; i++)
            {
                sum += _notes[clause->Literals[i]];
            }

            solver.Ticks++;
            int signs = sum & ((1 << LongestXor) - 1);
            bool isEvenVariant = sum >> LongestXor == size && BitOperations.PopCount((uint)signs) % 2 == 0;
            if (isEvenVariant && (patterns & (1u << signs)) == 0)
            {
                patterns |= 1u << signs;
                _gate.Add(occurrence.Reference);
            }
        }
    }
}
