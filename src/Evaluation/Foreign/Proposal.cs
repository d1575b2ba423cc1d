using Selector.Foundation;
using Selector.Planning;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Evaluation.Foreign;

/// <summary>What a file says is to run on one instance, before it is checked against a scenario.</summary>
internal abstract record Proposal(long Line, string Instance)
{
    /// <summary>The given split that it is for; null where the file does not say.</summary>
    public string? Split { get; init; }

    /// <summary>An instance's rows are a ranking, or with seconds a sequence.</summary>
    public static List<Proposal> From(IReadOnlyList<Choice> rows, string file)
    {
        bool hasSeconds = rows.Any(row => row.Seconds is not null);
        if (!hasSeconds
            && rows.GroupBy(row => (row.Instance, row.Solver, row.Split)).FirstOrDefault(alike => alike.Count() > 1)
                is { } twice)
        {
            string cause = $"{Words.Quote(twice.Key.Solver)} is chosen twice for {Words.Quote(twice.Key.Instance)}.";
            throw new InputException(file, twice.Last().Line, cause, "Remove one row.");
        }

        return
        [
            .. rows.GroupBy(row => (row.Instance, row.Split)).Select(own => new Choices(
                own.First().Line, own.Key.Instance, [.. own.Select(r => new Entry(r.Line, r.Solver, r.Seconds))])
            {
                Split = own.Key.Split,
                IsRanking = !hasSeconds,
            }),
        ];
    }
}

/// <summary>A solver or a feature step, with its seconds if they are limited.</summary>
internal sealed record Entry(long Line, string Name, double? Seconds);

/// <summary>A line of a trace.</summary>
internal sealed record Timetable(long Line, string Instance, int Cores, IReadOnlyList<Slice> Slices)
    : Proposal(Line, Instance)
{
    /// <summary>Its seconds are NaN where the line leaves them to the scenario.</summary>
    public FeatureSlot? Features { get; init; }

    public IReadOnlyList<string>? Steps { get; init; }

    public string? Scenario { get; init; }

    public string? Method { get; init; }

    public int? Fold { get; init; }

    public int? Seed { get; init; }
}

/// <summary>OASC's form: steps and solvers one after the other on one core, each solver afresh.</summary>
internal sealed record Sequence(long Line, string Instance, IReadOnlyList<Entry> Entries) : Proposal(Line, Instance);

/// <summary>An instance's rows in a table, which follow the features.</summary>
internal sealed record Choices(long Line, string Instance, IReadOnlyList<Entry> Entries) : Proposal(Line, Instance)
{
    /// <summary>Whether the solvers get a core each, and not turns on one.</summary>
    public bool IsRanking { get; init; }
}
