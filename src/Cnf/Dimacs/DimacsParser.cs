using Selector.Foundation;

namespace Selector.Cnf.Dimacs;

/// <summary>
/// Parses DIMACS text a block at a time. <see cref="ClauseBuffer.AddUsual"/> is the fast path; whatever it stops at is
/// parsed here, one word, blank or line end at a time.
/// </summary>
/// <param name="name">What messages call the file.</param>
/// <param name="length">The length of the text, if it is known.</param>
internal sealed class DimacsParser(string name, long? length)
{
    private const int BlockBytes = 1 << 17;
    private const byte DosEndOfFile = 0x1A;

    // Solvers allocate by the header, so a file that declares more unused variables than this counts as irregular.
    private const int MostUnusedVariables = 1_000_000;

    private readonly ClauseBuffer _clauses = new();
    private readonly List<Problem> _warnings = [];
    private DimacsHeader? _header;
    private long _line = 1;
    private bool _atLineStart = true;
    private bool _inComment;
    private bool _afterEndMark;
    private long? _firstStrayZero;

    // A wrap is a line end between two literals of one clause.
    private long? _pendingWrap;
    private long? _firstWrap;
    private long _wraps;

    public IReadOnlyList<Problem> Warnings => _warnings;

    /// <summary>Whether the text keeps to the part of the format on which solvers agree.</summary>
    public bool IsRegular { get; private set; } = true;

    private static ReadOnlySpan<byte> Separators => " \n\r\t\v\f\u001A"u8;

    private bool FollowsClauseOnItsLine => !_atLineStart && !_clauses.IsInClause;

