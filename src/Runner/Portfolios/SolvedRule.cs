using Selector.Problems;
using Selector.Problems.Other;

namespace Selector.Runner;

/// <summary>How to tell that a solver of a problem other than SAT has finished. What is given must all hold.</summary>
/// <param name="ExitCodes">The exit codes that mean success; empty where any will do.</param>
/// <param name="Pattern">A regular expression that some line of the output matches; null where none need match.</param>
public sealed record SolvedRule(IReadOnlyList<int> ExitCodes, string? Pattern)
{
    internal ClaimReader NewReader() => new RuleReader(ExitCodes, Pattern);
}
