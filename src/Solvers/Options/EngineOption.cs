namespace Selector.Solvers.Options;

/// <summary>One row of an engine's option table. Its flag, its help and its parameter all derive from it.</summary>
public abstract class EngineOption
{
    private protected EngineOption(string name, OptionScope scope, string help, double[] defaults)
    {
        Name = name;
        Scope = scope;
        Help = help;
        Defaults = defaults;
    }

    /// <summary>The name of the parameter, and of the flag without its dashes.</summary>
    public string Name { get; }

    /// <summary>What it governs.</summary>
    public OptionScope Scope { get; }

    /// <summary>What it does, in a sentence or two.</summary>
    public string Help { get; }

    /// <summary>The values that it takes, such as <c>luby|lbd</c> or <c>1..100</c>.</summary>
    public abstract string Values { get; }

    /// <summary>The default as one would type it. Where threads differ it is a list, which they take in turn.</summary>
    public string Default => string.Join(',', Defaults.Select(Format));

    /// <summary>The flag without which it has no effect, such as <c>--restart=luby</c>; null if there is none.</summary>
    public string? Requires => Condition is var (parent, value) ? $"--{parent.Name}={parent.Format(value)}" : null;

    /// <summary>Whether its flag may stand alone, for <c>true</c>.</summary>
    public bool IsBare => this is SwitchOption && Scope == OptionScope.Run;

    internal double[] Defaults { get; }

    internal OptionCondition? Condition { get; init; }

    /// <summary>Its place in the table.</summary>
    internal int Row { get; set; }

    /// <summary>Its line in a PCS file.</summary>
    internal abstract string Parameter { get; }

    /// <exception cref="Files.InputException">The option does not take this value.</exception>
    internal abstract double Parse(string text);

    internal abstract string Format(double value);
}

/// <summary>Holds when another option has a certain value.</summary>
internal sealed record OptionCondition(EngineOption Parent, double Value);
