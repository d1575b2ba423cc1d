using Selector.Scenarios;

namespace Selector.Scheduling;

/// <summary>The recorded instances by which a schedule is judged, each with a weight.</summary>
/// <param name="Costs">All training instances by solvers: PAR10, or the quality, negated where more is better.</param>
/// <param name="Cutoff">A cost above this is a failed run. It is infinite for solution quality.</param>
/// <param name="Instances">The rows of <paramref name="Costs"/> that count.</param>
/// <param name="Weights">How much each of them counts.</param>
internal sealed record WeightedSample(Table<float> Costs, double Cutoff, int[] Instances, float[] Weights)
{
    public int Count => Instances.Length;

    public float Cost(int instance, int solver) => Costs[Instances[instance], solver];

    /// <summary>The recorded time; infinite for a failed run.</summary>
    public float Time(int instance, int solver) =>
        Cost(instance, solver) is float cost && cost <= (float)Cutoff ? cost : float.PositiveInfinity;

    /// <summary>
    /// About <paramref name="most"/> instances that stand for all, by systematic sampling. Heavy ones stay as they are;
    /// of the light ones, one is kept each time that their weights have added up to a heavy one's.
    /// </summary>
    public WeightedSample Condensed(int most)
    {
        if (Count <= most)
        {
            return this;
        }

        float heavy = HeavyWeight(most);
        (List<int> instances, List<float> weights) = (new(most + 1), new(most + 1));
        float gathered = heavy / 2;
        for (int i = 0; i < Count; i++)
        {
            gathered += Weights[i] < heavy ? Weights[i] : heavy;
            if (gathered >= heavy)
            {
                gathered -= heavy;
                instances.Add(Instances[i]);
                weights.Add(Math.Max(heavy, Weights[i]));
            }
        }

        return this with { Instances = [.. instances], Weights = [.. weights] };
    }

    /// <summary>
    /// The instances that are still open after the window's past and that a candidate could solve in the window, by
    /// solvers: the seconds still needed, which are infinite where the solver cannot do it.
    /// </summary>
    public Table<double> SecondsNeededIn(Window window)
    {
        (double[] spent, double[] kept) = (window.Spent(), window.Kept());
        int[] fitting = [.. window.Fitting];
        var needed = new double[spent.Length];
        List<double> cells = [];
        for (int instance = 0; instance < Count; instance++)
        {
            Array.Fill(needed, double.PositiveInfinity);
            foreach (int solver in fitting)
            {
                // Even a run that was recorded as taking no time needs a slice.
                double seconds = Math.Max(Time(instance, solver) - kept[solver], window.Seconds * 1e-6);
                needed[solver] = seconds <= window.Seconds ? seconds : double.PositiveInfinity;
            }

            if (Array.Exists(needed, double.IsFinite) && !IsSolvedBy(spent, instance))
            {
                cells.AddRange(needed);
            }
        }

        return new Table<double>(cells.Count / spent.Length, spent.Length, [.. cells]);
    }

    private bool IsSolvedBy(double[] spent, int instance)
    {
        for (int solver = 0; solver < spent.Length; solver++)
        {
            if (spent[solver] > 0 && Time(instance, solver) <= spent[solver])
            {
                return true;
            }
        }

        return false;
    }

    // Threshold sampling: finds the weight above which an instance is always kept. A few rounds come close enough.
    private float HeavyWeight(int most)
    {
        float heavy = float.MaxValue;
        for (int round = 0; round < 6; round++)
        {
            (int places, float light) = (most, 0f);
            foreach (float weight in Weights)
            {
                (places, light) = weight >= heavy ? (places - 1, light) : (places, light + weight);
            }

            heavy = places > 0 && light > 0 ? light / places : heavy;
        }

        return heavy;
    }
}
