using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Selector.Solvers.Cdcl;

[Flags]
internal enum ClauseFlags : byte
{
    None = 0,

    /// <summary>It follows from the other clauses, and may be deleted.</summary>
    Learnt = 1,

    /// <summary>It is deleted. It may still propagate until the next collection, which logs it in the proof.</summary>
    Garbage = 2,

    /// <summary>It is kept, but not watched.</summary>
    Frozen = 4,

    /// <summary>The other threads have it: it was exported or imported.</summary>
    Shared = 8,

    /// <summary>It was imported, and no conflict has used it yet.</summary>
    UnusedImport = 16,

    Vivified = 32,

    /// <summary>The clauses that it subsumes have been looked for.</summary>
    TriedAsSubsumer = 64,

    /// <summary>It is part of the definition of the variable that is being eliminated.</summary>
    Gate = 128,
}

/// <summary>
/// The header of a clause in the <see cref="ClauseArena"/>. Its literals follow; the first two are watched.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Clause
{
    public const int HeaderWords = 3;

    /// <summary>In place of a reference: no reason, or no conflict.</summary>
    public const int None = -1;

    public int Size;

    /// <summary>Where the last search for a new watch ended. The next goes on from there (Gent, 2013).</summary>
    public int Searched;

    public ClauseFlags Flags;

    /// <summary>Literal block distance: the fewest decision levels that it was seen to span, up to 255.</summary>
    public byte Lbd;

    /// <summary>The updates of the database since it was last used, frozen or thawed.</summary>
    public byte Age;

    /// <summary>The conflicts that used it, up to 255. Each update of the database halves the count.</summary>
    public byte Uses;

    public int* Literals => (int*)Unsafe.AsPointer(ref this) + HeaderWords;

    public Span<int> Span => new(Literals, Size);

    public readonly bool IsLearnt => HasAny(ClauseFlags.Learnt);

    public readonly bool IsGarbage => HasAny(ClauseFlags.Garbage);

    public readonly bool IsFrozen => HasAny(ClauseFlags.Frozen);

    /// <summary>Whether it is one of the clauses that an assignment has to satisfy.</summary>
    public readonly bool IsIrredundant => !HasAny(ClauseFlags.Learnt | ClauseFlags.Garbage);

    public readonly bool HasAny(ClauseFlags flags) => (Flags & flags) != 0;
}
