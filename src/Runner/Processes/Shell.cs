using System.Collections;
using System.Runtime.InteropServices;

namespace Selector.Runner;

/// <summary>
/// Starts /bin/sh on one of the runner's own scripts. Managed code cannot run between fork and exec, nor after its
/// process has died, so a shell does those two jobs. A user's text only ever reaches it as an argument's value.
/// </summary>
internal static unsafe class Shell
{
    public const string Program = "/bin/sh";

    /// <summary>Starts a script in a session of its own, with default signals. Returns its process id.</summary>
    /// <param name="script">The shell's commands.</param>
    /// <param name="arguments">What the script sees as <c>"$@"</c>.</param>
    /// <param name="environment">Its variables, as <c>NAME=value</c>.</param>
    /// <param name="descriptors">What it gets as its descriptors 0, 1, 2 and so on.</param>
    public static int Start(string script, List<string> arguments, List<string> environment, Descriptor[] descriptors)
    {
        // These structures are opaque; the sizes leave room for those of glibc and of musl.
        long* actions = stackalloc long[32];
        long* attributes = stackalloc long[64];
        Check(Libc.posix_spawn_file_actions_init(actions));
        try
        {
            for (int target = 0; target < descriptors.Length; target++)
            {
                Check(Libc.posix_spawn_file_actions_adddup2(actions, descriptors[target].Number, target));
            }

            Check(Libc.posix_spawnattr_init(attributes));
            Detach(attributes);
            string?[] argv = ["sh", "-c", script, "sh", .. arguments, null];
            Check(Libc.posix_spawn(out int pid, Program, actions, attributes, argv, [.. environment, null]));
            return pid;
        }
        finally
        {
            Libc.posix_spawnattr_destroy(attributes);
            Libc.posix_spawn_file_actions_destroy(actions);
        }
    }

    /// <summary>This process's variables as <c>NAME=value</c>, with some set anew.</summary>
    public static List<string> EnvironmentWith(KeyValuePair<string, string>[] changed) =>
    [
        .. changed.Select(variable => $"{variable.Key}={variable.Value}"),
        .. Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .Where(variable => !changed.Any(own => own.Key.Equals(variable.Key)))
            .Select(variable => $"{variable.Key}={variable.Value}"),
    ];

    /// <summary>Waits for a child to end, which frees its id, and returns what it used.</summary>
    public static Libc.ResourceUsage Reap(int pid)
    {
        Libc.ResourceUsage usage = default;
        int reaped;
        do
        {
            reaped = Libc.wait4(pid, out _, 0, out usage);
        }
        while (reaped < 0 && Marshal.GetLastPInvokeError() == Libc.EINTR);
        return reaped < 0 ? default : usage;
    }

    // .NET ignores SIGPIPE, and a child would inherit that.
    private static void Detach(void* attributes)
    {
        long* signals = stackalloc long[16];
        Libc.sigfillset(signals);
        Check(Libc.posix_spawnattr_setsigdefault(attributes, signals));
        Libc.sigemptyset(signals);
        Check(Libc.posix_spawnattr_setsigmask(attributes, signals));
        const short Flags = Libc.POSIX_SPAWN_SETSID | Libc.POSIX_SPAWN_SETSIGDEF | Libc.POSIX_SPAWN_SETSIGMASK;
        Check(Libc.posix_spawnattr_setflags(attributes, Flags));
    }

    private static void Check(int error) => Libc.Check(error, "start a process");
}
