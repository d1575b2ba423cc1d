using System.Collections.Concurrent;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner.Clusters;

/// <summary>
/// The part of a solve that is on a node. It makes the runs that it is told to, with the same limits and clean-up as
/// local ones. When its input ends, however the solve has ended, it stops them all.
/// </summary>
internal sealed class NodeWorker(Stream output) : IDisposable
{
    private static readonly TimeSpan TimeBetweenPulses = TimeSpan.FromMilliseconds(100);

    private readonly ConcurrentDictionary<int, (IRun Run, Task Ended)> _runs = [];
    private readonly TemporaryFolder _folder = new("pieces", isGuarded: true);
    private readonly Lock _writing = new();
    private ProcessorClaim? _processors;
    private StagedInstance? _instance;
    private string? _file;

    /// <param name="input">The solve's messages.</param>
    /// <param name="cancellation">
    /// Set when Slurm ends the step. The solvers still hand over their best solutions.
    /// </param>
    public void Serve(Stream input, CancellationToken cancellation)
    {
        using var pulses = new Timer(_ => Pulse(), null, TimeSpan.Zero, TimeBetweenPulses);
        try
        {
            OwnThread.Abandonably(() => ObeyAll(input), cancellation);
        }
        catch (OperationCanceledException)
        {
            // The runs are ended below.
        }
        finally
        {
            StopAll(softly: cancellation.IsCancellationRequested);
        }
    }

    public void Dispose()
    {
        _instance?.Dispose();
        _processors?.Dispose();
        _folder.Dispose();
    }

    private NodeWorker ObeyAll(Stream input)
    {
        foreach (NodeMessage order in NodeMessage.ReadAll(input))
        {
            Obey(order);
        }

        return this;
    }

    private void Obey(NodeMessage order)
    {
        switch (order)
        {
            case NodeMessage.Piece piece:
                File.AppendAllBytes(_folder.File, piece.Bytes);
                break;
            case NodeMessage.Load load:
                Load(load);
                break;
            case NodeMessage.Start start:
                Start(start, _instance!);
                break;
            case NodeMessage.Move { Cores: { } cores } move:
                RunOf(move.Run)?.Resume(_processors!.ProcessorsOf(cores));
                break;
            case NodeMessage.Move pause:
                RunOf(pause.Run)?.TryPause();
                break;
            case NodeMessage.Stop stop:
                RunOf(stop.Run)?.Stop(stop.Ending, stop.IsSoft);
                break;
        }
    }

    private IRun? RunOf(int number) => _runs.TryGetValue(number, out (IRun Run, Task) own) ? own.Run : null;

    private void Load(NodeMessage.Load load)
    {
        StopAll(softly: false);
        _instance?.Dispose();
        if (_file is not null)
        {
            File.Delete(_file);
        }

        File.AppendAllBytes(_folder.File, []);
        File.Move(_folder.File, _file = Path.Combine(_folder.Path, Path.GetFileName(load.Name)));
        _instance = StagedInstance.Open(load.Kind, _file);
        _processors ??= new ProcessorClaim(load.Cores);
    }

    private void Start(NodeMessage.Start start, StagedInstance staged)
    {
        IRun? run = null;
        var request = new RunRequest(start.Solver, staged, start.Limits)
        {
            Seed = start.Seed,
            Processors = _processors!.ProcessorsOf(start.Cores),
            SecondsToStop = start.SecondsToStop,
            Best = start.Best?.ToFinding(staged.Instance, proofFile: null)?.Claim,
            ProofFile = start.Proves ? Path.Combine(_folder.Path, $"proof-{start.Run}.drat") : null,
            Found = finding => Tell(start.Run, finding, staged.Instance, run!.IsDelivering),
        };
        run = request.InRace().Prepare();
        _runs[start.Run] = (run, OwnThread.Start(() =>
        {
            RunResult result = ResultOf(run);
            if (request.ProofFile is { } proof && File.Exists(proof))
            {
                File.Delete(proof);
            }

            Send(new NodeMessage.Ended(
                start.Run, result.WithoutSolution(), SentFinding.Of(result.Finding, staged.Instance)));
            return result;
        }));
    }

    private static RunResult ResultOf(IRun run)
    {
        try
        {
            return run.Run();
        }
        catch (Exception failure)
        {
            // The solve waits for a result, whatever has happened.
            Ending ending = failure is IOException or InputException ? Ending.Missing : Ending.Crashed;
            return new RunResult(ending, 0, 0, 0) { Detail = failure.Message.TrimEnd('.') };
        }
    }

    private void Tell(int run, Finding finding, Instance instance, bool isDelivering)
    {
        foreach (NodeMessage piece in finding.Claim.Proof is { } proof ? NodeMessage.PiecesOf(proof, run) : [])
        {
            Send(piece);
        }

        Send(new NodeMessage.Found(run, SentFinding.Of(finding, instance)!, isDelivering));
    }

    private void Pulse() => Send(new NodeMessage.Pulse(
        Allocation.MemoryBytesHere() - Environment.WorkingSet,
        _runs.Where(run => !run.Value.Ended.IsCompleted)
            .ToDictionary(run => run.Key, run => run.Value.Run.ResidentBytes)));

    private void Send(NodeMessage message)
    {
        try
        {
            lock (_writing)
            {
                message.WriteTo(output);
            }
        }
        catch (Exception failure) when (failure is IOException or ObjectDisposedException)
        {
            // The solve is gone, so the input ends too.
        }
    }

    private void StopAll(bool softly)
    {
        List<(IRun Run, Task Ended)> runs = [.. _runs.Values];
        runs.ForEach(own => own.Run.Stop(Ending.Stopped, softly));
        runs.ForEach(own => own.Ended.GetAwaiter().GetResult());
        _runs.Clear();
    }
}
