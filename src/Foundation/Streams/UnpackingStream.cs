namespace Selector.Foundation;

/// <summary>Unpacks a file, and refuses it if it is damaged, cut short or a decompression bomb.</summary>
internal sealed class UnpackingStream(
    PeekableStream packed, Compression format, string name, CancellationToken cancellation) : ForwardStream
{
    // Up to this size no file is taken for a decompression bomb.
    private const long HarmlessBytes = 128L << 20;
    private const long BytesBeforeDryRun = 4L << 20;

    private Stream? _decoder;
    private long _unpacked;
    private bool _hasHadDryRun;

    /// <summary>Is told a size that the unpacked file has at least, and throws if that is too much.</summary>
    public Action<long>? CheckSize { get; set; }

    // A compression ratio above a tenth of the limit, which few real instances reach.
    private bool IsSuspect => _unpacked / (format.MostRatio / 10) > packed.Position;

    public override int Read(Span<byte> buffer)
    {
        int read = Unpack(buffer);
        if (_unpacked > BytesBeforeDryRun && IsSuspect && !_hasHadDryRun)
        {
            _hasHadDryRun = true;
            packed.Reread(DryRun);
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        _decoder?.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>
    /// Unpacks the file from its start and discards the output, to meet any limit early. A parser may need twenty times
    /// the text's size in memory before it gets that far.
    /// </summary>
    private void DryRun(PeekableStream fromStart)
    {
        using var dry = new UnpackingStream(fromStart, format, name, cancellation) { CheckSize = CheckSize };
        byte[] discarded = new byte[1 << 16];
        while (dry.Unpack(discarded) > 0 && (dry._unpacked <= _unpacked || dry.IsSuspect))
        {
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private int Unpack(Span<byte> buffer)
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

        CheckSize?.Invoke(_unpacked);
        return read;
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
