namespace Selector.Solvers.Cdcl;

/// <summary>A clause in the list of one of its two watched literals.</summary>
internal struct Watch(int blocker, int reference, bool binary)
{
    /// <summary>
    /// Another literal of the clause. While it is true, or if it is the only other, the clause is not read.
    /// </summary>
    public int Blocker = blocker;

    private readonly int _tagged = binary ? ~reference : reference;

    public readonly bool IsBinary => _tagged < 0;

    public readonly int Reference => _tagged ^ (_tagged >> 31);
}
