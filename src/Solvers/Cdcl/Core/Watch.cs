namespace Selector.Solvers.Cdcl;

/// <summary>A clause in the list of one of its two watched literals.</summary>
internal struct Watch(int blocker, int reference, bool binary)
{
    /// <summary>
    /// The blocking literal. The clause is not read while this is true, nor ever if the clause is binary.
    /// </summary>
    public int Blocker = blocker;

    private readonly int _tagged = binary ? ~reference : reference;

    public readonly bool IsBinary => _tagged < 0;

    public readonly int Reference => _tagged ^ (_tagged >> 31);
}
