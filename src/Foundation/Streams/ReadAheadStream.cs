using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Selector.Foundation;

/// <summary>
/// Reads a stream on a thread of its own, a few blocks ahead. Unpacking then runs beside parsing, and a read from a
/// pipe that stays silent can be cancelled.
/// </summary>
internal sealed class ReadAheadStream : ForwardStream
{
    private const int BlockBytes = 1 << 18;
    private const int Blocks = 3;

    private readonly BlockingCollection<byte[]> _empty = [];
    private readonly BlockingCollection<ArraySegment<byte>> _filled = [];
    private readonly CancellationToken _cancellation;
    private ArraySegment<byte> _block = ArraySegment<byte>.Empty;
    private ExceptionDispatchInfo? _failure;

    /// <summary>Starts reading. The thread disposes of the source when it is done with it, if asked to.</summary>
    public ReadAheadStream(Stream source, bool leaveOpen, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        for (int i = 0; i < Blocks; i++)
        {
            _empty.Add(GC.AllocateUninitializedArray<byte>(BlockBytes), CancellationToken.None);
        }

        new Thread(() => Fill(source, leaveOpen)) { IsBackground = true, Name = "read ahead" }.Start();
    }

    public override int Read(Span<byte> buffer)
    {
        if (_block.Count == 0 && !_filled.TryTake(out _block, Timeout.Infinite, _cancellation))
        {
            _failure?.Throw();
            return 0;
        }

        int count = Math.Min(buffer.Length, _block.Count);
        _block.AsSpan(0, count).CopyTo(buffer);
        _block = _block[count..];
        if (_block.Count == 0)
        {
            _empty.Add(_block.Array!, CancellationToken.None);
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        // The thread may be waiting on a pipe, so it is told to stop and not waited for.
        _empty.CompleteAdding();
        base.Dispose(disposing);
    }

    private void Fill(Stream source, bool leaveOpen)
    {
        try
        {
            using Stream? owned = leaveOpen ? null : source;
            int count = BlockBytes;
            while (count == BlockBytes && _empty.TryTake(out byte[]? block, Timeout.Infinite)
                && !_empty.IsAddingCompleted)
            {
                count = source.ReadAtLeast(block, BlockBytes, throwOnEndOfStream: false);
                if (count > 0)
                {
                    _filled.Add(new ArraySegment<byte>(block, 0, count));
                }
            }
        }
        catch (Exception failure)
        {
            _failure = ExceptionDispatchInfo.Capture(failure);
        }
        finally
        {
            _filled.CompleteAdding();
        }
    }
}
