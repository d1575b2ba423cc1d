namespace Selector.Foundation;

/// <summary>Buffers a stream, which it leaves open, so that its next bytes can be seen before they are read.</summary>
internal sealed class PeekableStream(Stream source) : ForwardStream
{
    private readonly byte[] _buffer = new byte[1 << 14];
    private int _next;
    private int _end;
    private long _taken;

    public override long Position => _taken - (_end - _next);

    /// <summary>The next bytes: as many as asked for, or fewer at the end.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_end - _next < count)
        {
            _buffer.AsSpan(_next.._end).CopyTo(_buffer);
            (_next, _end) = (0, _end - _next);
            int read = source.ReadAtLeast(_buffer.AsSpan(_end), count - _end, throwOnEndOfStream: false);
            _end += read;
            _taken += read;
        }

        return _buffer.AsSpan(_next, Math.Min(count, _end - _next));
    }

    /// <summary>
    /// Lets a callback read the stream from its start, and then restores the position. Does nothing if the source
    /// cannot seek.
    /// </summary>
    public void Reread(Action<PeekableStream> read)
    {
        if (source.CanSeek)
        {
            long position = source.Position;
            source.Position -= _taken;
            read(new PeekableStream(source));
            source.Position = position;
        }
    }

    public override int ReadByte() => _next < _end || !Peek(1).IsEmpty ? _buffer[_next++] : -1;

    public override int Read(Span<byte> buffer)
    {
        if (_next == _end && buffer.Length >= _buffer.Length)
        {
            int read = source.Read(buffer);
            _taken += read;
            return read;
        }

        // The decoders take a short read of a few bytes for the end of the file.
        ReadOnlySpan<byte> next = Peek(Math.Min(buffer.Length, _buffer.Length));
        next.CopyTo(buffer);
        _next += next.Length;
        return next.Length;
    }
}
