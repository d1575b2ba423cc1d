using Selector.Problems;

namespace Selector.Runner;

/// <summary>A solver on Linux: measured and killed as a whole tree, and guarded by a watchdog.</summary>
/// <remarks>It begins on the processors of the thread that starts it.</remarks>
internal sealed class LinuxProcess : ISolverProcess
{
    // The shell blocks on descriptor 3 until the mark, cgroups and watchdog are set up, and then execs the solver.
    private const string Gate = """read -r _ <&3 && cd "$1" && shift && exec "$@" 3<&-""";

    private readonly byte[] _buffer = new byte[1 << 16];
    private readonly MemoryGauge _memory = new();
    private readonly Stack<IDisposable> _resources = [];
    private readonly ControlGroups _groups;
    private readonly ProcessTree _tree;
    private readonly InputPipe? _input;
    private readonly Descriptor _output;
    private readonly Descriptor _errors;
    private readonly Descriptor _wake;
    private readonly Descriptor _exit;
    private readonly int _pid;
    private readonly double _cpuSecondsAtGate;
    private long _peakBytes;
    private bool _isReaped;

    public LinuxProcess(Launch launch, bool useControlGroups)
    {
        try
        {
            ulong mark = ProcessMark.New();
            (Descriptor? piped, Descriptor? feed) = launch.HasInputPipe ? Descriptor.OpenPipe() : default;
            _input = feed is null ? null : Own(new InputPipe(feed));
            using Descriptor input = piped ?? Descriptor.Open(launch.InputFile ?? "/dev/null", Libc.O_RDONLY);
            (_output, Descriptor outputEnd) = OpenPipe();
            (_errors, Descriptor errorsEnd) = OpenPipe();
            (Descriptor gateEnd, Descriptor gate) = OpenPipe();
            _wake = Own(Descriptor.OpenEvent());
            List<string> arguments = [launch.WorkingFolder ?? ".", .. launch.Arguments];
            List<string> variables = Shell.EnvironmentWith(
                [new("TMPDIR", launch.TemporaryFolder), new(RealSolver.Variable, RealSolver.CallOf(launch.Arguments))]);
            _pid = Shell.Start(Gate, arguments, variables, [input, outputEnd, errorsEnd, gateEnd]);
            outputEnd.Dispose();
            errorsEnd.Dispose();

            // Before Linux 5.3 this fails, and the exit is noticed at the next look instead.
            _exit = Own(new Descriptor((int)Libc.syscall(Libc.SYS_pidfd_open, _pid, 0)));
            _tree = new ProcessTree(_pid, mark);
            _groups = Own(useControlGroups ? ControlGroups.Create($"selector-{mark}", launch.MemoryBytes) : new());
            Own(Watchdog.Over(_pid, mark, launch.TemporaryFolder, _groups));
            Confine();
            _cpuSecondsAtGate = CpuSecondsOf(_pid);
            gate.TryWrite("\n"u8);
        }
        catch (IOException)
        {
            Dispose();
            throw;
        }
    }

    public int? ExitCode { get; private set; }

    public bool OutputIsOpen => _output.IsOpen;

    public string? MemoryGuard => _groups.MemoryGuard;

    public bool HasSurvivors()
    {
        _tree.Refresh(thoroughly: true);
        return _tree.IsAlive;
    }

    public unsafe bool Wait(double seconds, OutputSink sink)
    {
        Descriptor[] watched = [_output, _errors, _wake, _exit];
        Libc.PollDescriptor* events = stackalloc Libc.PollDescriptor[watched.Length + 1];
        for (int i = 0; i < watched.Length; i++)
        {
            events[i] = new Libc.PollDescriptor { Descriptor = watched[i].Number, Events = Libc.POLLIN };
        }

        events[watched.Length] = new() { Descriptor = _input?.NumberToWatch ?? -1, Events = Libc.POLLOUT };
        int ready = Libc.poll(events, (nuint)watched.Length + 1, (int)Math.Ceiling(Math.Max(0, seconds) * 1000));
        _input?.Flush();
        bool printed = events[0].Happened != 0 && Forward(_output, sink);
        printed |= events[1].Happened != 0 && Forward(_errors, sink);
        if (events[2].Happened != 0)
        {
            _wake.Read(_buffer);
        }

        if (ExitCode is null && (ready <= 0 || !_exit.IsOpen || events[3].Happened != 0))
        {
            NoticeExit();
        }

        return printed;
    }

    public void Wake() => _wake.TryWrite(BitConverter.GetBytes(1L));

