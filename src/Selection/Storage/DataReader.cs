using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Selector.Scenarios;

namespace Selector.Selection.Storage;

/// <summary>
/// Reads what <see cref="DataWriter"/> wrote. No length is believed beyond the bytes that are left, and whatever does
/// not fit raises <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class DataReader(ReadOnlyMemory<byte> bytes)
{
    private ReadOnlyMemory<byte> _rest = bytes;

    public bool IsAtEnd => _rest.IsEmpty;

    public static void Require([DoesNotReturnIf(false)] bool condition, string what)
    {
        if (!condition)
        {
            throw new InvalidDataException(what);
        }
    }

    public int Whole() => Value<int>();

    public T Value<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Take(Unsafe.SizeOf<T>()).Span)[0];

    public T[] Array<T>()
        where T : unmanaged =>
        MemoryMarshal.Cast<byte, T>(Take((long)Whole() * Unsafe.SizeOf<T>()).Span).ToArray();

    /// <summary>Reads a table and checks its size. Null for the rows accepts any number of them.</summary>
    public Table<T> Table<T>(int? rows, int columns)
        where T : unmanaged
    {
        (int storedRows, int storedColumns, T[] cells) = (Whole(), Whole(), Array<T>());
        bool fits = storedColumns == columns && storedRows >= 0 && storedRows == (rows ?? storedRows);
        Require(fits && cells.Length == (long)storedRows * columns, "a table has the wrong size");
        return new Table<T>(storedRows, columns, cells);
    }

    public string Text() => Encoding.UTF8.GetString(Bytes().Span);

    public T[] List<T>(Func<T> read)
    {
        int count = Whole();
        Require(count >= 0 && count <= _rest.Length, "a list is longer than the data");
        return [.. Enumerable.Range(0, count).Select(_ => read())];
    }

    /// <summary>Reads an array of bytes without copying it.</summary>
    public ReadOnlyMemory<byte> Bytes() => Take(Whole());

    private ReadOnlyMemory<byte> Take(long length)
    {
        Require(length >= 0 && length <= _rest.Length, "the data ends early");
        ReadOnlyMemory<byte> taken = _rest[..(int)length];
        _rest = _rest[(int)length..];
        return taken;
    }
}
