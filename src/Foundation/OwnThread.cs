using System.Diagnostics.CodeAnalysis;

namespace Selector.Foundation;

/// <summary>Gives long or blocking work a thread of its own, and not one of the pool's.</summary>
[Experimental(Seam.Id)]
public static class OwnThread
{
    /// <summary>Starts work whose result is awaited.</summary>
    public static Task<T> Start<T>(Func<T> work, CancellationToken cancellation = default) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>
    /// Runs work that cannot be cancelled, such as reading an idle pipe, and waits for it. A cancellation ends the wait
    /// and leaves the thread running.
    /// </summary>
    /// <exception cref="OperationCanceledException">The wait was cancelled.</exception>
    public static T Abandonably<T>(Func<T> work, CancellationToken cancellation)
    {
        Task<T> task = Start(work, CancellationToken.None);
        Task.WaitAny([task], cancellation);
        return task.GetAwaiter().GetResult();
    }
}
