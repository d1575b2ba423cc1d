using System.Runtime.InteropServices;

namespace Selector.Runner;

/// <summary>A file descriptor that no child inherits by accident. Once it is closed, its number is -1.</summary>
internal sealed class Descriptor(int number) : IDisposable
{
    public int Number { get; private set; } = number;

    public bool IsOpen => Number >= 0;

    public static Descriptor Open(string path, int flags) =>
        Checked(Libc.open(path, flags | Libc.O_CLOEXEC), $"open {path}");

    public static Descriptor OpenEvent() => Checked(Libc.eventfd(0, Libc.O_CLOEXEC), "create an event");

    public static unsafe (Descriptor Reader, Descriptor Writer) OpenPipe()
    {
        int* ends = stackalloc int[2];
        Libc.Check(Libc.pipe2(ends, Libc.O_CLOEXEC) < 0 ? Marshal.GetLastPInvokeError() : 0, "create a pipe");
        return (new Descriptor(ends[0]), new Descriptor(ends[1]));
    }

    /// <summary>Reads what there is. Returns 0 at the end, and after an error.</summary>
    public int Read(Span<byte> buffer)
    {
        nint count;
        do
        {
            count = Libc.read(Number, buffer, buffer.Length);
        }
        while (count < 0 && Marshal.GetLastPInvokeError() == Libc.EINTR);
        return (int)Math.Max(count, 0);
    }

    public bool TryWrite(ReadOnlySpan<byte> bytes) => Libc.write(Number, bytes, bytes.Length) == bytes.Length;

    public void Dispose()
    {
        if (IsOpen)
        {
            Libc.close(Number);
            Number = -1;
        }
    }

    private static Descriptor Checked(int number, string attempt)
    {
        Libc.Check(number < 0 ? Marshal.GetLastPInvokeError() : 0, attempt);
        return new Descriptor(number);
    }
}
