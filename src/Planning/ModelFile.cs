using System.Globalization;
using System.IO.Compression;
using System.Text;
using Selector.Foundation;
using Selector.Planning.Methods;
using Selector.Selection.Storage;

namespace Selector.Planning;

/// <summary>
/// The model file: a line of text with the format's version, the length of the data, and the data in gzip, whose
/// checksum reveals damage. The data is numbers and texts, never a type's name or code, and every index in it is
/// checked.
/// </summary>
internal static class ModelFile
{
    public const int Version = 1;

    private const string Magic = "Selector model, format ";
    private const int MostBytes = 1 << 30;
    private const string TrainAgain = "Copy it again, or make a new one with \"selector train\".";

    public static bool Begins(string path)
    {
        using FileStream file = InputFile.Open(path);
        return FirstLine(file).StartsWith(Magic, StringComparison.Ordinal);
    }

    public static void Write(Model model, Stream stream)
    {
        using var data = new MemoryStream();
        var writer = new DataWriter(data);
        model.Provenance.Write(writer);
        model.Experience.Write(writer);
        model.Presolver.Write(writer);
        model.Strategy?.Write(writer);
        Pack(data.GetBuffer().AsSpan(0, (int)data.Length), stream);
    }

    public static void Pack(ReadOnlySpan<byte> data, Stream stream)
    {
        if (data.Length > MostBytes)
        {
            throw new InputException("the model would be larger than 1 GiB.", "Train another method.");
        }

        stream.Write(Encoding.ASCII.GetBytes(FormattableString.Invariant($"{Magic}{Version}\n")));
        new DataWriter(stream).Value(data.Length);
        using var packed = new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true);
        packed.Write(data);
    }

    public static Model Read(Stream stream, string name)
    {
        CheckVersion(FirstLine(stream), name);
        try
        {
            return Parse(new DataReader(Unpack(stream)));
        }
        catch (EndOfStreamException e)
        {
            throw new InputException(new Problem(name, null, "this model is cut short.", TrainAgain), e);
        }
        catch (InvalidDataException e)
        {
            throw new InputException(new Problem(name, null, $"this model is damaged: {e.Message}.", TrainAgain), e);
        }
    }

    /// <summary>The data that follows the first line.</summary>
    public static ReadOnlyMemory<byte> Unpack(Stream stream)
    {
        // Deflate packs at most about 1000 to 1, so a damaged length cannot claim much more memory than the file's
        // size.
        const int MostPacking = 1100;
        using var rest = new MemoryStream();
        stream.CopyTo(rest);
        rest.Position = 0;
        int length = new BinaryReader(rest).ReadInt32();
        DataReader.Require(length is > 0 and <= MostBytes, "its length is wrong");
        if (length > rest.Length * MostPacking)
        {
            throw new EndOfStreamException();
        }

        byte[] data = GC.AllocateUninitializedArray<byte>(length);
        try
        {
            using var packed = new GZipStream(rest, CompressionMode.Decompress, leaveOpen: true);
            packed.ReadExactly(data);
            DataReader.Require(packed.ReadByte() < 0, "its length is wrong");
        }
        catch (Exception e) when (e is InvalidDataException or IOException and not EndOfStreamException)
        {
            throw new InvalidDataException("its checksum does not fit", e);
        }

        // GZipStream does not notice that the checksum at the end is missing. The length that follows it shows that.
        rest.Position = rest.Length - sizeof(int);
        return new BinaryReader(rest).ReadInt32() == length ? data : throw new EndOfStreamException();
    }

    private static string FirstLine(Stream stream)
    {
        var line = new StringBuilder();
        while (line.Length < 2 * Magic.Length && stream.ReadByte() is int next and >= 0 and not '\n')
        {
            line.Append((char)next);
        }

        return line.ToString();
    }

    private static void CheckVersion(string line, string name)
    {
        if (!line.StartsWith(Magic, StringComparison.Ordinal))
        {
            throw new InputException(name, null, "this is not a Selector model.", "Make one with \"selector train\".");
        }

        if (
            !int.TryParse(line[Magic.Length..], NumberStyles.None, CultureInfo.InvariantCulture, out int version)
            || version < 1)
        {
            throw new InputException(name, null, "this model is damaged: its version is unreadable.", TrainAgain);
        }

        if (version > Version)
        {
            throw new InputException(
                name,
                null,
                $"this model is from a later version of Selector: its format is {version}, not {Version}.",
                "Update Selector, or train the model again.");
        }
    }

    private static Model Parse(DataReader reader)
    {
        var provenance = Provenance.Read(reader);
        var experience = Experience.Read(reader, provenance.Features.Count);
        var presolver = Presolver.Read(reader);
        bool learned = !provenance.Method.UsesFeatures || experience.Training.Count > 0;
        IStrategy? strategy = learned ? provenance.Method.Read(reader, experience) : null;
        DataReader.Require(reader.IsAtEnd, "it holds more than a model");
        return new Model(provenance, experience, presolver, strategy);
    }
}
