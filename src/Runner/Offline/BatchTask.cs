using System.Text.Json.Serialization;

namespace Selector.Runner.Batches;

/// <summary>
/// A piece of work that may be done on another machine. Its settable properties travel there as JSON.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(SolverTask), "run")]
[JsonDerivedType(typeof(FeatureTask), "features")]
internal abstract record BatchTask
{
    public abstract Demand Demand { get; }

    /// <summary>Does the work, and tells whether a signal from outside could have caused this result.</summary>
    public abstract (object Result, bool IsFailure) Attempt(TaskContext context, CancellationToken cancellation);
}

/// <summary>A piece of work with a result, which travels back as JSON.</summary>
internal abstract record BatchTask<TResult> : BatchTask
    where TResult : class
{
    public sealed override (object Result, bool IsFailure) Attempt(TaskContext context, CancellationToken cancellation)
    {
        TResult result = Suspension.RepeatIfSuspended(() => Run(context, cancellation));
        cancellation.ThrowIfCancellationRequested();
        return (result, IsFailure(result));
    }

    protected abstract TResult Run(TaskContext context, CancellationToken cancellation);

    /// <summary>Whether killing one of the task's processes from outside would give this result too.</summary>
    protected abstract bool IsFailure(TResult result);
}

/// <summary>What a task needs.</summary>
/// <param name="Cores">The cores that it keeps busy.</param>
/// <param name="Seconds">The longest that it takes, apart from reading its instance.</param>
/// <param name="Megabytes">Its limit on memory; null where it takes what the batch grants.</param>
internal readonly record struct Demand(int Cores, double Seconds, int? Megabytes);
