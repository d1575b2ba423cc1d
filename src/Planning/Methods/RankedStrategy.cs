using Selector.Scheduling;
using Selector.Selection.Rankers;
using Selector.Selection.Storage;

namespace Selector.Planning.Methods;

/// <summary>Runs a ranker's best solvers, each on its own cores.</summary>
internal sealed class RankedStrategy(TrainingData data, IRanker ranker) : IStrategy
{
    public AgendaFor Prepare(Window whole) =>
        (features, _) => Agenda.Ranked(data.Performance.Rank(ranker.Score(features)));

    public void Write(DataWriter writer) => ranker.Write(writer);
}
