using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Scheduling;

/// <summary>What has been tried on an instance, without an answer, at the moment when the rest is planned.</summary>
/// <param name="Past">The slices that have run. They end no later than <paramref name="Now"/>.</param>
/// <param name="Now">Seconds since the start of solving.</param>
/// <param name="DroppedOut">The solvers that crashed, gave up or lied, and so get no more time.</param>
public sealed record Situation(Schedule Past, double Now, IReadOnlyCollection<string> DroppedOut)
{
    /// <summary>The cores of nodes that are gone.</summary>
    [Experimental(Seam.Id)]
    public IReadOnlyList<int> LostCores { get; init; } = [];

    /// <summary>Nothing has run yet.</summary>
    public static Situation Start { get; } = new(Schedule.Empty, 0, []);
}
