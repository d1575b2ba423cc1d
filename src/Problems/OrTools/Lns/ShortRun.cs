using Selector.Problems.Mip;

namespace Selector.Problems.OrTools;

/// <summary>A short call of an engine within a run, with parameters and a time limit of its own.</summary>
internal sealed class ShortRun : SolverContext, IDisposable
{
    private const string Gap = "1e-6";
    private static readonly TimeSpan TimeBetweenLooks = TimeSpan.FromMilliseconds(20);

    private readonly SolverContext _whole;
    private readonly CancellationTokenSource _stop;

    /// <param name="whole">The run.</param>
    /// <param name="seconds">The time limit.</param>
    /// <param name="parameters">The engine's, each as <c>name=value</c>.</param>
    public ShortRun(SolverContext whole, double seconds, string[] parameters)
    {
        (_whole, _stop) = (whole, CancellationTokenSource.CreateLinkedTokenSource(whole.Stopped));
        Values = Array.ConvertAll(parameters, own => KeyValuePair.Create(own.Split('=')[0], own.Split('=')[1]));
        _stop.CancelAfter(TimeSpan.FromSeconds(seconds));
    }

    public override Instance Instance => _whole.Instance;

    public override string Path => _whole.Path;

    public override int Seed => _whole.Seed;

    public override int Threads => 1;

    public override IReadOnlyList<KeyValuePair<string, string>> Values { get; }

    public override CancellationToken Stopped => _stop.Token;

    public override bool Checkpoint() => _whole.Checkpoint() && !_stop.IsCancellationRequested;

    public override void Report(Claim claim) => _whole.Report(claim);

    /// <summary>Solves a program, and tells whether the engine came to a verdict in time.</summary>
    /// <param name="engine">The engine.</param>
    /// <param name="model">The program.</param>
    /// <param name="start">A solution of it; with none, the call ends once another solver has found one.</param>
    /// <param name="found">Is given each solution.</param>
    public bool Solve(Action<ProgramRun> engine, LinearModel model, double[]? start, Action<double[]> found)
    {
        bool isDecided = false;
        Task watch = start is null ? Task.Run(StopAtIncumbent) : Task.CompletedTask;
        try
        {
            engine(new ProgramRun(model, this, Gap, Hear) { Start = start });
            return isDecided;
        }
        finally
        {
            _stop.Cancel();
            watch.Wait();
        }

        void Hear(Claim claim)
        {
            isDecided |= claim.Kind is ClaimKind.Optimal or ClaimKind.Infeasible or ClaimKind.Unbounded;
            if (claim.Solution is double[] values)
            {
                found(values);
            }
        }
    }

    public void Dispose() => _stop.Dispose();

    private void StopAtIncumbent()
    {
        while (!_stop.Token.WaitHandle.WaitOne(TimeBetweenLooks) && _whole.Best is null)
        {
        }

        _stop.Cancel();
    }
}
