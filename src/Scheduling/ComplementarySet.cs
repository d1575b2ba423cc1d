using System.Runtime.Intrinsics;

namespace Selector.Scheduling;

/// <summary>Chooses solvers that are good together: on each instance, the best of them counts.</summary>
internal sealed class ComplementarySet
{
    // Beyond this many sets, the best one is approached by exchanges.
    private const int MostSetsSearched = 20_000;

    // Vectors of four are precompiled for every processor, which matters more at the start of solving than their width.
    private const int Lanes = 4;

    private readonly Window _window;
    private readonly int[] _candidates;

    // These hold one number for each instance, in whole vectors; the first has such a row for each solver.
    private readonly float[][] _costs;
    private readonly float[] _weights;
    private readonly float[] _unaided;

    /// <summary>Solvers that are in the window's past until its end, as pinned ones are, count as members.</summary>
    public ComplementarySet(Evidence evidence, Window window)
    {
        int width = (evidence.Count + Lanes - 1) / Lanes * Lanes;
        (_window, _candidates) = (window, [.. window.Fitting]);
        (_costs, _weights, _unaided) = (new float[window.Solvers.Count][], new float[width], new float[width]);
        for (int solver = 0; solver < _costs.Length; solver++)
        {
            _costs[solver] = new float[width];
        }

        for (int i = 0; i < evidence.Count; i++)
        {
            (_weights[i], _unaided[i]) = (evidence.Weights[i], float.MaxValue);
            ReadOnlySpan<float> costs = evidence.Costs.Row(evidence.Instances[i]);
            for (int solver = 0; solver < costs.Length; solver++)
            {
                _costs[solver][i] = costs[solver];
            }
        }

        foreach (Slice slice in window.Past.Slices.Where(slice => slice.End >= window.End))
        {
            _unaided = With(_unaided, window.NumberOf(slice.Solver));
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
        for (float[] costs = CostsOf(set); BestAddition(set, costs) is int next and >= 0; costs = With(costs, next))
        {
            set.Add(next);
        }

        return set;
    }

    /// <summary>The solver that most lowers the costs; −1 if none fits.</summary>
    private int BestAddition(List<int> set, float[] costs)
    {
        (int best, float least, int free) = (-1, 0, FreeCores(set));
        foreach (int solver in _candidates)
        {
            if (_window.Threads(solver) <= free && !set.Contains(solver))
            {
                // Among solvers that add nothing, the best on its own is the likeliest to help after all.
                float cost = CostWith(costs, solver);
                if (best < 0 || cost < least || (cost == least && CostAlone(solver) < CostAlone(best)))
                {
                    (best, least) = (solver, cost);
                }
            }
        }

        return best;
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
        int free = FreeCores(set);
        for (int i = from; i < _candidates.Length; i++)
        {
            int solver = _candidates[i];
            if (_window.Threads(solver) <= free)
            {
                float cost = CostWith(costs, solver);
                List<int> larger = [.. set, solver];
                (best, least) = cost < least ? (larger, cost) : (best, least);
                if (_window.Threads(solver) < free && _candidates.Length - i > best.Count - larger.Count)
                {
                    Search(larger, With(costs, solver), i + 1, ref best, ref least);
                }
            }
        }
    }

    private int FreeCores(List<int> set)
    {
        int free = _window.Cores.Count;
        foreach (int solver in set)
        {
            free -= _window.Threads(solver);
        }

        return free;
    }

    private float CostAlone(int solver) => CostWith(_costs[solver], solver);

    private float CostOf(List<int> set) => set.Count == 0 ? float.MaxValue : CostWith(CostsOf(set), set[0]);

    private float[] CostsOf(List<int> set)
    {
        float[] costs = _unaided;
        foreach (int solver in set)
        {
            costs = With(costs, solver);
        }

        return costs;
    }

    /// <summary>The instances' costs with one more solver.</summary>
    private float[] With(float[] costs, int solver)
    {
        var lower = new float[costs.Length];
        for (int i = 0; i < costs.Length; i += Lanes)
        {
            Vector128.MinNative(Vector128.Create(costs, i), Vector128.Create(_costs[solver], i)).CopyTo(lower, i);
        }

        return lower;
    }

    /// <summary>The weighted cost with one more solver.</summary>
    private float CostWith(float[] costs, int solver)
    {
        Vector128<float> sum = Vector128<float>.Zero;
        for (int i = 0; i < costs.Length; i += Lanes)
        {
            var lower = Vector128.MinNative(Vector128.Create(costs, i), Vector128.Create(_costs[solver], i));
            sum += lower * Vector128.Create(_weights, i);
        }

        return Vector128.Sum(sum);
    }
}
