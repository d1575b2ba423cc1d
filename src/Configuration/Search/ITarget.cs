using Selector.Runner;

namespace Selector.Configuration.Search;

/// <summary>What runs are made on: real solvers, or in tests a synthetic function whose optimum is known.</summary>
internal interface ITarget
{
    /// <summary>The runs that a batch should hold to keep all processors busy.</summary>
    int Width { get; }

    /// <summary>How much of the budget is spent.</summary>
    double Elapsed { get; }

    /// <summary>
    /// Works on the runs, and tells of each that ends before the deadline. It may return as soon as one has ended, with
    /// others still under way, so ask again for what is still wanted.
    /// </summary>
    void Run(IReadOnlyList<Request> requests, double deadline, Action<RunKey, Observation> ended);
}

/// <summary>The identity of a run: its setting, instance and seed.</summary>
internal readonly record struct RunKey(Setting Setting, int Instance, int Seed);

/// <summary>A run to be made, and the seconds after which it is stopped.</summary>
internal readonly record struct Request(RunKey Key, double Limit);

/// <summary>What a run showed. <paramref name="Detail"/> says what went wrong in a crash or a wrong answer.</summary>
internal readonly record struct Observation(Outcome Outcome, double Seconds, string? Detail = null)
{
    /// <summary>The answer behind <see cref="Outcome.Solved"/>, with its objective; else null.</summary>
    public Answer? Answer { get; init; }

    public bool IsAnswer => Outcome is Outcome.Satisfiable or Outcome.Unsatisfiable or Outcome.Solved;

    public bool IsFault => Outcome is Outcome.Crashed or Outcome.Wrong;
}

/// <summary>How a run ended, as far as the search cares.</summary>
internal enum Outcome
{
    /// <summary>With an assignment that was checked.</summary>
    Satisfiable,

    /// <summary>With a claim that stands until another run finds an assignment.</summary>
    Unsatisfiable,

    /// <summary>With any other answer, such as "optimal" or an unchecked "sat".</summary>
    Solved,

    /// <summary>At its limit, so that its time is a lower bound.</summary>
    Capped,

    /// <summary>Without an answer, for a reason that more time would not mend, such as memory.</summary>
    GaveUp,

    Crashed,

    Wrong,
}
