using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using Selector.Foundation;
using Selector.Selection.Storage;

namespace Selector.Planning;

/// <summary>
/// The bytes after a model file's first line: their length, their CRC-32C, and two parts. The head is plain, since
/// every use needs it. The strategy is most of a model and is often not needed, so it stays deflated until it is.
/// </summary>
internal sealed class ModelParts
{
    private const int MostBytes = 1 << 30;

    private readonly int _strategyLength;
    private readonly ReadOnlyMemory<byte> _deflatedStrategy;

    private ModelParts(DataReader reader)
    {
        // Deflate packs at most about 1000 to 1, so a false length cannot claim much more memory than the file's size.
        const long MostPacking = 1100;
        Head = reader.Bytes();
        _strategyLength = reader.Whole();
        _deflatedStrategy = reader.Bytes();
        long most = Math.Min(MostBytes, MostPacking * _deflatedStrategy.Length);
        DataReader.Require(reader.IsAtEnd && _strategyLength >= 0 && _strategyLength <= most, "a length is wrong");
    }

    public ReadOnlyMemory<byte> Head { get; }

    public static void Write(ReadOnlySpan<byte> head, ReadOnlySpan<byte> strategy, Stream stream)
    {
        if ((long)head.Length + strategy.Length > MostBytes)
        {
            throw new InputException("the model would be larger than 1 GiB.", "Train another method.");
        }

        using var body = new MemoryStream();
        var parts = new DataWriter(body);
        parts.Array(head);
        parts.Value(strategy.Length);
        parts.Array<byte>(Deflate(strategy));

        ReadOnlySpan<byte> bytes = body.GetBuffer().AsSpan(0, (int)body.Length);
        var file = new DataWriter(stream);
        file.Value(bytes.Length);
        file.Value(Checksum(bytes));
        stream.Write(bytes);
    }

    /// <exception cref="EndOfStreamException">The file is cut short.</exception>
    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public static ModelParts Read(Stream stream)
    {
        byte[] start = new byte[2 * sizeof(int)];
        stream.ReadExactly(start);
        int length = BinaryPrimitives.ReadInt32LittleEndian(start);
        DataReader.Require(length is > 0 and <= MostBytes + (MostBytes / 100), "its length is wrong");
        if (stream.CanSeek && length > stream.Length - stream.Position)
        {
            throw new EndOfStreamException();
        }

        byte[] body = new byte[length];
        stream.ReadExactly(body);
        DataReader.Require(stream.ReadByte() < 0, "its length is wrong");
        uint checksum = BinaryPrimitives.ReadUInt32LittleEndian(start.AsSpan(sizeof(int)));
        DataReader.Require(Checksum(body) == checksum, "its checksum does not fit");
        return new ModelParts(new DataReader(body));
    }

    /// <exception cref="InvalidDataException">The part is damaged, although the checksum fits.</exception>
    public byte[] InflateStrategy()
    {
        byte[] strategy = new byte[_strategyLength];
        using var deflated = new MemoryStream(_deflatedStrategy.ToArray());
        using var inflated = new DeflateStream(deflated, CompressionMode.Decompress);
        int length = inflated.ReadAtLeast(strategy, strategy.Length, throwOnEndOfStream: false);
        DataReader.Require(length == strategy.Length && inflated.ReadByte() < 0, "a length is wrong");
        return strategy;
    }

    private static byte[] Deflate(ReadOnlySpan<byte> bytes)
    {
        using var deflated = new MemoryStream();
        using (var deflating = new DeflateStream(deflated, CompressionLevel.Optimal))
        {
            deflating.Write(bytes);
        }

        return deflated.ToArray();
    }

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        uint crc = uint.MaxValue;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            crc = BitOperations.Crc32C(crc, word);
        }

        foreach (byte last in bytes[^(bytes.Length % sizeof(ulong))..])
        {
            crc = BitOperations.Crc32C(crc, last);
        }

        return ~crc;
    }
}
