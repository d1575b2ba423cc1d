using System.Text;

namespace Selector.Runner;

/// <summary>
/// Cleans up if this process dies without doing so, as after SIGKILL. It is a shell that waits on a pipe whose other
/// end only this process holds, so the kernel wakes it however the process ends. One watchdog guards all runs and
/// folders, and lives for as long as there is any.
/// </summary>
internal sealed class Watchdog
{
    // Each input line adds (+) or removes (-) a "ward": one thing to clean up, as folder:pid:mark:cgroup. It holds only
    // numbers and the runner's own names, never a user's path. The script kills until two searches in a row find the
    // same processes, since a process may fork before it dies.
    private const string Script = """
        wards=' '
        while read -r change ward; do
          if [ "$change" = + ]; then wards="$wards$ward "; else wards="${wards%% $ward *} ${wards#* $ward }"; fi
        done
        take() {
          folder=$FOLDERS/${1%%:*}; rest=${1#*:}; root=${rest%%:*}; rest=${rest#*:}; mark=${rest%%:*}; group=${rest#*:}
          cpu=${group:+${CPU_GROUPS:+$CPU_GROUPS/$group}} memory=${group:+${MEMORY_GROUPS:+$MEMORY_GROUPS/$group}}
        }
        for ward in $wards; do
          take "$ward"
          [ -n "$root" ] || continue
          kill -KILL "-$root"
          [ -n "$cpu" ] && echo 1 > "$cpu/cgroup.kill"
          before=none
          while found=$(grep -ls "^Max file locks  *$mark " /proc/[0-9]*/limits); [ "$found" != "$before" ]; do
            for file in $found; do file=${file%/limits}; kill -KILL "${file#/proc/}"; done
            before=$found
          done
        done
        for ward in $wards; do
          take "$ward"
          for pause in 0.05 0.2 1 5; do
            rm -rf -- "$folder" && for group in "$cpu" "$memory"; do
              [ ! -d "$group" ] || find "$group" -depth -type d -exec rmdir {} +
            done
            [ -e "$folder" ] || [ -e "$cpu" ] || [ -e "$memory" ] || break
            sleep $pause
          done
        done
        """;

    // Guards all that follows, and each watchdog. There are several only where the runs' places differ.
    private static readonly Lock Gate = new();
    private static readonly Dictionary<Places, Watchdog> Living = [];
    private static int Keepers;

    private readonly Places _places;
    private readonly List<string> _wards = [];
    private Descriptor? _lifeline;
    private int _pid;

    private Watchdog(Places places) => _places = places;

    /// <summary>Stands ready to remove a <see cref="TemporaryFolder"/>, until the result is disposed of.</summary>
    public static IDisposable Over(string folder) =>
        Guard(new Places(Path.GetDirectoryName(folder), null, null), $"{Path.GetFileName(folder)}:::");

    /// <summary>Stands ready to kill a run's processes, and to remove its folder and its control groups.</summary>
    public static IDisposable Over(int root, ulong mark, string folder, ControlGroups groups) => Guard(
        new Places(
            Path.GetDirectoryName(folder),
            Path.GetDirectoryName(groups.CpuFolder),
            Path.GetDirectoryName(groups.MemoryFolder)),
        $"{Path.GetFileName(folder)}:{root}:{mark}:{Path.GetFileName(groups.CpuFolder ?? groups.MemoryFolder)}");

    /// <summary>Keeps the watchdog alive between runs, since starting it costs as much as a short one.</summary>
    public static IDisposable Keep()
    {
        Interlocked.Increment(ref Keepers);
        return new Release(() => Interlocked.Decrement(ref Keepers));
    }

    private static Release Guard(Places places, string ward)
    {
        lock (Gate)
        {
            Watchdog watchdog = Living[places] = Living.GetValueOrDefault(places) ?? new Watchdog(places);
            if (!watchdog.TryTell('+', ward))
            {
                watchdog.Start([.. watchdog._wards, ward]);
            }

            watchdog._wards.Add(ward);
            return new Release(() => _ = watchdog._wards.Remove(ward) && watchdog.TryTell('-', ward));
        }
    }

    // The places are variables rather than arguments, so that killing "selector" by its command line spares it.
    private void Start(List<string> wards)
    {
        Dismiss();
        List<string> variables =
        [
            $"FOLDERS={_places.Folders}", $"CPU_GROUPS={_places.CpuGroups}", $"MEMORY_GROUPS={_places.MemoryGroups}",
            $"PATH=/usr/bin:/bin:{Environment.GetEnvironmentVariable("PATH")}",
        ];
        using var nowhere = Descriptor.Open("/dev/null", Libc.O_WRONLY);
        (Descriptor reader, _lifeline) = Descriptor.OpenPipe();
        using (reader)
        {
            _pid = Shell.Start(Script, [], variables, [reader, nowhere, nowhere]);
        }

        // This process may itself be a solver of another Selector, whose watchdog must not kill ours.
        ProcessMark.TrySet(_pid, ProcessMark.None);
        if (!wards.TrueForAll(ward => TryTell('+', ward)))
        {
            throw new IOException($"cannot keep {Shell.Program} running.");
        }
    }

    /// <summary>Ends the shell, without its doing anything.</summary>
    private void Dismiss()
    {
        if (_pid != 0)
        {
            Libc.kill(_pid, Libc.SIGKILL);
            Shell.Reap(_pid);
        }

        _lifeline?.Dispose();
        (_pid, _lifeline) = (0, null);
    }

    // It fails if the shell has died, or has not been started.
    private bool TryTell(char change, string ward) =>
        _lifeline?.TryWrite(Encoding.UTF8.GetBytes($"{change} {ward}\n")) == true;

    /// <summary>The parents of the wards' folders and control groups.</summary>
    private sealed record Places(string? Folders, string? CpuGroups, string? MemoryGroups);

    private sealed class Release(Action release) : IDisposable
    {
        public void Dispose()
        {
            lock (Gate)
            {
                release();
                foreach (Watchdog idle in Living.Values.Where(own => Keepers == 0 && own._wards.Count == 0).ToList())
                {
                    Living.Remove(idle._places);
                    idle.Dismiss();
                }
            }
        }
    }
}
