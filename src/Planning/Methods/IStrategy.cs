using Selector.Scheduling;
using Selector.Selection;
using Selector.Selection.Storage;

namespace Selector.Planning.Methods;

/// <summary>What to run in a window, for an instance with these prepared features.</summary>
internal delegate Agenda AgendaFor(float[] features, Window window);

/// <summary>A fitted method.</summary>
internal interface IStrategy
{
    /// <summary>Whether it wants features that show how far a value lies beyond the training values.</summary>
    bool HeedsNovelty => false;

    /// <summary>Does once the work that all instances share under one budget, given as its whole window.</summary>
    AgendaFor Prepare(Window whole);

    /// <summary>
    /// The training instances that it takes an instance to be like; null if it has no view of its own.
    /// </summary>
    Neighbourhood? NeighboursOf(float[] features) => null;

    /// <summary>Its weights on all training instances; null if it plans by none.</summary>
    Belief? BeliefAbout(float[] features) => null;

    void Write(DataWriter writer)
    {
        // By default the training instances are all that it needs.
    }
}
