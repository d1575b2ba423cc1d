using System.Buffers;
using System.Text.Json;

namespace Selector.Planning;

/// <summary>Writes JSON objects, one a line.</summary>
internal static class JsonLines
{
    public static void Write<T>(IEnumerable<T> items, Stream stream, Action<Utf8JsonWriter, T> writeProperties)
    {
        // The writer would flush a stream for each line.
        var line = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(line);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeProperties(json, item);
            json.WriteEndObject();
            json.Flush();
            line.Write("\n"u8);
            stream.Write(line.WrittenSpan);
            line.ResetWrittenCount();
            json.Reset();
        }
    }

    public static void WriteIfKnown(this Utf8JsonWriter json, string name, bool? value)
    {
        if (value is bool known)
        {
            json.WriteBoolean(name, known);
        }
    }

    /// <summary>Writes a number, or null where there is none.</summary>
    public static void WriteFigure(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is double number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteNull(name);
        }
    }
}
