namespace Selector.Foundation;

/// <summary>Unpacks a file, and refuses it if it is damaged, cut short or a decompression bomb.</summary>
internal sealed class UnpackingStream(PeekableStream packed, Compression format, string name) : ForwardStream
{
    // Up to this size no file is taken for a decompression bomb.
    private const long HarmlessBytes = 128L << 20;

    private Stream? _decoder;
    private long _unpacked;

    public override int Read(Span<byte> buffer)
    {
        int read = Decode(buffer);
        _unpacked += read;
        if (_unpacked > HarmlessBytes && _unpacked / format.MostRatio > packed.Position)
        {
            throw new InputException(
                name,
                null,
                $"it unpacks to more than {format.MostRatio} times its size, like a decompression bomb.",
                $"If it is what it should be, unpack it with {format.Name} first.");
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        _decoder?.Dispose();
        base.Dispose(disposing);
    }

    private int Decode(Span<byte> buffer)
    {
        try
        {
            _decoder ??= format.Open(packed);
            int read;
            while ((read = _decoder.Read(buffer)) == 0 && format.Name == "xz" && HasAnotherStream())
            {
                _decoder.Dispose();
                _decoder = format.Open(packed);
            }

            return read;
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            // On damaged data the decoders throw anything, from InvalidDataException to IndexOutOfRangeException.
            string cause = $"this {format.Name} file is cut short or damaged.";
            throw new InputException(new Problem(name, null, cause, "Copy or download it again."), e);
        }
    }

    // Files may be joined with cat. The other decoders go on by themselves, but that of xz stops after the first.
    private bool HasAnotherStream()
    {
        while (packed.Peek(1) is [0])
        {
            packed.ReadByte();
        }

        return !packed.Peek(1).IsEmpty;
    }
}
