using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Selector.Foundation;

namespace Selector.Cnf.Proofs;

/// <summary>Reads the steps of a proof one by one. A truncated last step is ignored.</summary>
internal sealed class ProofReader
{
    private const int End = -1;
    private const string Remedy = "Name a DRAT or LRAT proof, as the solver wrote it.";

    private readonly Stream _stream;
    private readonly string _name;
    private readonly CancellationToken _cancellation;
    private readonly byte[] _buffer = new byte[1 << 16];
    private readonly List<int> _literals = [];
    private readonly List<long> _ids = [];
    private int _next;
    private int _end;
    private long _line = 1;

    public ProofReader(Stream stream, string name, int clauses, CancellationToken cancellation)
    {
        (_stream, _name, _cancellation) = (stream, name, cancellation);
        _end = stream.ReadAtLeast(_buffer, _buffer.Length, throwOnEndOfStream: false);
        _next = _buffer.AsSpan().StartsWith("\uFEFF"u8) ? 3 : 0;
        Format = ProofFormat.Of(_buffer.AsSpan(_next.._end), name, clauses);
    }

    public ProofFormat Format { get; }

    /// <summary>The number of the step, counted from 1.</summary>
    public long Step { get; private set; }

    public bool IsDeletion { get; private set; }

    /// <summary>In LRAT, the number of the clause that is added.</summary>
    public long Id { get; private set; }

    public ReadOnlySpan<int> Literals => CollectionsMarshal.AsSpan(_literals);

    /// <summary>In LRAT, the hints, or the clauses that are deleted.</summary>
    public ReadOnlySpan<long> Ids => CollectionsMarshal.AsSpan(_ids);

    /// <summary>Moves on to the next step, if there is one.</summary>
    /// <exception cref="InputException">It is malformed.</exception>
    public bool TryRead()
    {
        Step++;
        _literals.Clear();
        _ids.Clear();
        return (Format.IsBinary ? TryReadBinaryHead() : TryReadTextHead())
            && ((Format.HasHints && IsDeletion) || TryReadLiterals())
            && (!Format.HasHints || TryReadIds());
    }

    private bool TryReadBinaryHead()
    {
        int letter = Take();
        IsDeletion = letter == 'd';
        return letter is 'a' or 'd'
            ? IsDeletion || !Format.HasHints || TryReadId()
            : letter == End ? false : throw Malformed($"step {Step} starts with neither \"a\" nor \"d\".");
    }

    private bool TryReadTextHead()
    {
        while (ProofFormat.StartsRemark(SkipBlanks()))
        {
            while (Peek() is not ('\n' or '\r' or End))
            {
                _next++;
            }
        }

        if (Format.HasHints && !TryReadId())
        {
            return false;
        }

        IsDeletion = SkipBlanks() == 'd';
        _next += IsDeletion ? 1 : 0;
        return true;
    }

    private bool TryReadId()
    {
        bool isThere = TryReadNumber(out long id);
        Id = id;
        return isThere;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryReadLiterals()
    {
        while (TryReadNumber(out long literal))
        {
            if (literal == 0)
            {
                return true;
            }

            _literals.Add(Math.Abs(literal) <= int.MaxValue
                ? (int)literal
                : throw Malformed($"step {Step} has a variable beyond {int.MaxValue}."));
        }

        return false;
    }

    private bool TryReadIds()
    {
        while (TryReadNumber(out long id))
        {
            if (id == 0)
            {
                return true;
            }

            _ids.Add(id);
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadNumber(out long number) =>
        Format.IsBinary ? TryReadBinary(out number) : TryReadDigits(out number);

    // Twice the magnitude, plus 1 if it is negative; the low seven bits first, and the eighth says that more follow.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryReadBinary(out long number)
    {
        (long code, int piece) = (0, 0x80);
        for (int shift = 0; piece >= 0x80; shift += 7)
        {
            piece = shift < 63 ? Take() : throw Malformed($"step {Step} has a number of more than 63 bits.");
            code |= (long)(piece & 0x7F) << shift;
        }

        number = (code & 1) == 0 ? code >> 1 : -(code >> 1);
        return piece != End;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryReadDigits(out long number)
    {
        const int MostDigits = 18;
        bool isNegative = SkipBlanks() == '-';
        _next += isNegative ? 1 : 0;
        (long magnitude, int digits, int letter) = (0, 0, Peek());
        for (; letter is >= '0' and <= '9' && digits < MostDigits; digits++)
        {
            magnitude = (10 * magnitude) + (letter - '0');
            _next++;
            letter = Peek();
        }

        number = isNegative ? -magnitude : magnitude;
        return letter == End ? digits > 0
            : digits > 0 && IsBlank(letter) ? true
            : throw Malformed("this line holds something other than whole numbers.");
    }

    private static bool IsBlank(int letter) => letter is ' ' or '\n' or '\r' or '\t';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipBlanks()
    {
        int letter;
        for (; IsBlank(letter = Peek()); _next++)
        {
            _line += letter == '\n' ? 1 : 0;
        }

        return letter;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Peek() => _next < _end || TryFill() ? _buffer[_next] : End;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Take() => _next < _end || TryFill() ? _buffer[_next++] : End;

    private bool TryFill()
    {
        _cancellation.ThrowIfCancellationRequested();
        (_next, _end) = (0, _stream.Read(_buffer));
        return _end > 0;
    }

    private InputException Malformed(string cause) => new(_name, Format.IsBinary ? null : _line, cause, Remedy);
}
