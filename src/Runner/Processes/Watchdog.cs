namespace Selector.Runner;

/// <summary>
/// Cleans up if this process dies without doing so, as after SIGKILL. It is a shell that waits on a pipe whose other
/// end only this process holds, so the kernel wakes it however the process ends.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    // It kills until a search finds just what the last one found, since a process may fork before it dies.
    private const string Script = """
        read -r _
        if [ -n "$ROOT" ]; then
          kill -KILL "-$ROOT"
          [ -n "$CPU_GROUP" ] && echo 1 > "$CPU_GROUP/cgroup.kill"
          before=none
          while found=$(grep -ls "^Max file locks  *$MARK " /proc/[0-9]*/limits); [ "$found" != "$before" ]; do
            for file in $found; do file=${file%/limits}; kill -KILL "${file#/proc/}"; done
            before=$found
          done
        fi
        for pause in 0.05 0.2 1 5; do
          rm -rf -- ${FOLDER:+"$FOLDER"} && for group in "$CPU_GROUP" "$MEMORY_GROUP"; do
            [ ! -d "$group" ] || find "$group" -depth -type d -exec rmdir {} +
          done
          [ -e "$FOLDER" ] || [ -e "$CPU_GROUP" ] || [ -e "$MEMORY_GROUP" ] || break
          sleep $pause
        done
        """;

    private readonly Descriptor _lifeline;
    private readonly int _pid;

    // Its orders are variables rather than arguments, so that killing "selector" by its command line spares it.
    private Watchdog(List<string> orders)
    {
        orders.Add($"PATH=/usr/bin:/bin:{Environment.GetEnvironmentVariable("PATH")}");
        using var nowhere = Descriptor.Open("/dev/null", Libc.O_WRONLY);
        (Descriptor reader, _lifeline) = Descriptor.OpenPipe();
        try
        {
            _pid = Shell.Start(Script, [], orders, [reader, nowhere, nowhere]);
        }
        catch (IOException)
        {
            _lifeline.Dispose();
            throw;
        }
        finally
        {
            reader.Dispose();
        }

        // This process may itself be a solver of another Selector, whose watchdog must not kill ours.
        Mark.TrySet(_pid, Mark.None);
    }

    /// <summary>Stands ready to remove a folder.</summary>
    public static Watchdog Over(string folder) => new([$"FOLDER={folder}"]);

    /// <summary>Stands ready to kill a run's processes, and to remove its folder and its control groups.</summary>
    public static Watchdog Over(int root, ulong mark, string folder, ControlGroups groups) => new(
    [
        $"ROOT={root}",
        $"MARK={mark}",
        $"FOLDER={folder}",
        $"CPU_GROUP={groups.CpuFolder}",
        $"MEMORY_GROUP={groups.MemoryFolder}",
    ]);

    /// <summary>Dismisses it, without its doing anything.</summary>
    public void Dispose()
    {
        if (_lifeline.IsOpen)
        {
            Libc.kill(_pid, Libc.SIGKILL);
            Shell.Reap(_pid);
            _lifeline.Dispose();
        }
    }
}
