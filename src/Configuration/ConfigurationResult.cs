using Selector.Runner;

namespace Selector.Configuration;

/// <summary>A portfolio that was built, and what is known of it.</summary>
public sealed class ConfigurationResult
{
    internal ConfigurationResult(
        Portfolio portfolio,
        IReadOnlyList<string> members,
        Validation validation,
        IReadOnlyList<FaultySetting> faults,
        int runs) =>
        (Portfolio, Members, Validation, Faults, Runs) = (portfolio, members, validation, faults, runs);

    /// <summary>The portfolio, in which each solver has all of its parameters' values.</summary>
    public Portfolio Portfolio { get; }

    /// <summary>For each of its solvers, a line for people: the values that differ from the defaults.</summary>
    public IReadOnlyList<string> Members { get; }

    /// <summary>How it compares with the defaults on the instances that the search never saw.</summary>
    public Validation Validation { get; }

    /// <summary>The settings that crashed or answered wrongly. None of them is in the portfolio.</summary>
    public IReadOnlyList<FaultySetting> Faults { get; }

    /// <summary>The number of runs that were made, with those before a restart.</summary>
    public int Runs { get; }
}

/// <summary>A setting that crashed or answered wrongly.</summary>
public sealed class FaultySetting
{
    internal FaultySetting(string setting, string instance, string cause) =>
        (Setting, Instance, Cause) = (setting, instance, cause);

    /// <summary>Its solver, and the values that differ from the defaults.</summary>
    public string Setting { get; }

    /// <summary>The path of the first instance on which it failed.</summary>
    public string Instance { get; }

    /// <summary>What happened, as a phrase such as "crashed" or "answered wrongly".</summary>
    public string Cause { get; }
}
