namespace Selector.Planning;

/// <summary>
/// A one-entry cache, keyed by an instance's features. The novelty, the chance and the plan for each budget need the
/// same result in turn, and computing it takes a pass over all training instances.
/// </summary>
internal sealed class LastAnswer<T>
{
    private volatile Answer? _last;

    public T For(float[] features, Func<float[], T> work) => _last is { } last && last.Features.SequenceEqual(features)
        ? last.Value
        : (_last = new Answer(features, work(features))).Value;

    private sealed record Answer(float[] Features, T Value);
}
