using Selector.Runner;

namespace Selector.Configuration;

/// <summary>A portfolio that was built, and what is known of it.</summary>
/// <param name="Portfolio">Its members, each with all of its parameters' values.</param>
/// <param name="Changes">For each member, its solver and the values that differ from the defaults, on one line.</param>
/// <param name="HeldOut">How it compares with the defaults on the instances that the search never saw.</param>
/// <param name="Faults">The settings that crashed or answered wrongly. None of them is a member.</param>
/// <param name="Runs">The runs that were made, with those before a restart.</param>
public sealed record ConfigurationResult(
    Portfolio Portfolio, IReadOnlyList<string> Changes, Comparison HeldOut, IReadOnlyList<Fault> Faults, int Runs);

/// <summary>A setting that crashed or answered wrongly.</summary>
/// <param name="Setting">Its solver, and the values that differ from the defaults.</param>
/// <param name="Instance">The path of the first instance on which it did.</param>
/// <param name="Cause">What happened, as a clause.</param>
public sealed record Fault(string Setting, string Instance, string Cause);

/// <summary>The best portfolio so far. It is reported when it changes, and now and then while it stands.</summary>
/// <param name="Seconds">How much of the budget is spent.</param>
/// <param name="Members">For each member, its solver and the values that differ from the defaults.</param>
/// <param name="Trials">The pairs of a training instance and a seed on which it has run.</param>
/// <param name="Par10">Its PAR10 on them.</param>
/// <param name="DefaultsPar10">The PAR10 of one core with the first solver's defaults, on the same instances.</param>
/// <param name="IsNew">Whether it differs from the one that was reported last.</param>
public sealed record Incumbent(
    double Seconds, IReadOnlyList<string> Members, int Trials, double Par10, double DefaultsPar10, bool IsNew);
