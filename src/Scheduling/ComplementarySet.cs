using System.Runtime.Intrinsics;

namespace Selector.Scheduling;

/// <summary>Chooses solvers that are good together: on each instance, the best of them counts.</summary>
internal sealed class ComplementarySet
{
    // Beyond this many sets, exhaustive search is skipped, and the result of local search by swaps stands.
    private const int MostSetsSearched = 20_000;

    private readonly WeightedSample _sample;
    private readonly Window _window;
    private readonly int[] _candidates;

    // Each instance's cost under the empty set.
    private readonly float[] _unaided;

    // Each solver's weighted cost as the only member.
    private readonly float[] _alone;

    /// <summary>Solvers that are in the window's past until its end, as pinned ones are, count as members.</summary>
    public ComplementarySet(WeightedSample sample, Window window)
    {
        (_sample, _window, _candidates) = (sample, window, [.. window.Fitting]);
        float[] worst = [.. Enumerable.Repeat(float.MaxValue, sample.Count)];
        _alone = TotalsWithEach(worst);
        _unaided = window.RunningThroughout().Aggregate(worst, With);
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
            float least = TotalOf(best);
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
        (int best, int free) = (-1, FreeCores(set));
        float[] totals = free > 0 ? TotalsWithEach(costs) : [];
        foreach (int solver in _candidates)
        {
            bool fits = _window.Threads(solver) <= free && !set.Contains(solver);
            best = fits && (best < 0 || IsBetter(solver, best)) ? solver : best;
        }

        return best;

        // Among solvers that add nothing, the best on its own is the likeliest to help after all.
        bool IsBetter(int a, int b) => totals[a] == totals[b] ? _alone[a] < _alone[b] : totals[a] < totals[b];
    }

    private List<int> Exchange(List<int> set)
    {
        float total = TotalOf(set);
        List<int>? better = set.Select(member => Complete([.. set.Where(other => other != member)]))
            .FirstOrDefault(changed => TotalOf(changed) < total);
        return better is null ? set : Exchange(better);
    }

    private void Search(List<int> set, float[] costs, int from, ref List<int> best, ref float least)
    {
        (float[] totals, int free) = (TotalsWithEach(costs), FreeCores(set));
        for (int i = from; i < _candidates.Length; i++)
        {
            int solver = _candidates[i];
            if (_window.Threads(solver) <= free)
            {
                List<int> larger = [.. set, solver];
                (best, least) = totals[solver] < least ? (larger, totals[solver]) : (best, least);
                if (_window.Threads(solver) < free
                    && _window.Cores.Count - free + _candidates.Skip(i).Sum(_window.Threads) >= best.Count)
                {
                    Search(larger, With(costs, solver), i + 1, ref best, ref least);
                }
            }
        }
    }

    private int FreeCores(List<int> set) => _window.Cores.Count - set.Sum(_window.Threads);

    // Adding a member again changes nothing, so the total with set[0] added is the set's own.
    private float TotalOf(List<int> set) => set.Count == 0 ? float.MaxValue : TotalsWithEach(CostsOf(set))[set[0]];

    private float[] CostsOf(List<int> set) => set.Aggregate(_unaided, With);

    /// <summary>The instances' costs with one more solver.</summary>
    private float[] With(float[] costs, int solver)
    {
        var lower = new float[costs.Length];
        for (int instance = 0; instance < costs.Length; instance++)
        {
            lower[instance] = float.MinNative(costs[instance], _sample.Cost(instance, solver));
        }

        return lower;
    }

    /// <summary>For each solver, the weighted sum of the instances' costs once it has joined.</summary>
    private float[] TotalsWithEach(float[] costs)
    {
        const int Lanes = 4;
        var totals = new float[_window.Solvers.Count];
        for (int instance = 0; instance < costs.Length; instance++)
        {
            (float cost, float weight) = (costs[instance], _sample.Weights[instance]);
            ReadOnlySpan<float> row = _sample.Costs.Row(_sample.Instances[instance]);
            int solver = 0;
            for (; solver + Lanes <= row.Length; solver += Lanes)
            {
                var lower = Vector128.MinNative(Vector128.Create(row.Slice(solver, Lanes)), Vector128.Create(cost));
                (Vector128.Create(totals, solver) + (lower * weight)).CopyTo(totals, solver);
            }

            for (; solver < row.Length; solver++)
            {
                totals[solver] += float.MinNative(row[solver], cost) * weight;
            }
        }

        return totals;
    }
}
