using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Selector.Foundation;

/// <summary>The text of a file as UTF-8 without a byte-order mark, however it was packed and encoded.</summary>
[Experimental(Seam.Id)]
public sealed class PlainText : ForwardStream
{
    private readonly Stack<Stream> _layers = [];
    private UnpackingStream? _unpacking;

    private PlainText()
    {
    }

    /// <summary>The program that packed it; null if none did.</summary>
    public string? Packer { get; private set; }

    /// <summary>Whether it has a byte-order mark, or another encoding than UTF-8.</summary>
    public bool IsRecoded { get; private set; }

    /// <summary>The length of the text in bytes, where it can be known before reading.</summary>
    public long? KnownLength { get; private set; }

    /// <summary>Looks at the start of a stream, which is left open, to learn how to read it.</summary>
    public static PlainText Open(Stream stream, string name, CancellationToken cancellation)
    {
        var text = new PlainText();
        try
        {
            long? length = stream.CanSeek ? stream.Length - stream.Position : null;
            Stream stored = stream.CanSeek ? stream : text.Add(new ReadAheadStream(stream, true, cancellation));
            PeekableStream bytes = text.Unpack(text.Add(new PeekableStream(stored)), name, cancellation);
            text.Decode(bytes);
            text.KnownLength = text is { Packer: null, IsRecoded: false } ? length : null;
            return text;
        }
        catch
        {
            text.Dispose();
            throw;
        }
    }

    /// <summary>The next bytes: as many as asked for, up to 16 KB, or fewer at the end.</summary>
    public ReadOnlySpan<byte> Peek(int count) => ((PeekableStream)_layers.Peek()).Peek(count);

    /// <summary>
    /// Calls a check with the length, if that is known, and later with the unpacked size as it grows. So the check can
    /// throw before the text is parsed.
    /// </summary>
    public void CheckSizeAhead(Action<long> check)
    {
        check(KnownLength ?? 0);
        _unpacking?.CheckSize = check;
    }

    /// <inheritdoc/>
    public override int Read(Span<byte> buffer) => _layers.Peek().Read(buffer);

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        while (_layers.TryPop(out Stream? layer))
        {
            layer.Dispose();
        }

        base.Dispose(disposing);
    }

    private PeekableStream Unpack(PeekableStream stored, string name, CancellationToken cancellation)
    {
        if (Compression.Of(stored.Peek(Compression.SignatureBytes)) is not { } format)
        {
            return stored;
        }

        Packer = format.Name;
        _unpacking = new UnpackingStream(stored, format, name, cancellation);
        return Add(new PeekableStream(Add(new ReadAheadStream(_unpacking, leaveOpen: false, cancellation))));
    }

    private void Decode(PeekableStream bytes)
    {
        Encoding? encoding = TextFile.WideEncodingOf(bytes.Peek(4), out int markBytes);
        IsRecoded = encoding is not null || markBytes > 0;
        bytes.ReadExactly(new byte[markBytes]);
        if (encoding is not null)
        {
            Add(new PeekableStream(Add(Encoding.CreateTranscodingStream(bytes, encoding, Encoding.UTF8))));
        }
    }

    private T Add<T>(T layer)
        where T : Stream
    {
        _layers.Push(layer);
        return layer;
    }
}
