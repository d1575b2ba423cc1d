namespace Selector.Configuration;

/// <summary>The best portfolio so far. It is reported when it changes, and at intervals otherwise.</summary>
public sealed class Incumbent
{
    internal Incumbent(IReadOnlyList<string> members) => Members = members;

    /// <summary>For each member, its solver and the values that differ from the defaults.</summary>
    public IReadOnlyList<string> Members { get; }

    /// <summary>How much of the budget is spent.</summary>
    public double Seconds { get; internal init; }

    /// <summary>The number of pairs of a training instance and a seed on which it has run.</summary>
    public int Trials { get; internal init; }

    /// <summary>Its PAR10 on them.</summary>
    public double Par10 { get; internal init; }

    /// <summary>The PAR10 of one core with the first solver's defaults, on the same instances.</summary>
    public double DefaultsPar10 { get; internal init; }

    /// <summary>Whether it differs from the one that was reported last.</summary>
    public bool IsNew { get; internal init; }
}
