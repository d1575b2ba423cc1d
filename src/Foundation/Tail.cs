using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Selector.Foundation;

/// <summary>The last bytes of a stream of any length.</summary>
[Experimental(Seam.Id)]
public sealed class Tail(int capacity)
{
    private byte[] _bytes = [];
    private int _length;
    private long _added;

    /// <summary>Whether it still holds the stream's first bytes too.</summary>
    public bool IsWhole => _added <= capacity;

    /// <summary>Appends bytes, and forgets the oldest beyond its capacity.</summary>
    public void Add(ReadOnlySpan<byte> bytes)
    {
        _added += bytes.Length;
        bytes = bytes[Math.Max(0, bytes.Length - capacity)..];
        if (_length + bytes.Length > 2 * capacity)
        {
            _bytes.AsSpan(_length - capacity, capacity).CopyTo(_bytes);
            _length = capacity;
        }

        if (_length + bytes.Length > _bytes.Length)
        {
            Array.Resize(ref _bytes, Math.Min(2 * capacity, 2 * (_length + bytes.Length)));
        }

        bytes.CopyTo(_bytes.AsSpan(_length));
        _length += bytes.Length;
    }

    /// <summary>
    /// Removes the last bytes. Does nothing and returns false if older ones have already been dropped.
    /// </summary>
    public bool TryRemove(long count)
    {
        bool isWhole = IsWhole;
        (_length, _added) = isWhole ? (_length - (int)count, _added - count) : (_length, _added);
        return isWhole;
    }

    /// <summary>What it holds, as text.</summary>
    public override string ToString() =>
        Encoding.UTF8.GetString(_bytes.AsSpan(Math.Max(0, _length - capacity).._length));

    /// <summary>The last three lines joined into one, with control characters replaced by blanks.</summary>
    public string Summary()
    {
        const int MostLines = 3;
        string[] lines = ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string joined = string.Join(" / ", lines[Math.Max(0, lines.Length - MostLines)..]);
        return string.Concat(joined.Select(letter => char.IsControl(letter) ? ' ' : letter));
    }
}
