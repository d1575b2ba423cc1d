using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Selector.Cnf.Dimacs;

/// <summary>The clauses read so far, with the parser's fast path for plain DIMACS text.</summary>
internal sealed class ClauseBuffer
{
    /// <summary>How far <see cref="AddUsual"/> may look past the end of its text.</summary>
    public const int Lookahead = 16;

    private int[] _literals = [];
    private int[] _starts = [0];
    private int _highestVariable;

    public int LiteralCount { get; private set; }

    public int ClauseCount { get; private set; }

    /// <summary>Whether literals have come since the last 0.</summary>
    public bool IsInClause => LiteralCount > _starts[ClauseCount];

    /// <summary>Makes room for all that some more text can hold.</summary>
    /// <param name="bytes">The length of that text.</param>
    /// <param name="growth">By what factor the formula is expected to grow, should the arrays be full.</param>
    public void Reserve(int bytes, double growth)
    {
        // The shortest number is a digit and a blank.
        int most = (bytes / 2) + 2;
        Grow(ref _literals, LiteralCount, most, growth);
        Grow(ref _starts, ClauseCount + 1, most, growth);
    }

    public void Add(int literal)
    {
        _literals[LiteralCount++] = literal;
        _highestVariable = Math.Max(_highestVariable, Math.Abs(literal));
    }

    public void EndClause() => _starts[++ClauseCount] = LiteralCount;

    /// <summary>
    /// The fast path. It reads literals of up to eight digits, each followed by one space, and the "0\n" that ends a
    /// non-empty clause. Nearly all text has that form. The loop is branch-free except for its exit.
    /// </summary>
    /// <returns>The position of the first token that needs the slow path.</returns>
    public int AddUsual(byte[] text, int position, int end)
    {
        int[] literals = _literals;
        int[] starts = _starts;
        (int literalCount, int clauseCount, int highest) = (LiteralCount, ClauseCount, _highestVariable);
        int followsZero = IsInClause ? 0 : 1;
        while (position < end)
        {
            int negative = text[position] == '-' ? 1 : 0;
            int variable = ParseDigits(text.AsSpan(position + negative, sizeof(ulong)), out int digits);
            int after = position + negative + digits;
            int isZero = variable == 0 ? 1 : 0;
            int usualSeparator = ' ' - (isZero * (' ' - '\n'));
            if (digits == 0 || ((text[after] ^ usualSeparator) | (isZero & (negative | followsZero))) != 0)
            {
                break;
            }

            literals[literalCount] = (variable ^ -negative) + negative;
            literalCount += 1 - isZero;
            starts[clauseCount + 1] = literalCount;
            clauseCount += isZero;
            highest = Math.Max(highest, variable);
            followsZero = isZero;
            position = after + 1;
        }

        (LiteralCount, ClauseCount, _highestVariable) = (literalCount, clauseCount, highest);
        return position;
    }

    public Formula ToFormula(DimacsHeader? header) =>
        new(_literals.AsMemory(0, LiteralCount), _starts.AsMemory(0, ClauseCount + 1), _highestVariable)
        {
            DeclaredVariables = header?.Variables ?? _highestVariable,
            DeclaredClauses = header?.Clauses ?? ClauseCount,
        };

    // Converts the leading digits of eight bytes at once: pairs, then fours, then all, as simdjson does.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ParseDigits(ReadOnlySpan<byte> eightBytes, out int digits)
    {
        ulong values = BinaryPrimitives.ReadUInt64LittleEndian(eightBytes) ^ 0x3030303030303030;
        ulong aboveNine = ((values + 0x7676767676767676) | values) & 0x8080808080808080;
        digits = BitOperations.TrailingZeroCount(aboveNine) >> 3;
        values <<= 64 - (8 * digits);
        values = ((values * ((10 << 8) + 1)) >> 8) & 0x00FF00FF00FF00FF;
        values = ((values * ((100 << 16) + 1)) >> 16) & 0x0000FFFF0000FFFF;
        return (int)((values * ((10_000UL << 32) + 1)) >> 32);
    }

    // Pages that are never written take no physical memory, so a generous guess costs little.
    private static void Grow(ref int[] array, int used, int more, double growth)
    {
        if (array.Length - used < more)
        {
            int[] larger = LargeArray.Uninitialised<int>((int)Math.Min((used * growth) + more, Array.MaxLength));
            array.AsSpan(0, used).CopyTo(larger);
            array = larger;
        }
    }
}
