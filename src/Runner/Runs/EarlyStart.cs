using Selector.Problems;

namespace Selector.Runner;

/// <summary>The start of a solver on the user's own file, while Selector is still reading that.</summary>
/// <param name="Path">The file.</param>
/// <param name="Listener">Detects that the solver has answered. The answer is checked later.</param>
internal sealed record EarlyStart(string Path, ClaimReader Listener)
{
    // Beyond this, the solver waits at its full pipe.
    private const long MostBytesKept = 1 << 28;

    private readonly Queue<(byte[] Bytes, bool IsError)> _kept = [];
    private long _bytes;

    /// <summary>Whether there is room for more of the solver's output.</summary>
    public bool HasRoom => _bytes < MostBytesKept;

    /// <summary>Buffers the solver's output until the instance is parsed and the answer can be checked.</summary>
    public void Keep(ReadOnlySpan<byte> bytes, bool isError)
    {
        _kept.Enqueue((bytes.ToArray(), isError));
        _bytes += bytes.Length;
        Listener.Read(isError ? [] : bytes);
    }

    public void HandOver(OutputSink sink)
    {
        while (_kept.TryDequeue(out (byte[] Bytes, bool IsError) piece))
        {
            sink(piece.Bytes, piece.IsError);
        }
    }
}