    public void Send(ReadOnlyMemory<byte> bytes) => _input!.Add(bytes);

    public Usage Measure() => Measure(thoroughly: false);

    public void Pause() => _tree.Pause();

    public void Resume(IReadOnlyList<int> processors)
    {
        if (processors.Count > 0)
        {
            _tree.Pin(processors);
        }

        _tree.Resume();
    }

    public bool TryTerminate(StopSignal signal)
    {
        _tree.Terminate(signal switch
        {
            StopSignal.Terminate => Libc.SIGTERM,
            StopSignal.Interrupt => Libc.SIGINT,
            _ => Libc.SIGCONT,
        });
        return true;
    }

    public Usage Kill()
    {
        // This frees the cores at once, and keeps the tree still while it is measured.
        Libc.kill(-_pid, Libc.SIGSTOP);
        Usage sampled = Measure(thoroughly: true);
        _groups.KillAll();
        _tree.Kill();
        Libc.ResourceUsage reaped = Reap();

        // A child starts with the peak of its parent, so the kernel's figure is the solver's only if it exceeds ours.
        Libc.getrusage(Libc.RUSAGE_SELF, out Libc.ResourceUsage own);
        long exactPeak = reaped.PeakKilobytes > own.PeakKilobytes ? reaped.PeakKilobytes * 1024 : 0;

        // The reaped time is exact but lacks orphans; the sampled time has them, but is rounded down.
        double cpuSeconds = Math.Max(reaped.CpuSeconds - _cpuSecondsAtGate, _groups.CpuSeconds ?? sampled.CpuSeconds);
        return new Usage(cpuSeconds, Math.Max(_peakBytes, exactPeak), _groups.KilledForMemory);
    }

    public void Dispose()
    {
        if (_pid != 0 && !_isReaped)
        {
            _tree?.Kill();
            Libc.kill(_pid, Libc.SIGKILL);
            Reap();
        }

        while (_resources.TryPop(out IDisposable? resource))
        {
            resource.Dispose();
        }
    }

    private static double CpuSecondsOf(int pid) =>
        Libc.clock_getcpuclockid(pid, out int clock) == 0 && Libc.clock_gettime(clock, out Libc.Time time) == 0
            ? time.Seconds + (time.Nanoseconds / 1e9)
            : 0;

    private T Own<T>(T resource)
        where T : IDisposable
    {
        _resources.Push(resource);
        return resource;
    }

    private (Descriptor Reader, Descriptor Writer) OpenPipe()
    {
        (Descriptor reader, Descriptor writer) = Descriptor.OpenPipe();
        return (Own(reader), Own(writer));
    }

    private unsafe void Confine()
    {
        _groups.Add(_pid);

        // A crash leaves no core file, and if the machine runs out of memory the kernel kills a solver first.
        Libc.ResourceLimit nothing = default;
        _ = Libc.prlimit(_pid, Libc.RLIMIT_CORE, &nothing, null);
        KernelFile.TryWrite($"/proc/{_pid}/oom_score_adj", 1000);
    }

    private bool Forward(Descriptor pipe, OutputSink sink)
    {
        int count = pipe.Read(_buffer);
        if (count == 0)
        {
            pipe.Dispose();
            return false;
        }

        sink(_buffer.AsSpan(0, count), isError: pipe == _errors);
        return true;
    }

    // The first process is not reaped yet, so that its id, which is also the session's, cannot pass to a stranger.
    private void NoticeExit()
    {
        if (Libc.waitid(Libc.P_PID, _pid, out Libc.ChildInfo child, Libc.WEXITED | Libc.WNOHANG | Libc.WNOWAIT) != 0)
        {
            // A host that ignores SIGCHLD has its children reaped for it, and their exit codes are lost.
            ExitCode = 0;
        }
        else if (child.Pid != 0)
        {
            ExitCode = child.Code == Libc.CLD_EXITED ? child.Status : -child.Status;
        }

        if (ExitCode is not null)
        {
            _exit.Dispose();
        }
    }

    private Usage Measure(bool thoroughly)
    {
        _tree.Refresh(thoroughly);
        long bytes = _memory.Read(_tree.Members);
        _peakBytes = Math.Max(_peakBytes, bytes);
        return new Usage(_groups.CpuSeconds ?? _tree.CpuSeconds, bytes, _groups.KilledForMemory);
    }

    private Libc.ResourceUsage Reap()
    {
        _isReaped = true;
        return Shell.Reap(_pid);
    }
}
