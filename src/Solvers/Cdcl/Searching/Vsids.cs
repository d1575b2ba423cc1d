using Selector.Cnf;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// VSIDS in MiniSat's exponential form: a conflict adds an increment to its variables' scores, and the increment grows
/// by the factor 1 / decay.
/// </summary>
internal sealed class Vsids
{
    private const double LargestIncrement = 1e150;

    private readonly Solver _solver;
    private readonly VariableHeap _heap;
    private readonly double _growth;
    private double _increment = 1;

    /// <summary>Starts with the last variable of <paramref name="order"/> as the best.</summary>
    public Vsids(Solver solver, ReadOnlySpan<int> order, double decay)
    {
        _solver = solver;
        _heap = new VariableHeap(solver.Variables, solver.Pool);
        _growth = 1 / decay;
        for (int i = 0; i < order.Length; i++)
        {
            _heap.Raise(order[i], 1e-3 * i / order.Length);
        }
    }

    public bool Prefers(int variable, int other) => _heap.ScoreOf(variable) > _heap.ScoreOf(other);

    /// <summary>The best open variable. There must be one.</summary>
    public int Best()
    {
        while (!_solver.IsOpen(_heap.Top))
        {
            _heap.Pop();
        }

        return _heap.Top;
    }

    public void Bump(ReadOnlySpan<int> variables)
    {
        foreach (int variable in variables)
        {
            _heap.Raise(variable, _heap.ScoreOf(variable) + _increment);
        }

        _increment *= _growth;
        if (_increment > LargestIncrement)
        {
            _heap.Scale(1 / _increment);
            _increment = 1;
        }
    }

    public void Reopen(ReadOnlySpan<int> literals)
    {
        foreach (int literal in literals)
        {
            _heap.Include(Literal.Variable(literal));
        }
    }

    public void ReopenAll()
    {
        for (int variable = _solver.Variables - 1; variable >= 0; variable--)
        {
            if (_solver.IsOpen(variable))
            {
                _heap.Include(variable);
            }
        }
    }
}