    /// <exception cref="InputException">The text is not a formula, or is too large.</exception>
    public Formula Parse(Stream text, CancellationToken cancellation)
    {
        byte[] block = GC.AllocateUninitializedArray<byte>(BlockBytes + ClauseBuffer.Lookahead);
        long parsed = 0;
        int filled = 0;
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<byte> room = block.AsSpan(filled..BlockBytes);
            filled += text.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
            bool isLast = filled < BlockBytes;
            int end = isLast ? filled : EndOfWholeWords(block.AsSpan(0, filled));
            block.AsSpan(filled, ClauseBuffer.Lookahead).Clear();
            _clauses.Reserve(end, Growth(parsed));
            ParseBlock(block, end);
            parsed += end;
            CheckLimits(Math.Max(parsed, length ?? 0));
            if (isLast)
            {
                return Finish();
            }

            block.AsSpan(end..filled).CopyTo(block);
            filled -= end;
        }
    }

    // Whole lines if possible, so that a header is not split. The last byte may be the first half of CR LF.
    private static int EndOfWholeWords(ReadOnlySpan<byte> block)
    {
        int last = block.LastIndexOf((byte)'\n');
        last = last >= 0 ? last : block[..^1].LastIndexOf((byte)'\r');
        last = last >= 0 ? last : block[..^1].LastIndexOfAny((byte)' ', (byte)'\t');
        return last >= 0 ? last + 1 : block.Length;
    }

    // The rest of a file is probably as dense as its start, so one allocation mostly serves.
    private double Growth(long parsed) =>
        length > parsed && parsed > 0 ? Math.Max(1.25, 1.1 * length.Value / parsed) : 2;

    private void ParseBlock(byte[] block, int end)
    {
        int position = 0;
        while (position < end)
        {
            if (!_inComment && !_afterEndMark && _pendingWrap is null)
            {
                position = TakeUsual(block, position, end);
            }

            if (position < end)
            {
                ReadOnlySpan<byte> rest = block.AsSpan(position..end);
                position += _inComment ? TakeComment(rest) : TakeOne(rest);
            }
        }
    }

    private int TakeUsual(byte[] block, int position, int end)
    {
        (int clausesBefore, bool followsClause) = (_clauses.ClauseCount, FollowsClauseOnItsLine);
        int next = _clauses.AddUsual(block, position, end);
        if (next > position)
        {
            IsRegular &= !followsClause;
            _line += _clauses.ClauseCount - clausesBefore;
            _atLineStart = !_clauses.IsInClause;
        }

        return next;
    }

    // Each Take method returns the number of bytes that it took.
    private int TakeOne(ReadOnlySpan<byte> text)
    {
        switch (text)
        {
            case [(byte)' ', ..]:
                IsRegular &= _header is not null;
                return text.IndexOfAnyExcept((byte)' ') is >= 0 and int blanks ? blanks : text.Length;
            case [(byte)'\n', ..]:
                return TakeLineEnd(1);
            case [(byte)'\r', (byte)'\n', ..]:
                IsRegular &= _header is not null || !_atLineStart;
                return TakeLineEnd(2);
            case [(byte)'\r', ..]:
                IsRegular = false;
                return TakeLineEnd(1);
            case [(byte)'\t' or (byte)'\v' or (byte)'\f' or DosEndOfFile, ..]:
                IsRegular = false;
                return 1;
            case [(byte)'c' or (byte)'C', ..] when _atLineStart || !_clauses.IsInClause || WordAt(text).Length == 1:
                return TakeCommentMark(text);
            case [(byte)'p' or (byte)'P', ..] when _atLineStart:
                return TakeHeader(text);
            case [(byte)'%', ..] when _atLineStart:
                IsRegular = false;
                _afterEndMark = _inComment = true;
                return 1;
            default:
                return TakeNumber(WordAt(text));
        }
    }

    private static ReadOnlySpan<byte> WordAt(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (length < text.Length && (text[length] > ' ' || !Separators.Contains(text[length])))
        {
            length++;
        }

        return text[..length];
    }

    private int TakeLineEnd(int bytes)
    {
        if (_clauses.IsInClause)
        {
            _pendingWrap ??= _line;
            IsRegular = false;
        }

        _line++;
        _atLineStart = true;
        return bytes;
    }

    private int TakeCommentMark(ReadOnlySpan<byte> text)
    {
        // CaDiCaL takes "c --name=value" for an option, and CryptoMiniSat takes "c ind" for a list of variables.
        ReadOnlySpan<byte> comment = text[1..].TrimStart(" \t"u8);
        IsRegular &= text[0] == 'c' && _atLineStart && !comment.StartsWith("--"u8) && !comment.StartsWith("ind "u8);
        (_inComment, _atLineStart) = (true, false);
        return 1;
    }

    private int TakeComment(ReadOnlySpan<byte> text)
    {
        int end = text.IndexOfAny((byte)'\n', (byte)'\r');
        _inComment = end < 0;
        ReadOnlySpan<byte> comment = _inComment ? text : text[..end];
        IsRegular &= !comment.ContainsAny((byte)0, byte.MaxValue);
        return comment.Length;
    }

    private int TakeHeader(ReadOnlySpan<byte> text)
    {
        var header = DimacsHeader.Parse(text, name, _line, out int taken);
        if (_header is not null || _clauses.LiteralCount + _clauses.ClauseCount > 0)
        {
            string cause = _header is null ? "the header comes after clauses." : "this is a second header.";
            throw Refusal(cause, "Keep one formula in a file, with its header first.");
        }

        _header = header;
        _atLineStart = false;
        IsRegular &= text.StartsWith("p cnf "u8);
        return taken;
    }

    private int TakeNumber(ReadOnlySpan<byte> word)
    {
        int literal = ParseLiteral(word);
        IsRegular &= word[0] != '+' && !FollowsClauseOnItsLine;
        if (literal == 0)
        {
            TakeZero();
        }
        else if (_afterEndMark)
        {
            throw Refusal("clauses go on after a \"%\" line, which ends a formula.", "Start comments with \"c\".");
        }
        else
        {
            _clauses.Add(literal);
            _wraps += _pendingWrap is null ? 0 : 1;
            _firstWrap ??= _pendingWrap;
        }

        _pendingWrap = null;
        _atLineStart = false;
        return word.Length;
    }

    private int ParseLiteral(ReadOnlySpan<byte> word)
    {
        ReadOnlySpan<byte> digits = word[0] is (byte)'-' or (byte)'+' ? word[1..] : word;
        bool isNumber = !digits.IsEmpty && word.Length < BlockBytes;
        long variable = 0;
        foreach (byte digit in digits)
        {
            isNumber &= char.IsAsciiDigit((char)digit);
            variable = Math.Min((10 * variable) + digit - '0', int.MaxValue);
        }

        if (!isNumber || (variable == 0 && word[0] == '-'))
        {
            (string cause, string remedy) = ForeignFormat.OfWord(word, _atLineStart);
            throw Refusal(cause, remedy);
        }

        if (variable > SizeLimits.Variables)
        {
            string cause =
                $"the literal {ForeignFormat.Printable(word)} is past the limit of {SizeLimits.Variables} variables.";
            throw Refusal(cause, "Number the variables from 1 up.");
        }

        return (int)(word[0] == '-' ? -variable : variable);
    }

    private void TakeZero()
    {
        if (_clauses.IsInClause)
        {
            _clauses.EndClause();
        }
        else if (_afterEndMark)
        {
            // SATLIB's random formulas end in a "%" line and a "0" line.
            return;
        }
        else if (_clauses.ClauseCount >= _header?.Clauses)
        {
            _firstStrayZero ??= _line;
        }
        else
        {
            _clauses.EndClause();
        }
    }

    private void CheckLimits(long bytes)
    {
        string? excess = bytes > SizeLimits.TextBytes ? $"{SizeLimits.TextBytes >> 30} GiB of text"
            : _clauses.LiteralCount > SizeLimits.Literals ? $"{SizeLimits.Literals} literals"
            : _clauses.ClauseCount > SizeLimits.Clauses ? $"{SizeLimits.Clauses} clauses"
            : null;
        if (excess is not null)
        {
            throw new InputException(
                name, null, $"it is past the limit of {excess}.", "Simplify or split the formula.");
        }
    }

    private Formula Finish()
    {
        bool lacksLastZero = _clauses.IsInClause;
        bool hasNoZero = _clauses.ClauseCount == 0;
        if (lacksLastZero)
        {
            _clauses.EndClause();
        }

        if (_header is null && _clauses.ClauseCount == 0)
        {
            throw new InputException(
                name, null, "it is empty: there is no header and no clause.", "Check how it was made.");
        }

        // Were each line a clause, there would be one more clause for each wrap.
        if (_wraps > 0 && (_header is null ? hasNoZero : _clauses.ClauseCount + _wraps == _header.Clauses))
        {
            string cause = "this line lacks its 0, so it may be a clause or only the start of one.";
            throw new InputException(name, _firstWrap, cause, "End every clause with 0.");
        }

        Formula formula = _clauses.ToFormula(_header);
        Warn(formula);
        bool endsInHeader = _line == _header?.Line;
        IsRegular &= _warnings.Count == 0 && !lacksLastZero && !_inComment && !endsInHeader
            && formula.DeclaredVariables - formula.VariableCount <= MostUnusedVariables;
        return formula;
    }

    private void Warn(Formula formula)
    {
        _warnings.AddRange(
            _header?.Disagreements(formula, name)
            ?? [new Problem(name, null, "there is no \"p cnf\" header.", "It is read as SAT, and not as MaxSAT.")]);
        if (_firstStrayZero is not null)
        {
            string cause = "a lone 0 after the header's last clause is ignored.";
            _warnings.Add(
                new Problem(name, _firstStrayZero, cause, "If it is an empty clause, count it in the header."));
        }
    }

    private InputException Refusal(string cause, string remedy) => new(name, _line, cause, remedy);
}
