using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Selector.Foundation;

/// <summary>The shapes in which results are written as JSON.</summary>
[Experimental(Seam.Id)]
public static class JsonOutput
{
    /// <summary>Writes one object, and ends its last line.</summary>
    public static void WriteObject(Stream stream, bool isIndented, Action<Utf8JsonWriter> writeProperties)
    {
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = isIndented, NewLine = "\n" }))
        {
            json.WriteStartObject();
            writeProperties(json);
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    /// <summary>Writes an object for each item, one a line.</summary>
    public static void WriteLines<T>(IEnumerable<T> items, Stream stream, Action<Utf8JsonWriter, T> writeProperties)
    {
        // The writer would flush the stream for each line.
        using var line = new MemoryStream();
        foreach (T item in items)
        {
            line.SetLength(0);
            WriteObject(line, isIndented: false, json => writeProperties(json, item));
            line.WriteTo(stream);
        }
    }

    /// <summary>Writes an array with an object for each item.</summary>
    public static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write) =>
        json.WriteArray(name, items, item =>
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        });

    /// <summary>Writes an array, or null for no items at all.</summary>
    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T>? items, Action<T> write)
    {
        if (items is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    /// <summary>Writes a truth value, or no property where there is none.</summary>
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
