using System.Numerics.Tensors;

namespace Selector.Scheduling;

/// <summary>Chooses solvers that are good together: on each instance, the best of them counts.</summary>
internal sealed class ComplementarySet
{
    // Beyond this many sets, the best one is approached by exchanges.
    private const int MostSetsSearched = 20_000;

    private readonly Window _window;
    private readonly int[] _candidates;
    private readonly float[] _weights;
    private readonly float[][] _costs;
    private readonly float[] _unaided;
    private readonly float[] _scratch;

    /// <summary>Solvers that are in the window's past until its end, as pinned ones are, count as members.</summary>
    public ComplementarySet(Evidence evidence, Window window)
    {
        (_window, _weights, _candidates) = (window, evidence.Weights, [.. window.Fitting]);
        _scratch = new float[evidence.Count];
        _costs = new float[window.Solvers.Count][];
        _unaided = [.. Enumerable.Repeat(float.MaxValue, evidence.Count)];
        for (int solver = 0; solver < _costs.Length; solver++)
        {
            _costs[solver] = new float[evidence.Count];
            for (int instance = 0; instance < evidence.Count; instance++)
            {
                _costs[solver][instance] = evidence.Cost(instance, solver);
            }

            if (window.Past.Slices.Any(slice => slice.Solver == window.Solvers[solver].Name && slice.End >= window.End))
            {
                TensorPrimitives.MinNumber<float>(_unaided, _costs[solver], _unaided);
            }
        }
    }

    /// <summary>Fills the cores one solver at a time, each the one that most lowers the set's cost.</summary>
    public List<int> Greedy() => Complete([]);

    /// <summary>The best set, or where there are too many to try, one that no single exchange improves.</summary>
    public List<int> Best()
    {
        List<int> best = Exchange(Greedy());
        double sets = Enumerable.Range(0, best.Count).Aggregate(1.0, (n, i) => n * (_candidates.Length - i) / (i + 1));
        if (sets <= MostSetsSearched)
        {
            float least = CostOf(best);
            Search([], _unaided, from: 0, ref best, ref least);
        }

        return best;
    }

    private List<int> Complete(List<int> set)
    {
        float[] costs = CostsOf(set);
        while (_candidates.Where(solver => Fits(set, solver)).ToArray() is [_, ..] fitting)
        {
            // Among solvers that add nothing, the best on its own is the likeliest to help after all.
            int next = fitting.MinBy(solver =>
                (CostWith(costs, solver), TensorPrimitives.Dot(_costs[solver], _weights)));
            TensorPrimitives.MinNumber<float>(costs, _costs[next], costs);
            set.Add(next);
        }

        return set;
    }

    private List<int> Exchange(List<int> set)
    {
        float cost = CostOf(set);
        List<int>? better = set.Select(member => Complete([.. set.Where(other => other != member)]))
            .FirstOrDefault(changed => CostOf(changed) < cost);
        return better is null ? set : Exchange(better);
    }

    private void Search(List<int> set, float[] costs, int from, ref List<int> best, ref float least)
    {
        for (int i = from; i < _candidates.Length; i++)
        {
            if (Fits(set, _candidates[i]))
            {
                float cost = CostWith(costs, _candidates[i]);
                List<int> larger = [.. set, _candidates[i]];
                (best, least) = cost < least ? (larger, cost) : (best, least);
                if (
                    larger.Sum(_window.Threads) < _window.Cores.Count
                    && _candidates.Length - i > best.Count - larger.Count)
                {
                    Search(larger, [.. _scratch], i + 1, ref best, ref least);
                }
            }
        }
    }

    private bool Fits(List<int> set, int solver) =>
        !set.Contains(solver) && set.Sum(_window.Threads) + _window.Threads(solver) <= _window.Cores.Count;

    private float CostOf(List<int> set) => TensorPrimitives.Dot(CostsOf(set), _weights);

    private float[] CostsOf(List<int> set)
    {
        float[] costs = [.. _unaided];
        set.ForEach(solver => TensorPrimitives.MinNumber<float>(costs, _costs[solver], costs));
        return costs;
    }

    /// <summary>The weighted cost with one more solver. The instances' costs are left in the scratch array.</summary>
    private float CostWith(float[] costs, int solver)
    {
        TensorPrimitives.MinNumber<float>(costs, _costs[solver], _scratch);
        return TensorPrimitives.Dot(_scratch, _weights);
    }
}
