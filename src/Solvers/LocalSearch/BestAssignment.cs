using Selector.Solvers.Memory;

namespace Selector.Solvers.LocalSearch;

/// <summary>
/// The best assignment of a walk. It replays the flips since the last record rather than copy all values.
/// </summary>
internal sealed unsafe class BestAssignment(int variables, Pool pool)
{
    private readonly sbyte* _values = pool.Take<sbyte>(variables);
    private readonly int* _flipped = pool.Take<int>(variables / 8);
    private long _flips;

    public int Unsatisfied { get; private set; } = int.MaxValue;

    public ReadOnlySpan<sbyte> Values => new(_values, variables);

    public void NoteFlip(int variable)
    {
        if (_flips < variables / 8)
        {
            _flipped[_flips] = variable;
        }

        _flips++;
    }

    /// <summary>Notes that the walk has jumped to another assignment.</summary>
    public void NoteRestart() => _flips = variables;

    public void Record(sbyte* current, int unsatisfied)
    {
        if (_flips > variables / 8)
        {
            new Span<sbyte>(current, variables).CopyTo(new Span<sbyte>(_values, variables));
        }
        else
        {
            for (int i = 0; i < _flips; i++)
            {
                _values[_flipped[i]] = current[_flipped[i]];
            }
        }

        _flips = 0;
        Unsatisfied = unsatisfied;
    }
}
