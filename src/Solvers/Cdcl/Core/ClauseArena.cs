using System.Diagnostics;
using System.Runtime.CompilerServices;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// All clauses, one after the other in one block. A clause is named by a reference, which is its offset in words.
/// Adding a clause may move the block: references outlast that, and pointers do not.
/// </summary>
internal sealed unsafe class ClauseArena(long expectedWords) : IDisposable
{
    /// <summary>Fills the words that a clause has given up. No header starts with it.</summary>
    private const int Filler = 0;

    private long _capacity = expectedWords;

    public int* Words { get; private set; } = (int*)NativeBlock.Allocate(expectedWords * sizeof(int));

    /// <summary>The reference that the next clause will get.</summary>
    public int End { get; private set; }

    public Clause* this[int reference] => (Clause*)(Words + reference);

    public int Add(ReadOnlySpan<int> literals, ClauseFlags flags, int lbd)
    {
        Debug.Assert(literals.Length >= 2);
        long end = (long)End + Clause.HeaderWords + literals.Length;
        if (end > _capacity)
        {
            Grow(end);
        }

        int reference = End;
        Clause* clause = this[reference];
        *clause = new Clause { Size = literals.Length, Searched = 2, Flags = flags, Lbd = (byte)Math.Min(lbd, 255) };
        literals.CopyTo(clause->Span);
        End = (int)end;
        return reference;
    }

    /// <summary>Drops the literals after the first <paramref name="size"/>.</summary>
    public static void Shorten(Clause* clause, int size)
    {
        Debug.Assert(size >= 2);
        for (int i = size; i < clause->Size; i++)
        {
            clause->Literals[i] = Filler;
        }

        clause->Size = size;
        clause->Searched = 2;
        clause->Flags &= ~ClauseFlags.TriedAsSubsumer;
    }

    /// <summary>Closes the gaps from <paramref name="first"/> on, which invalidates the later references.</summary>
    public void Compact(int first)
    {
        int* write = Words + first;
        foreach (int reference in From(first))
        {
            if (!this[reference]->IsGarbage)
            {
                int words = Clause.HeaderWords + this[reference]->Size;
                new Span<int>(Words + reference, words).CopyTo(new Span<int>(write, words));
                write += words;
            }
        }

        End = (int)(write - Words);
    }

    /// <summary>The references of the clauses that are there now, garbage included, from one of them on.</summary>
    public References From(int first) => new(this, first);

    public References GetEnumerator() => From(0);

    public void Dispose()
    {
        NativeBlock.Free(Words);
        Words = null;
    }

    private void Grow(long needed)
    {
        if (needed > int.MaxValue)
        {
            throw new InsufficientMemoryException("The clauses of one thread cannot take more than 8 GB.");
        }

        _capacity = Math.Clamp(2 * _capacity, needed, int.MaxValue);
        int* larger = (int*)NativeBlock.Allocate(_capacity * sizeof(int));
        new Span<int>(Words, End).CopyTo(new Span<int>(larger, End));
        NativeBlock.Free(Words);
        Words = larger;
    }

    internal struct References(ClauseArena arena, int first)
    {
        private readonly int _end = arena.End;
        private int _next = first;

        public int Current { get; private set; }

        public readonly References GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            for (; _next < _end; _next++)
            {
                int size = arena.Words[_next];
                if (size != Filler)
                {
                    Current = _next;
                    _next += Clause.HeaderWords + size;
                    return true;
                }
            }

            return false;
        }
    }
}
