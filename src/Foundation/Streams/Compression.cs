using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.LZMA;
using SharpCompress.Compressors.Xz;

namespace Selector.Foundation;

/// <summary>A compressed format that is read.</summary>
[Experimental(Seam.Id)]
public sealed class Compression
{
    internal const int SignatureBytes = 6;

    private Compression(string name, int mostRatio, Func<PeekableStream, Stream> open) =>
        (Name, MostRatio, Open) = (name, mostRatio, open);

    /// <summary>The format's name, which is that of its program, such as <c>gzip</c>.</summary>
    public string Name { get; }

    /// <summary>
    /// The unpacked size over the packed one, past which a large file is a decompression bomb. It lies well above what
    /// the format reaches on formulas, and below what it reaches on one line repeated.
    /// </summary>
    internal int MostRatio { get; }

    /// <summary>Starts a decoder.</summary>
    internal Func<PeekableStream, Stream> Open { get; }

    /// <summary>The format of a file that starts with these bytes; null if it has none of them.</summary>
    public static Compression? Of(ReadOnlySpan<byte> start) => start switch
    {
        [0x1F, 0x8B, ..] => new("gzip", 200, OpenGzip),
        [(byte)'B', (byte)'Z', (byte)'h', ..] => new("bzip2", 1000, OpenBzip2),
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => new("xz", 2000, OpenXz),
        [0x5D, 0, 0, ..] => new("lzma", 2000, OpenLzma),
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => new("zstd", 2000, OpenZstd),
        _ => null,
    };

    /// <summary>What a file holds, packed or not. Reading it refuses a damaged file and a decompression bomb.</summary>
    /// <param name="stored">The file, which is left open.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="checkSize">Gets the unpacked size so far, and throws if that is too much.</param>
    /// <param name="cancellation">Ends the reading.</param>
    public static Stream Unpacked(Stream stored, string name, Action<long>? checkSize, CancellationToken cancellation)
    {
        var peekable = new PeekableStream(stored);
        return Of(peekable.Peek(SignatureBytes)) is { } format
            ? new UnpackingStream(peekable, format, name, cancellation) { CheckSize = checkSize }
            : peekable;
    }

    /// <summary>A name's extension in lower case, and without that of any packing.</summary>
    public static string InnerExtension(string name) =>
        Path.GetExtension(SuggestedBy(name) is null ? name : Path.ChangeExtension(name, null)).ToLowerInvariant();

    /// <summary>The program with which a solver that goes by the name would unpack a file; null for none.</summary>
    public static string? SuggestedBy(string path) => Path.GetExtension(path) switch
    {
        ".gz" => "gzip",
        ".bz2" => "bzip2",
        ".zst" => "zstd",
        (".xz" or ".lzma" or ".lz" or ".7z" or ".zip" or ".Z") and var other => other[1..],
        _ => null,
    };

    private static GZipStream OpenGzip(PeekableStream packed) => new(new EndGuard(packed), CompressionMode.Decompress);

    private static BZip2Stream OpenBzip2(PeekableStream packed) =>
        new(packed, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true);

    private static XZStream OpenXz(PeekableStream packed) => new(new EndGuard(packed));

    private static LzmaStream OpenLzma(PeekableStream packed)
    {
        byte[] header = new byte[13];
        packed.ReadExactly(header);
        long unpackedSize = BinaryPrimitives.ReadInt64LittleEndian(header.AsSpan(5));
        return new LzmaStream(header[..5], new EndGuard(packed), -1, unpackedSize);
    }

    private static ZstdSharp.DecompressionStream OpenZstd(PeekableStream packed)
    {
        const int LargestWindowLog = 31;

        // Buffered input counts as read, so a larger buffer would understate the compression ratio, and delay the
        // detection of a bomb.
        var decoder = new ZstdSharp.DecompressionStream(packed, bufferSize: 16 << 10);
        decoder.SetParameter(ZstdSharp.Unsafe.ZSTD_dParameter.ZSTD_d_windowLogMax, LargestWindowLog);
        return decoder;
    }

    /// <summary>
    /// Makes a file that is cut short an error for decoders that would end in silence (gzip) or never end (xz). It adds
    /// one byte, at which the decoder of a whole file stops; one that asks for more has not seen the format's own end.
    /// </summary>
    private sealed class EndGuard(PeekableStream packed) : ForwardStream
    {
        private bool _hasEnded;

        public override long Position => packed.Position;

        public override int ReadByte() => packed.ReadByte() is >= 0 and int next ? next : ExtraByte();

        public override int Read(Span<byte> buffer)
        {
            int read = packed.Read(buffer);
            if (read > 0 || buffer.IsEmpty)
            {
                return read;
            }

            buffer[0] = ExtraByte();
            return 1;
        }

        private byte ExtraByte()
        {
            if (_hasEnded)
            {
                throw new EndOfStreamException();
            }

            _hasEnded = true;
            return 0;
        }
    }
}
