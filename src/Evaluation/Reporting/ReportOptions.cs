using Selector.Foundation;

namespace Selector.Evaluation.Reporting;

/// <summary>How the results came about, which a report states so that others can repeat them.</summary>
public sealed record ReportOptions
{
    /// <summary>The options of the cross-validation. Their seed also drives the statistics.</summary>
    public EvaluationOptions Evaluation { get; init; } = new();

    /// <summary>The program and arguments that reproduce the report; empty where there are none.</summary>
    public IReadOnlyList<string> Command { get; init; } = [];

    /// <summary>What reading each scenario warned of, by the scenario's name.</summary>
    public ILookup<string, Problem>? Warnings { get; init; }
}
