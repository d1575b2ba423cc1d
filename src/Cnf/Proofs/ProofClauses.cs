using System.Runtime.CompilerServices;

namespace Selector.Cnf.Proofs;

/// <summary>
/// The clauses of a formula and of its DRAT proof, in one array. A clause is known by its place there. A deletion names
/// one by its literals in any order, so those that are not deleted are also in a hash table.
/// </summary>
internal sealed class ProofClauses
{
    public const int None = 0;

    // The offsets of the header's fields from a clause's first literal.
    private const int NextInBucket = -4;
    private const int FirstLiteral = -3;
    private const int Flags = -2;
    private const int Length = -1;
    private const int Header = 4;

    private const int Core = 1;
    private const int Present = 2;

    private int[] _words = new int[1 << 12];
    private int[] _buckets = new int[1 << 10];
    private int[] _sorted = [];
    private int _used;
    private int _listed;

    public Span<int> this[int clause]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _words.AsSpan(clause, _words[clause + Length]);
    }

    /// <summary>All clauses that were ever added, in that order.</summary>
    public IEnumerable<int> All
    {
        get
        {
            for (int clause = Header; clause <= _used; clause += _words[clause + Length] + Header)
            {
                yield return clause;
            }
        }
    }

    /// <summary>The literal that the proof wrote first. It is stored apart, since propagation reorders them.</summary>
    public int PivotOf(int clause) => _words[clause + FirstLiteral];

    /// <summary>Whether the refutation is known to rest on it.</summary>
    public bool IsCore(int clause) => (_words[clause + Flags] & Core) != 0;

    public void MakeCore(int clause) => _words[clause + Flags] |= Core;

    /// <summary>Whether it is part of the formula at the step in hand.</summary>
    public bool IsPresent(int clause) => (_words[clause + Flags] & Present) != 0;

    public void SetPresent(int clause, bool isPresent) =>
        _words[clause + Flags] = (_words[clause + Flags] & ~Present) | (isPresent ? Present : 0);

    /// <exception cref="OutOfMemoryException">The clauses take more than 8 GB.</exception>
    public int Add(ReadOnlySpan<int> literals)
    {
        long needed = (long)_used + Header + literals.Length;
        if (needed > _words.Length)
        {
            Array.Resize(ref _words, needed <= Array.MaxLength
                ? (int)Math.Min(needed + (needed / 2), Array.MaxLength)
                : throw new InsufficientMemoryException());
        }

        int clause = _used + Header;
        (_words[clause + Length], _used) = (literals.Length, (int)needed);
        _words[clause + FirstLiteral] = literals.IsEmpty ? 0 : literals[0];
        literals.CopyTo(this[clause]);
        if (++_listed > _buckets.Length)
        {
            Rehash();
        }

        List(clause);
        return clause;
    }

    /// <summary>
    /// Removes from the hash table a clause that has these literals and passes <paramref name="mayGo"/>, and returns
    /// it; <see cref="None"/> if there is none.
    /// </summary>
    public int Unlist(Span<int> literals, Func<int, bool> mayGo)
    {
        literals.Sort();
        for (ref int link = ref BucketOf(literals); link != None; link = ref _words[link + NextInBucket])
        {
            int clause = link;
            if (Holds(clause, literals) && mayGo(clause))
            {
                link = _words[clause + NextInBucket];
                _listed--;
                return clause;
            }
        }

        return None;
    }

    private bool Holds(int clause, ReadOnlySpan<int> sorted)
    {
        if (this[clause].Length != sorted.Length)
        {
            return false;
        }

        _sorted = _sorted.Length < sorted.Length ? new int[2 * sorted.Length] : _sorted;
        Span<int> own = _sorted.AsSpan(0, sorted.Length);
        this[clause].CopyTo(own);
        own.Sort();
        return own.SequenceEqual(sorted);
    }

    private ref int BucketOf(ReadOnlySpan<int> literals)
    {
        ulong hash = 0;
        foreach (int literal in literals)
        {
            ulong mixed = (ulong)literal * 0x9E3779B97F4A7C15;
            hash += mixed * (mixed >> 29);
        }

        return ref _buckets[(int)(hash >> 33) & (_buckets.Length - 1)];
    }

    private void List(int clause)
    {
        ref int bucket = ref BucketOf(this[clause]);
        (_words[clause + NextInBucket], bucket) = (bucket, clause);
    }

    private void Rehash()
    {
        int[] old = _buckets;
        _buckets = new int[4 * old.Length];
        foreach (int first in old)
        {
            for (int clause = first, next; clause != None; clause = next)
            {
                next = _words[clause + NextInBucket];
                List(clause);
            }
        }
    }
}
