using System.Collections.Concurrent;
using System.Diagnostics;
using Selector.Foundation;

namespace Selector.Runner.Clusters;

/// <summary>One node of an allocation, as the <c>srun</c> that runs its worker.</summary>
internal sealed class ClusterNode : IDisposable
{
    // A worker sends a heartbeat ten times a second. Slurm itself gives a silent node five minutes.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan TimeToCatchUp = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan TimeToEnd = TimeSpan.FromSeconds(3);

    private readonly Process _srun;
    private readonly int _firstCore;
    private readonly BlockingCollection<IEnumerable<NodeMessage>> _outbox = [];
    private readonly ConcurrentDictionary<int, RemoteRun> _runs = [];
    private readonly ManualResetEventSlim _hasSpoken = new();
    private readonly Task<string> _errors;
    private readonly Lock _shipping = new();
    private StagedInstance? _shipped;
    private long _heardAt = Stopwatch.GetTimestamp();
    private volatile bool _isLost;
    private volatile bool _isEnding;
    private int _count;

    /// <param name="name">Slurm's name for it.</param>
    /// <param name="firstCore">The number of its first core among those of all nodes.</param>
    /// <param name="cores">Its cores in the allocation.</param>
    /// <param name="srun">The process, with all three streams redirected.</param>
    public ClusterNode(string name, int firstCore, int cores, Process srun)
    {
        (Name, _firstCore, Cores, _srun) = (name, firstCore, cores, srun);
        _errors = srun.StandardError.ReadToEndAsync();
        new Thread(Read) { IsBackground = true }.Start();
        new Thread(Write) { IsBackground = true }.Start();
    }

    public string Name { get; }

    public int Cores { get; }

    /// <summary>What its solvers may fill.</summary>
    public long MemoryBytes { get; private set; }

    /// <summary>Whether its worker has ended or fallen silent. That is for good.</summary>
    public bool IsLost
    {
        get
        {
            // After Ctrl-Z it is this process that stood still, and the heartbeats are waiting in the pipe.
            if (!_isLost && !SpinWait.SpinUntil(WasHeardLately, TimeToCatchUp))
            {
                _isLost = true;
            }

            return _isLost;
        }
    }

    /// <summary>Why it is lost, as a clause.</summary>
    public string WhyLost => _errors.Wait(TimeSpan.FromMilliseconds(200)) && _errors.Result.Trim() is [_, ..] said
        ? Words.Printable(string.Join("; ", said.Split('\n').TakeLast(2))).TrimEnd('.')
        : "its worker has ended or fallen silent";

    public IEnumerable<int> AllCores => Enumerable.Range(_firstCore, Cores);

    public bool Has(int core) => core >= _firstCore && core < _firstCore + Cores;

    public IReadOnlyList<int> OwnNumbers(IReadOnlyList<int> cores) => [.. cores.Select(core => core - _firstCore)];

    /// <summary>Waits until its worker is there, or lost.</summary>
    public void AwaitWorker(CancellationToken cancellation) => _hasSpoken.Wait(LongestSilence, cancellation);

    public IRun Prepare(RunRequest request)
    {
        int number = Interlocked.Increment(ref _count);
        return _runs[number] = new RemoteRun(this, number, request);
    }

    public void Forget(int run) => _runs.TryRemove(run, out _);

    /// <summary>Sends an instance ahead of all later messages, unless the worker has it.</summary>
    public void Ship(StagedInstance staged)
    {
        lock (_shipping)
        {
            if (_shipped != staged)
            {
                _shipped = staged;
                var load = new NodeMessage.Load(staged.Kind, staged.Instance.CopyName, Cores);
                _outbox.Add(NodeMessage.PiecesOf(staged.Path, run: 0).Append(load));
            }
        }
    }

    public void Send(NodeMessage message) => _outbox.Add([message]);

    /// <summary>Ends the worker's input, at which it stops its solvers and ends.</summary>
    public void BeginToEnd()
    {
        _isEnding = true;
        _outbox.Add([]);
    }

    public void Dispose()
    {
        BeginToEnd();
        if (!_srun.WaitForExit(TimeToEnd))
        {
            _srun.Kill();
        }
    }

    private bool WasHeardLately() => Stopwatch.GetElapsedTime(Volatile.Read(ref _heardAt)) <= LongestSilence;

    private void Write()
    {
        try
        {
            using Stream input = _srun.StandardInput.BaseStream;
            while (!_isEnding)
            {
                foreach (NodeMessage message in _outbox.Take().TakeWhile(_ => !_isEnding))
                {
                    message.WriteTo(input);
                }
            }
        }
        catch (IOException)
        {
            _isLost = true;
        }
    }

    private void Read()
    {
        try
        {
            foreach (NodeMessage message in NodeMessage.ReadAll(_srun.StandardOutput.BaseStream))
            {
                Hear(message);
                Volatile.Write(ref _heardAt, Stopwatch.GetTimestamp());
            }
        }
        catch (IOException)
        {
            // The pipe has broken, or a proof cannot be kept. Either way nothing more comes from this node.
        }

        _isLost = true;
        _hasSpoken.Set();
    }

    private void Hear(NodeMessage message)
    {
        if (message is NodeMessage.Pulse pulse)
        {
            MemoryBytes = pulse.MemoryBytes;
            foreach ((int number, RemoteRun run) in _runs)
            {
                run.ResidentBytes = pulse.Held.GetValueOrDefault(number);
            }

            _hasSpoken.Set();
            return;
        }

        _runs.GetValueOrDefault(message switch
        {
            NodeMessage.Piece piece => piece.Run,
            NodeMessage.Found found => found.Run,
            NodeMessage.Ended ended => ended.Run,
            _ => 0,
        })?.Hear(message);
    }
}
