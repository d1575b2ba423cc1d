namespace Selector.Runner;

/// <summary>
/// The control groups of one run, beneath those of this process, as far as the system grants them. The group of version
/// 2 counts CPU time exactly and kills all at once. A memory group, of either version, has the kernel hold the limit.
/// Nothing depends on them: without them the runner's own sampling does the same jobs, less sharply.
/// </summary>
internal sealed class ControlGroups : IDisposable
{
    private static readonly Lazy<string?> OwnUnifiedGroup = new(() => FindOwn("cgroup2", controller: ""));
    private static readonly Lazy<string?> OwnMemoryGroup = new(() => FindOwn("cgroup", controller: "memory"));

    private static readonly Lazy<bool> HasMemoryController =
        new(() => OwnUnifiedGroup.Value is { } own && TryEnableMemory(own));

    private bool _countsCpu;
    private string? _guard;

    /// <summary>The group of version 2, if there is one.</summary>
    public string? CpuFolder { get; private init; }

    /// <summary>The memory group of version 1, if there is one.</summary>
    public string? MemoryFolder { get; private init; }

    public double? CpuSeconds =>
        _countsCpu ? KernelFile.NumberAfter($"{CpuFolder}/cpu.stat", "usage_usec"u8) / 1e6 : null;

    public bool KilledForMemory =>
        (CpuFolder is not null && KernelFile.NumberAfter($"{CpuFolder}/memory.events", "oom_kill "u8) > 0)
        || (MemoryFolder is not null
            && KernelFile.NumberAfter($"{MemoryFolder}/memory.oom_control", "oom_kill "u8) > 0);

    /// <summary>
    /// The cgroup version that enforces the memory limit, once a process has joined; null if neither does.
    /// </summary>
    public string? MemoryGuard { get; private set; }

    public static ControlGroups Create(string name, long? memoryBytes)
    {
        bool isUnified = memoryBytes is not null && OwnMemoryGroup.Value is null && HasMemoryController.Value;
        string? unified = TryCreate(OwnUnifiedGroup.Value, name);
        string? memory = memoryBytes is null || isUnified ? null : TryCreate(OwnMemoryGroup.Value, name);
        string? guard = memoryBytes is not { } bytes ? null
            : isUnified ? TryLimit(unified, ("memory.max", bytes), ("memory.swap.max", 0)) ? "cgroup2" : null
            : TryLimit(memory, ("memory.limit_in_bytes", bytes), ("memory.memsw.limit_in_bytes", bytes)) ? "cgroup1"
            : null;
        return new ControlGroups { CpuFolder = unified, MemoryFolder = memory, _guard = guard };
    }

    /// <summary>
    /// Enables the memory controller for a group's children. In version 2, such a group may hold no process itself. So
    /// this process and its children first move to a leaf, unless other processes share the group.
    /// </summary>
    public static bool TryEnableMemory(string own)
    {
        bool Lists(string file) => KernelFile.ReadText($"{own}/{file}").Split(' ', '\n').Contains("memory");
        if (Lists("cgroup.subtree_control") || !Lists("cgroup.controllers"))
        {
            return Lists("cgroup.subtree_control");
        }

        string leaf = $"{own}/selector";
        if (!Members().All(IsThisOrItsChild) || (TryCreate(own, "selector") is null && !Directory.Exists(leaf)))
        {
            return false;
        }

        // Other threads start solvers meanwhile, and a child is born into its parent's group. So this process moves
        // first, and only then is the list of those left behind complete.
        MoveToLeaf(Environment.ProcessId);
        Members().FindAll(IsThisOrItsChild).ForEach(MoveToLeaf);
        return KernelFile.TryWrite($"{own}/cgroup.subtree_control", "+memory"u8);

        List<int> Members() =>
            [.. KernelFile.ReadText($"{own}/cgroup.procs").Split('\n').SkipLast(1).Select(int.Parse)];

        void MoveToLeaf(int pid) => KernelFile.TryWrite($"{leaf}/cgroup.procs", pid);

        static bool IsThisOrItsChild(int pid) =>
            pid == Environment.ProcessId
                || KernelFile.NumberAfter($"/proc/{pid}/status", "PPid:"u8) == Environment.ProcessId;
    }

    public void Add(int pid)
    {
        _countsCpu = CpuFolder is not null && KernelFile.TryWrite($"{CpuFolder}/cgroup.procs", pid);
        bool isHeld = MemoryFolder is null ? _countsCpu : KernelFile.TryWrite($"{MemoryFolder}/cgroup.procs", pid);
        MemoryGuard = isHeld ? _guard : null;
    }

    public void KillAll()
    {
        if (CpuFolder is not null)
        {
            KernelFile.TryWrite($"{CpuFolder}/cgroup.kill", 1);
        }
    }

    public void Dispose()
    {
        Remove(CpuFolder);
        Remove(MemoryFolder);
    }

    private static bool TryLimit(string? group, (string File, long Bytes) memory, (string File, long Bytes) swap)
    {
        if (group is null || !KernelFile.TryWrite($"{group}/{memory.File}", memory.Bytes))
        {
            return false;
        }

        KernelFile.TryWrite($"{group}/{swap.File}", swap.Bytes);
        return true;
    }

    private static string? TryCreate(string? parent, string name) =>
        parent is not null && Libc.mkdir($"{parent}/{name}", 0b111_101_101) == 0 ? $"{parent}/{name}" : null;

    // A group stays busy for a moment after its last process has died, and a solver may have made groups within it.
    private static void Remove(string? group)
    {
        const int MostAttempts = 200;
        for (int attempt = 0; group is not null && attempt < MostAttempts; attempt++)
        {
            if (Libc.rmdir(group) == 0 || !Directory.Exists(group))
            {
                return;
            }

            Array.ForEach(Directory.GetDirectories(group), Remove);
            Thread.Sleep(1);
        }
    }

    // /proc/self/cgroup has "id:controllers:path".
    // mountinfo has "id parent device root folder ... - type source options".
    private static string? FindOwn(string fileSystem, string controller)
    {
        string? own = KernelFile.ReadText("/proc/self/cgroup").Split('\n')
            .Select(line => line.Split(':', 3))
            .FirstOrDefault(parts => parts.Length == 3 && parts[1].Split(',').Contains(controller))?[2];
        foreach (string line in own is null ? [] : KernelFile.ReadText("/proc/self/mountinfo", 1 << 16).Split('\n'))
        {
            if (line.Split(' ') is [_, _, _, var root, var folder, .., "-", var type, _, var options]
                && type == fileSystem
                && (controller.Length == 0 || options.Split(',').Contains(controller))
                && $"{own}/".StartsWith($"{root.TrimEnd('/')}/", StringComparison.Ordinal)
                && !own!.Contains("/..", StringComparison.Ordinal))
            {
                return Path.Join(folder, own[root.TrimEnd('/').Length..]).TrimEnd('/');
            }
        }

        return null;
    }
}
