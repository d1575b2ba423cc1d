using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// The clauses that left the formula with an eliminated variable. Going through them backwards, and making the witness
/// true wherever a clause is false, turns a model of what is left into one of the input (Sörensson's method).
/// </summary>
internal sealed class Reconstruction(Pool pool)
{
    // For each clause: its literals, its size, its witness.
    private readonly Buffer<int> _stack = new(pool);

    public void Push(int witness, ReadOnlySpan<int> clause)
    {
        _stack.AddRange(clause);
        _stack.Add(clause.Length);
        _stack.Add(witness);
    }

    public void Extend(bool[] model)
    {
        ReadOnlySpan<int> rest = _stack.Span;
        while (rest is [.. var before, int size, int witness])
        {
            if (!IsSatisfied(before[^size..], model))
            {
                model[Literal.Variable(witness)] = Literal.Sign(witness) > 0;
            }

            rest = before[..^size];
        }
    }

    private static bool IsSatisfied(ReadOnlySpan<int> clause, bool[] model)
    {
        foreach (int literal in clause)
        {
            if (model[Literal.Variable(literal)] == Literal.Sign(literal) > 0)
            {
                return true;
            }
        }

        return false;
    }
}
