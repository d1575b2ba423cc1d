using Selector.Cnf;

namespace Selector.Features;

/// <summary>The step CG: the degree and the clustering coefficient of each clause in the clause graph.</summary>
internal static class ClauseGraphFeatures
{
    /// <summary>The step's values; null if the time runs out or the work is past its limit.</summary>
    public static double[]? Compute(IndexedFormula indexed, long mostWork, Deadline deadline)
    {
        var graph = new ClauseGraph(indexed.Formula, indexed.Occurrences, deadline);
        if (!IsWithinLimit(indexed, graph, mostWork, deadline))
        {
            return null;
        }

        (var degrees, var clustering) = (new CountTally(), new FractionTally());
        int clauses = indexed.Formula.ClauseCount;
        for (int clause = 0; clause < clauses && !deadline.HasPassed; clause++)
        {
            ReadOnlySpan<int> neighbours = graph.NeighboursOf(clause);

            // SATzilla includes the clause itself: (d + edges among its d neighbours) / (d(d + 1) / 2).
            long edges = neighbours.Length + graph.EdgesAmong(neighbours);
            degrees.Add(neighbours.Length);
            clustering.Add(neighbours.IsEmpty ? 0 : edges / Pairs(neighbours.Length));
        }

        return deadline.HasPassed ? null : [.. degrees.Summarise(clauses).Features, .. clustering.Summarise().Features];
    }

    // The pairs among a clause and its neighbours. SATzilla examines each, so their sum is a measure of its time.
    private static double Pairs(long neighbours) => neighbours * (neighbours + 1) / 2;

    private static bool IsWithinLimit(IndexedFormula indexed, ClauseGraph graph, long mostWork, Deadline deadline)
    {
        (double least, double most) = BoundWork(indexed.Formula, indexed.Occurrences);
        if (least > mostWork || most <= mostWork)
        {
            return most <= mostWork;
        }

        double work = 0;
        for (int clause = 0; clause < indexed.Formula.ClauseCount && work <= mostWork && !deadline.HasPassed; clause++)
        {
            work += Pairs(graph.NeighboursOf(clause).Length);
        }

        return work <= mostWork;
    }

    // A clause's degree lies between the maximum and the sum, over its literals l, of the occurrences of ¬l.
    private static (double Least, double Most) BoundWork(Formula formula, Occurrences occurrences)
    {
        (double least, double most) = (0, 0);
        ReadOnlySpan<int> literals = formula.Literals;
        ReadOnlySpan<int> starts = formula.Starts;
        for (int clause = 0; clause < starts.Length - 1; clause++)
        {
            (int longest, int all) = (0, 0);
            foreach (int literal in literals[starts[clause]..starts[clause + 1]])
            {
                int count = occurrences.Count(Literal.FromDimacs(-literal));
                (longest, all) = (Math.Max(longest, count), all + count);
            }

            (least, most) = (least + Pairs(longest), most + Pairs(all));
        }

        return (least, most);
    }
}
