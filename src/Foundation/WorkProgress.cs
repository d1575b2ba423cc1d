namespace Selector.Foundation;

/// <summary>How far a long piece of work has come. Libraries report it through <see cref="IProgress{T}"/>.</summary>
/// <param name="Done">The units that are finished.</param>
/// <param name="Total">All units.</param>
/// <param name="Activity">What is going on, in a few words.</param>
public readonly record struct WorkProgress(long Done, long Total, string Activity);
