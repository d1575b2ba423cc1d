using System.Runtime.ExceptionServices;

namespace Selector.Solvers;

/// <summary>Runs an engine on dedicated threads: long CPU-bound work would starve the thread pool.</summary>
internal static class Workers
{
    /// <summary>
    /// Does the work once for each number, and waits for all. A failure stops the others, and is rethrown.
    /// </summary>
    public static void Run(int count, CancellationTokenSource stop, Action<int> work)
    {
        ExceptionDispatchInfo? failure = null;
        void Work(int number)
        {
            try
            {
                work(number);
            }
            catch (Exception e)
            {
                failure ??= ExceptionDispatchInfo.Capture(e);
                stop.Cancel();
            }
        }

        List<Thread> others =
            [.. Enumerable.Range(1, count - 1).Select(n => new Thread(() => Work(n)) { IsBackground = true })];
        others.ForEach(thread => thread.Start());
        Work(0);
        others.ForEach(thread => thread.Join());
        failure?.Throw();
    }
}
