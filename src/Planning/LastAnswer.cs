namespace Selector.Planning;

/// <summary>
/// Keeps what was last worked out from an instance's features. Its novelty, its chance and its plan for each budget ask
/// in turn, and each answer takes a pass over all training instances.
/// </summary>
internal sealed class LastAnswer<T>
{
    private volatile Answer? _last;

    public T For(float[] features, Func<float[], T> work) => _last is { } last && last.Features.SequenceEqual(features)
        ? last.Value
        : (_last = new Answer(features, work(features))).Value;

    private sealed record Answer(float[] Features, T Value);
}
