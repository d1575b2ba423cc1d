using System.Text;

namespace Selector.Runner;

/// <summary>
/// Cleans up if this process dies without doing so, as after SIGKILL. It is a shell that waits on a pipe whose other
/// end only this process holds, so the kernel wakes it however the process ends.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    // Each line of orders replaces the last. It holds only numbers and the runner's own names, never a user's path.
    // It kills until a search finds just what the last one found, since a process may fork before it dies.
    private const string Script = """
        while read -r folder root mark group; do
          FOLDER=${folder:+$FOLDERS/$folder} ROOT=$root MARK=$mark
          CPU_GROUP=${group:+${CPU_GROUPS:+$CPU_GROUPS/$group}}
          MEMORY_GROUP=${group:+${MEMORY_GROUPS:+$MEMORY_GROUPS/$group}}
        done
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

    private readonly List<string> _places;
    private readonly WatchdogPool? _pool;
    private readonly Descriptor _lifeline;
    private readonly int _pid;

    // The places are variables rather than arguments, so that killing "selector" by its command line spares it.
    private Watchdog(List<string> places, WatchdogPool? pool)
    {
        (_places, _pool) = (places, pool);
        string path = $"PATH=/usr/bin:/bin:{Environment.GetEnvironmentVariable("PATH")}";
        using var nowhere = Descriptor.Open("/dev/null", Libc.O_WRONLY);
        (Descriptor reader, _lifeline) = Descriptor.OpenPipe();
        try
        {
            _pid = Shell.Start(Script, [], [.. places, path], [reader, nowhere, nowhere]);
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

    /// <summary>Stands ready to remove a <see cref="TemporaryFolder"/>.</summary>
    public static Watchdog Over(string folder) =>
        Post([$"FOLDERS={Path.GetDirectoryName(folder)}"], Path.GetFileName(folder), pool: null);

    /// <summary>Stands ready to kill a run's processes, and to remove its folder and its control groups.</summary>
    public static Watchdog Over(int root, ulong mark, string folder, ControlGroups groups, WatchdogPool? pool) => Post(
        [
            $"FOLDERS={Path.GetDirectoryName(folder)}",
            $"CPU_GROUPS={Path.GetDirectoryName(groups.CpuFolder)}",
            $"MEMORY_GROUPS={Path.GetDirectoryName(groups.MemoryFolder)}",
        ],
        $"{Path.GetFileName(folder)} {root} {mark} {Path.GetFileName(groups.CpuFolder ?? groups.MemoryFolder)}",
        pool);

    /// <summary>Withdraws its orders. It goes back to its pool, if it has one.</summary>
    public void Dispose()
    {
        if (_pool is not null && TryOrder(""))
        {
            _pool.Keep(this);
        }
        else
        {
            Dismiss();
        }
    }

    /// <summary>Ends it, without its doing anything.</summary>
    public void Dismiss()
    {
        if (_lifeline.IsOpen)
        {
            Libc.kill(_pid, Libc.SIGKILL);
            Shell.Reap(_pid);
            _lifeline.Dispose();
        }
    }

    private static Watchdog Post(List<string> places, string orders, WatchdogPool? pool)
    {
        Watchdog? idle = pool?.Take();
        if (idle is not null && idle._places.SequenceEqual(places) && idle.TryOrder(orders))
        {
            return idle;
        }

        idle?.Dismiss();
        var watchdog = new Watchdog(places, pool);
        if (!watchdog.TryOrder(orders))
        {
            watchdog.Dismiss();
            throw new IOException($"cannot keep {Shell.Program} running.");
        }

        return watchdog;
    }

    // It fails if the shell has died.
    private bool TryOrder(string orders) => _lifeline.TryWrite(Encoding.UTF8.GetBytes($"{orders}\n"));
}
