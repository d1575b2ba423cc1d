namespace Selector.Cnf.Simplifying;

/// <summary>
/// What simplifying took out of a formula, kept so that an assignment can be extended to the original.
/// </summary>
internal sealed class Reconstruction(DenseNumbering numbering)
{
    // Each entry is a clause, then its length, then the literal to make true if the clause is not satisfied.
    private readonly IntList _entries = new(numbering.Formula.LiteralCount + 16);

    /// <summary>The formula that is simplified.</summary>
    public Formula Input => numbering.Formula;

    /// <summary>The literals that were found true, in that order.</summary>
    public IntList Units { get; } = new(numbering.Formula.VariableCount);

    /// <summary>For each variable of the simplified formula, in order, its variable in <see cref="Input"/>.</summary>
    public IntList Survivors { get; } = new(numbering.Formula.VariableCount);

    /// <summary>
    /// Pushes a removed clause. If a model leaves it unsatisfied, <paramref name="witness"/> is made true.
    /// </summary>
    public void Add(ReadOnlySpan<int> clause, int witness)
    {
        _entries.Add(clause);
        _entries.Add(clause.Length);
        _entries.Add(witness);
    }

    public Assignment Extend(Assignment simplified)
    {
        var values = new Assignment(Input.VariableCount);
        for (int variable = 1; variable <= Input.VariableCount; variable++)
        {
            values.Set(-variable);
        }

        for (int i = 0; i < Survivors.Count; i++)
        {
            values.Set((Survivors[i] + 1) * (simplified.IsTrue(i + 1) ? 1 : -1));
        }

        foreach (int unit in Units.Items)
        {
            values.Set(Literal.ToDimacs(unit));
        }

        SatisfyRemovedClauses(values);
        return InOriginalNumbering(values);
    }

    private void SatisfyRemovedClauses(Assignment values)
    {
        for (int end = _entries.Count; end > 0;)
        {
            (int length, int witness) = (_entries[end - 2], _entries[end - 1]);
            end -= length + 2;
            bool isSatisfied = false;
            foreach (int literal in _entries.Slice(end, length))
            {
                isSatisfied |= values.IsTrue(Literal.ToDimacs(literal));
            }

            if (!isSatisfied)
            {
                values.Set(Literal.ToDimacs(witness));
            }
        }
    }

    private Assignment InOriginalNumbering(Assignment values)
    {
        var original = new Assignment(numbering.OriginalVariables);
        for (int variable = 1; variable <= values.VariableCount; variable++)
        {
            original.Set(numbering.Original(variable) * (values.IsTrue(variable) ? 1 : -1));
        }

        return original;
    }
}
