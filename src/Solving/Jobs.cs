using Selector.Foundation;
using Selector.Planning.Policy;
using Selector.Runner;

namespace Selector.Solving;

/// <summary>
/// A solve's work beside the solvers: parsing, features and proof checks. Each job has a thread, and posts its end to
/// the race.
/// </summary>
internal sealed class Jobs(Race race) : IDisposable
{
    private readonly CancellationTokenSource _abandon = new();
    private readonly List<Task> _awaited = [];

    /// <param name="work">Runs on the job's thread, and returns a continuation for the driver's thread.</param>
    /// <param name="isAwaited">Whether the solve waits for it even once it is abandoned.</param>
    public void Start(Func<CancellationToken, Func<PolicyEvent>> work, bool isAwaited = true)
    {
        CancellationToken abandon = _abandon.Token;
        Task posted = OwnThread.Start(() => work(abandon), CancellationToken.None).ContinueWith(
            job =>
            {
                if (job.Exception?.InnerException is not OperationCanceledException || !abandon.IsCancellationRequested)
                {
                    race.Post(new Ended(() => job.GetAwaiter().GetResult()()));
                }
            },
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);
        _awaited.AddRange(isAwaited ? [posted] : []);
    }

    /// <summary>Abandons all jobs. Any thread may call it.</summary>
    public void Cancel() => _abandon.Cancel();

    /// <summary>Abandons all jobs and waits for them. Returns whether any was left to wait for.</summary>
    public bool Finish()
    {
        Cancel();
        Task[] awaited = [.. _awaited];
        _awaited.Clear();
        Task.WaitAll(awaited);
        return awaited.Length > 0;
    }

    // The source of the token stays, since a job that is not awaited may still use it.
    public void Dispose() => Finish();

    /// <summary>A job has ended. Concluding it throws whatever it threw.</summary>
    internal sealed record Ended(Func<PolicyEvent> Conclude) : RaceEvent;
}
