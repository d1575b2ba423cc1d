using System.Runtime.InteropServices;
using System.Text;
using Selector.Scenarios;

namespace Selector.Selection.Storage;

/// <summary>Writes what was learned as plain numbers and texts, little-endian, for <see cref="DataReader"/>.</summary>
internal sealed class DataWriter(Stream stream)
{
    public void Value<T>(T value)
        where T : unmanaged => stream.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    public void Array<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Value(values.Length);
        stream.Write(MemoryMarshal.AsBytes(values));
    }

    public void Table<T>(Table<T> table)
        where T : unmanaged
    {
        Value(table.Rows);
        Value(table.Columns);
        Array(table.Cells);
    }

    public void Text(string text) => Array<byte>(Encoding.UTF8.GetBytes(text));

    public void List<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Value(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }
}
