namespace Selector.Problems.Mip;

/// <summary>
/// The fields of a data line of MPS. In the free form they are its words. In the fixed form they are what stands in
/// the columns 2–3, 5–12, 15–22, 25–36, 40–47 and 50–61, so that a name may hold blanks. Empty ones are left out.
/// </summary>
internal ref struct MpsLine
{
    private const int MostFields = 6;

    private readonly ReadOnlySpan<byte> _text;
    private readonly Span<int> _bounds;

    /// <param name="text">The line.</param>
    /// <param name="isFixed">Whether it is in the fixed form.</param>
    /// <param name="room">Room for <see cref="Room"/> numbers.</param>
    public MpsLine(ReadOnlySpan<byte> text, bool isFixed, Span<int> room)
    {
        _text = text;
        _bounds = room;
        ReadOnlySpan<int> ends = [4, 14, 24, 39, 49, 61];
        for (int place = 0, start = 0; place < (isFixed ? ends.Length : MostFields + 1) && start < text.Length; place++)
        {
            ReadOnlySpan<byte> rest = isFixed ? text[start..Math.Min(ends[place], text.Length)] : text[start..];
            int end = start + rest.Length;
            ReadOnlySpan<byte> field = isFixed ? TextLines.Trimmed(rest) : TextLines.NextWord(ref rest);

            // A comment may take the place of a row's name.
            if (isFixed && place is 2 or 4 && field is [(byte)'$', ..])
            {
                break;
            }

            if (text.Overlaps(field, out int offset))
            {
                (room[2 * Count], room[(2 * Count) + 1]) = (offset, field.Length);
                Count++;
            }

            start = isFixed ? end : end - rest.Length;
        }
    }

    public static int Room => 2 * (MostFields + 1);

    /// <summary>The number of fields. The parser lowers it to cut off a comment.</summary>
    public int Count { get; set; }

    public readonly ReadOnlySpan<byte> this[int field] => _text.Slice(_bounds[2 * field], _bounds[(2 * field) + 1]);
}
