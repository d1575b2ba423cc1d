namespace Selector.Configuration.Spaces;

/// <summary>A statement about values. A comparison with an inactive parameter, whose value is NaN, is false.</summary>
/// <param name="Holds">Tests the values of all parameters.</param>
/// <param name="Reads">The parameters on which the answer depends.</param>
/// <param name="Line">Where the statement stands.</param>
internal sealed record Condition(Predicate<double[]> Holds, int[] Reads, int Line)
{
    public Condition And(Condition other) =>
        new(values => Holds(values) && other.Holds(values), [.. Reads.Union(other.Reads)], Line);

    public Condition Or(Condition other) =>
        new(values => Holds(values) || other.Holds(values), [.. Reads.Union(other.Reads)], Line);
}
