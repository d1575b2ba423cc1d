using System.Collections.Concurrent;
using Selector.Scheduling;
using Selector.Selection;
using Selector.Selection.Storage;

namespace Selector.Planning.Methods;

/// <summary>
/// EISAC's parallel portfolios (Malitsky, Mehta and O'Sullivan, 2013): the best set of solvers for each cluster.
/// </summary>
internal sealed class ClusterStrategy(TrainingData data, Clusters clusters) : IStrategy
{
    public AgendaFor Prepare(Window whole)
    {
        // A cluster's set changes only when a solver drops out.
        ConcurrentDictionary<int, Agenda> known = [];
        return (features, window) =>
            window.Candidates.Count == whole.Candidates.Count && window.Cores.Count == whole.Cores.Count
                ? known.GetOrAdd(clusters.NearestTo(features), cluster => BestSet(cluster, whole))
                : BestSet(clusters.NearestTo(features), window);
    }

    public void Write(DataWriter writer) => clusters.Write(writer);

    private Agenda BestSet(int cluster, Window window)
    {
        int[] members = clusters.Members[cluster];
        WeightedSample sample =
            members.Length > 0 ? data.SampleOf(Neighbourhood.Evenly(members)) : data.Everything;
        return Agenda.Ranked(new ComplementarySet(sample, window).Best());
    }
}
