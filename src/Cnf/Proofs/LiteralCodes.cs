using System.Runtime.InteropServices;

namespace Selector.Cnf.Proofs;

/// <summary>
/// Numbers literals for a checker's arrays: 2v and 2v + 1 for a variable and its negation. A proof may bring in any
/// variable, so those beyond the formula's get the next free numbers.
/// </summary>
internal sealed class LiteralCodes(Formula formula)
{
    private readonly int _direct = Math.Min(formula.VariableCount, formula.LiteralCount);
    private readonly Dictionary<int, int> _others = [];
    private readonly List<int> _clause = [];
    private bool[] _isListed = [];

    /// <summary>A bound on all codes so far.</summary>
    public int Count => 2 * (_direct + _others.Count + 1);

    /// <summary>A clause's codes in their order, without repeats. The next call overwrites them.</summary>
    public Span<int> Of(ReadOnlySpan<int> literals)
    {
        _clause.Clear();
        foreach (int literal in literals)
        {
            int code = (2 * NumberOf(Math.Abs(literal))) + (literal < 0 ? 1 : 0);
            if (code >= _isListed.Length)
            {
                Array.Resize(ref _isListed, Count + (Count / 2));
            }

            if (!_isListed[code])
            {
                _isListed[code] = true;
                _clause.Add(code);
            }
        }

        Span<int> clause = CollectionsMarshal.AsSpan(_clause);
        foreach (int code in clause)
        {
            _isListed[code] = false;
        }

        return clause;
    }

    private int NumberOf(int variable)
    {
        if (variable <= _direct)
        {
            return variable;
        }

        _others.TryAdd(variable, _direct + _others.Count + 1);
        return _others[variable];
    }
}
