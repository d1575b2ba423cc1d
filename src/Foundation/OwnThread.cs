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
    /// Waits for work that cannot be cancelled, such as reading a silent pipe. A cancellation leaves it behind.
    /// </summary>
    /// <exception cref="OperationCanceledException">The wait was cancelled.</exception>
    public static T Abandonably<T>(Func<T> work, CancellationToken cancellation)
    {
        Task<T> task = Start(work, CancellationToken.None);
        Task.WaitAny([task], cancellation);
        return task.GetAwaiter().GetResult();
    }
}
