using System.Text.Json.Serialization;

namespace Selector.Runner.Batches;

/// <summary>
/// A piece of work that may be done on another machine. Its settable properties travel there as JSON.
/// </summary>
public abstract record BatchTask
{
    private protected BatchTask()
    {
    }

    /// <summary>What it needs.</summary>
    [JsonIgnore]
    public abstract Demand Demand { get; }

    /// <summary>Does the work, and tells whether a signal from outside could have caused this result.</summary>
    internal abstract (object Result, bool IsFailure) Attempt(Workplace place, CancellationToken cancel);
}

/// <summary>A piece of work with a result, which travels back as JSON.</summary>
/// <typeparam name="TResult">What it yields.</typeparam>
public abstract record BatchTask<TResult> : BatchTask
    where TResult : class
{
    /// <summary>Does the work.</summary>
    protected abstract TResult Run(Workplace place, CancellationToken cancel);

    /// <summary>Whether this is also what comes out when a process of the task is killed from outside.</summary>
    protected abstract bool IsFailure(TResult result);

    internal sealed override (object Result, bool IsFailure) Attempt(Workplace place, CancellationToken cancel)
    {
        TResult result = Suspension.RepeatIfSuspended(() => Run(place, cancel));
        cancel.ThrowIfCancellationRequested();
        return (result, IsFailure(result));
    }
}

/// <summary>What a task needs.</summary>
/// <param name="Cores">The cores that it keeps busy.</param>
/// <param name="Seconds">The longest that it takes, apart from reading its instance.</param>
/// <param name="Megabytes">Its limit on memory; null where it takes what the batch grants.</param>
public readonly record struct Demand(int Cores, double Seconds, int? Megabytes);
