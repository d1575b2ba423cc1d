using System.Buffers.Text;

namespace Selector.Runner;

/// <summary>One reading of /proc/PID/stat.</summary>
/// <param name="Parent">The id of its parent.</param>
/// <param name="Session">The id of its session's leader.</param>
/// <param name="Birth">When it started, which tells it from a later process with the same id.</param>
/// <param name="IsAlive">False once it has ended and only waits to be reaped.</param>
/// <param name="CpuSeconds">Its CPU time, with that of the children that it has reaped.</param>
/// <param name="ResidentBytes">Its memory that is in RAM.</param>
internal sealed record ProcessStatus(
    int Parent, int Session, long Birth, bool IsAlive, double CpuSeconds, long ResidentBytes)
{
    /// <summary>Returns null if there is no such process.</summary>
    public static ProcessStatus? Of(int pid)
    {
        ReadOnlySpan<byte> text = KernelFile.Read($"/proc/{pid}/stat", stackalloc byte[1024]);

        // The second field is the program's name, in parentheses, and may hold any byte.
        int nameEnd = text.LastIndexOf(") "u8);
        if (nameEnd < 0)
        {
            return null;
        }

        text = text[(nameEnd + 2)..];
        bool hasEnded = text is [(byte)'Z' or (byte)'X', ..];

        // Numbered as in proc(5).
        Span<long> field = stackalloc long[25];
        for (int number = 4; number < field.Length; number++)
        {
            text = text[(text.IndexOf((byte)' ') + 1)..];
            field[number] = Utf8Parser.TryParse(text, out long value, out _) ? value : 0;
        }

        return new ProcessStatus(
            Parent: (int)field[4],
            Session: (int)field[6],
            Birth: field[22],
            IsAlive: !hasEnded || field[20] > 1, // Other threads may outlive the first.
            CpuSeconds: (field[14] + field[15] + field[16] + field[17]) / Libc.TicksPerSecond,
            ResidentBytes: field[24] * Environment.SystemPageSize);
    }
}
