using System.Diagnostics;
using Selector.Foundation;
using Selector.Problems;
using Selector.Problems.OrTools;

namespace Selector.Cli;

/// <summary>
/// One run of a solver of OR-Tools. The solver has a thread of its own, while this one checks and prints what it finds.
/// </summary>
internal sealed class PrintedRun(
    Instance instance,
    int seed,
    int threads,
    KeyValuePair<string, string>[] values,
    WatchedSolution incumbent,
    CancellationToken stopped) : SolverContext
{
    private readonly Referee _referee = new();

    // Guards the latest claims that are not printed yet, and is pulsed when one comes.
    private readonly object _gate = new();
    private (Claim? Solution, Claim? Bound, Claim? Verdict) _unheard;
    private Claim? _printed;
    private string? _copy;

    public override Instance Instance => instance;

    public override string Path => instance.Path ?? (_copy ??= WriteCopy());

    public override int Seed => seed;

    public override int Threads => threads;

    public override IReadOnlyList<KeyValuePair<string, string>> Values => values;

    public override Claim? Best => incumbent.Best;

    public override CancellationToken Stopped => stopped;

    public override bool Checkpoint() => !stopped.IsCancellationRequested;

    public override void Report(Claim claim) => Wake(() => _unheard =
        claim.IsFeasible ? _unheard with { Solution = claim }
        : claim.Kind == ClaimKind.Partial ? _unheard with { Bound = claim }
        : _unheard with { Verdict = claim });

    public Claim? Search(OrToolsEngine engine, ProblemKind kind, Stream output)
    {
        // After printing for a time t, this thread waits 10 t, so printing takes under a tenth of the time.
        const int PauseFactor = 10;
        Task search = Task.Factory.StartNew(() => engine.Solve(this), TaskCreationOptions.LongRunning);
        search.ContinueWith(_ => Wake(() => { }), TaskScheduler.Default);
        for (bool isOver = false; !isOver;)
        {
            Claim?[] claims = AwaitClaims(search, out isOver);
            long began = Stopwatch.GetTimestamp();
            Array.ForEach(claims, Hear);
            Print(kind, output);
            Task.WaitAny([search], Stopwatch.GetElapsedTime(began) * PauseFactor);
        }

        if (_copy is not null)
        {
            File.Delete(_copy);
        }

        search.GetAwaiter().GetResult();
        return _referee.Ruling?.Finding.Claim;
    }

    private Claim?[] AwaitClaims(Task search, out bool isOver)
    {
        lock (_gate)
        {
            while (!(isOver = search.IsCompleted) && _unheard == default)
            {
                Monitor.Wait(_gate);
            }

            Claim?[] claims = [_unheard.Solution, _unheard.Bound, _unheard.Verdict];
            _unheard = default;
            return claims;
        }
    }

    private void Hear(Claim? claim)
    {
        if (claim is not null && instance.Verify(claim) is { Reason: null } finding)
        {
            _referee.Hear("", finding);
        }
    }

    // A MIP solution has its own "=obj=" line in place of "o". The closing comment tells a reader that it is complete.
    private void Print(ProblemKind kind, Stream output)
    {
        Claim? best = _referee.Ruling?.Finding.Claim;
        if (best?.Objective is { } objective && objective != _printed?.Objective)
        {
            Line(kind == ProblemKind.Mip ? null : $"o {Words.Exact(objective)}");
            instance.WriteSolution(best, output);
            Line("c end of solution");
        }

        Line(best?.Bound is { } bound && bound != _printed?.Bound ? $"c bound {Words.Exact(bound)}" : null);
        _printed = best;
        output.Flush();

        void Line(string? text) => output.Write(text is null ? [] : System.Text.Encoding.UTF8.GetBytes(text + "\n"));
    }

    private void Wake(Action change)
    {
        lock (_gate)
        {
            change();
            Monitor.PulseAll(_gate);
        }
    }

    private string WriteCopy()
    {
        string path = System.IO.Path.Combine(
            System.IO.Path.GetTempPath(), $"{System.IO.Path.GetRandomFileName()}-{instance.CopyName}");
        using var file = new FileStream(path, FileMode.CreateNew);
        instance.WriteCopy(file);
        return path;
    }
}
