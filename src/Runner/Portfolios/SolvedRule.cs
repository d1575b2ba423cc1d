using Selector.Problems.Other;

namespace Selector.Runner;

/// <summary>How to read a solver of a problem that Selector does not know. What is given must all hold.</summary>
/// <param name="ExitCodes">The exit codes that mean success; empty where any will do.</param>
/// <param name="Pattern">A regular expression that some line of the output matches; null where none need match.</param>
public sealed record SolvedRule(IReadOnlyList<int> ExitCodes, string? Pattern)
{
    internal static SolvedRule ExitZero { get; } = new([0], null);

    /// <summary>A regular expression whose one group is a word such as sat, unsat or optimal.</summary>
    public string? VerdictPattern { get; init; }

    /// <summary>A regular expression whose one group is a solution's value.</summary>
    public string? ObjectivePattern { get; init; }

    /// <summary>Whether a higher value is better.</summary>
    public bool Maximises { get; init; }

    /// <summary>A command that exits with 0 if the output in <c>{solution}</c> solves <c>{instance}</c>.</summary>
    public IReadOnlyList<string>? CheckCommand { get; init; }

    /// <summary>The absolute path of the folder in which that command runs.</summary>
    public string? CheckFolder { get; init; }

    internal OutputRule ToOutputRule() => new(ExitCodes, Pattern)
    {
        VerdictPattern = VerdictPattern,
        ObjectivePattern = ObjectivePattern,
        Maximises = Maximises,
    };
}
