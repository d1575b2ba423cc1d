using Selector.Planning.Learning;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning;

/// <summary>Which solvers a <see cref="Planner"/> has to use, and which it may not.</summary>
public sealed record PlanOptions
{
    /// <summary>Solvers that run from start to end. The other cores are planned around them.</summary>
    public IReadOnlyList<string> Pinned { get; init; } = [];

    /// <summary>Solvers that cannot be run here.</summary>
    public IReadOnlyCollection<string> Unavailable { get; init; } = [];

    /// <summary>Whether a paused solver goes on where it stopped. If not, it starts afresh in each slice.</summary>
    public bool Resumes { get; init; } = true;

    /// <summary>
    /// The cores of each node, where they are on several; further nodes are like the last. A solver stays on its node.
    /// </summary>
    public IReadOnlyList<int> NodeCores { get; init; } = [];

    /// <summary>Solvers that the model does not know, and that can be pinned all the same.</summary>
    internal IReadOnlyList<Solver> Untrained { get; init; } = [];

    /// <summary>Further runs that fill the cores for which the model has no solver. They are pinned too.</summary>
    internal IReadOnlyList<Solver> Spares { get; init; } = [];

    /// <summary>A solver whose threads share clauses, and get their cores in a long solve; null for none.</summary>
    internal Solver? Block { get; init; }

    /// <summary>The solver that makes the first try, before any plan; null for none.</summary>
    internal string? First { get; init; }

    /// <summary>The earlier solves from which plans learn; null for none.</summary>
    internal Experience? Experience { get; init; }

    internal Footprint? Footprint { get; init; }

    /// <summary>False where the model's features cannot be computed, so that no core waits for them.</summary>
    internal bool HasFeatures { get; init; } = true;
}
