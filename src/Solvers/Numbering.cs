using Selector.Cnf;

namespace Selector.Solvers;

/// <summary>
/// Numbers the variables that occur in a formula from 0, in their order, so that the solver's arrays have no gaps.
/// </summary>
internal sealed class Numbering
{
    private readonly Formula _formula;
    private readonly int[] _inner;
    private readonly int[] _outer;

    public Numbering(Formula formula)
    {
        _formula = formula;
        _inner = new int[formula.VariableCount + 1];
        foreach (int literal in formula.Literals)
        {
            _inner[Math.Abs(literal)] = 1;
        }

        _outer = new int[Math.Min(formula.VariableCount, formula.LiteralCount)];
        for (int variable = 1; variable < _inner.Length; variable++)
        {
            if (_inner[variable] != 0)
            {
                _outer[Variables] = variable;
                _inner[variable] = Variables++;
            }
        }
    }

    public int Variables { get; }

    public int FromDimacs(int literal) => Literal.Of(_inner[Math.Abs(literal)], literal);

    public int ToDimacs(int literal) => Literal.Sign(literal) * _outer[Literal.Variable(literal)];

    /// <summary>The number of the nth variable that the formula does not have, counted from 0.</summary>
    public int Fresh(int nth) => _formula.VariableCount + 1 + nth;

    /// <summary>
    /// A model in the formula's own numbers. It is checked, so that a fault cannot become a wrong answer.
    /// </summary>
    public Assignment ToCheckedAssignment(bool[] model)
    {
        var assignment = new Assignment(_formula.VariableCount);
        for (int variable = 0; variable < Variables; variable++)
        {
            assignment.Set(model[variable] ? _outer[variable] : -_outer[variable]);
        }

        return _formula.IsSatisfiedBy(assignment)
            ? assignment
            : throw new InvalidOperationException("The engine found an assignment that does not satisfy the formula.");
    }
}
