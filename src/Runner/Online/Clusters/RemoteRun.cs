using System.Diagnostics;
using Selector.Problems;

namespace Selector.Runner.Clusters;

/// <summary>A run on a node. It forwards commands to the node's worker, and checks what comes back.</summary>
internal sealed class RemoteRun(ClusterNode node, int number, RunRequest request) : IRun
{
    // After this, a worker that has not confirmed a stop is not waited for.
    private const double SecondsToConfirm = 3;

    private readonly Stopwatch _clock = new();

    // Guards all that follows, and is pulsed when the run has a result.
    private readonly object _gate = new();
    private readonly List<NodeMessage> _held = [];
    private bool _isSent;
    private RunResult? _result;
    private Finding? _best;
    private (Ending Ending, double Deadline)? _stop;
    private volatile bool _isDelivering;

    public long ResidentBytes { get; set; }

    public bool IsDelivering => _isDelivering;

    public RunResult Run()
    {
        Instance instance = request.Instance.Instance;
        SentFinding? best = request.Best is { } claim
            ? SentFinding.Of(new(claim, Verification.Checked), instance)
            : null;
        var start = new NodeMessage.Start(
            number, request.Solver, request.Limits, request.Seed, request.Processors, request.SecondsToStop,
            Proves: request.ProofFile is not null, best);
        node.Ship(request.Instance);
        lock (_gate)
        {
            _clock.Start();
            _held.Prepend(start).ToList().ForEach(node.Send);
            _isSent = true;

            // A stop that nobody here has ordered means that the worker is ending, so its node will be lost.
            while ((_result is null || (_result.Ending == Ending.Stopped && _stop is null))
                && !node.IsLost && !(_clock.Elapsed.TotalSeconds > _stop?.Deadline))
            {
                Monitor.Wait(_gate, TimeSpan.FromMilliseconds(20));
            }

            node.Forget(number);
            return _result ?? new RunEnd(_stop?.Ending ?? Ending.Stopped) { Finding = _best }
                .ToResult(_clock.Elapsed.TotalSeconds, cpuSeconds: 0, ResidentBytes);
        }
    }

    public bool TryPause()
    {
        Order(new NodeMessage.Move(number, Cores: null));
        return true;
    }

    public void Resume(IReadOnlyList<int> processors) => Order(new NodeMessage.Move(number, processors));

    public void Stop(Ending ending, bool softly = false)
    {
        lock (_gate)
        {
            _stop ??= (ending, _clock.Elapsed.TotalSeconds + request.SecondsToStop + SecondsToConfirm);
            Order(new NodeMessage.Stop(number, ending, softly));
        }
    }

    /// <summary>Takes in a message of the worker's, on the thread that reads them.</summary>
    public void Hear(NodeMessage message)
    {
        switch (message)
        {
            case NodeMessage.Piece piece:
                File.AppendAllBytes(request.ProofFile!, piece.Bytes);
                break;
            case NodeMessage.Found found when FindingOf(found.Finding) is { } finding:
                (_isDelivering, _best) = (found.IsDelivering, finding.Claim.IsFinal ? _best : finding);
                request.Found?.Invoke(finding);
                break;
            case NodeMessage.Ended ended:
                Finding? last = FindingOf(ended.Finding);
                bool hasVerdict = last is not null && (ended.Result.Ending == Ending.Solved || last.Reason is not null);
                RunResult result = hasVerdict ? ended.Result.With(RunEnd.On(last!)!) : ended.Result;
                lock (_gate)
                {
                    _result = result with { Finding = last, Detail = result.Detail ?? ended.Result.Detail };
                    Monitor.PulseAll(_gate);
                }

                break;
        }
    }

    // An empty proof has no pieces.
    private Finding? FindingOf(SentFinding? sent)
    {
        string? proof = sent is { HasProof: true } ? request.ProofFile : null;
        if (proof is not null)
        {
            File.AppendAllBytes(proof, []);
        }

        return sent?.ToFinding(request.Instance.Instance, proof);
    }

    // Messages are held back until Start has been sent.
    private void Order(NodeMessage order)
    {
        lock (_gate)
        {
            (_isSent ? node.Send : (Action<NodeMessage>)_held.Add)(order);
        }
    }
}
