using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using Selector.Scenarios;
using Selector.Selection.Trees;

namespace Selector.Configuration.Search;

/// <summary>
/// A forest that predicts the logarithm of one member's PAR10 from its setting and the instance's features, as in SMAC
/// (Hutter, Hoos and Leyton-Brown, 2011). A portfolio's prediction is the least of its members' on each instance, so
/// what is learnt about a setting holds on whichever core, and beside whichever partners, it runs.
/// </summary>
internal sealed class TimeModel
{
    private const int MostRuns = 8000;
    private const int MostInstances = 24;

    /// <summary>The standard deviation of ln(time) that is assumed even where all trees agree.</summary>
    private const double RunNoise = 0.5;

    private static readonly ForestSettings Forest = new(Trees: 10, LeafSize: 2, FeatureShare: 0.5, RowShare: 0.8);

    private readonly RunEncoder _encoder;
    private readonly Dictionary<int, double> _hardness;
    private readonly RegressionTrees _forest;
    private readonly int[] _instances;
    private readonly Dictionary<Setting, float[]> _predicted = [];

    private TimeModel(RunEncoder encoder, Example[] examples, double penalty, Random random)
    {
        _encoder = encoder;
        Example[] exact = Array.FindAll(examples, example => !example.IsCapped);
        _hardness = examples.GroupBy(example => example.Key.Instance).ToDictionary(runs => runs.Key, Hardness);
        _forest = Fit(exact, random.Next());
        if (exact.Length < examples.Length)
        {
            _forest = Fit([.. examples.Select(example => Imputed(example, penalty))], random.Next());
        }

        int[] instances = [.. _hardness.Keys.Order()];
        random.Shuffle(instances);
        _instances = [.. instances.Take(MostInstances)];
    }

    /// <summary>Learns from the runs of these solvers on training instances; null while none has finished.</summary>
    public static TimeModel? Fit(IReadOnlyList<Tunable> solvers, Experiment experiment, Random random)
    {
        RunHistory history = experiment.History;
        Example[] examples =
        [
            .. history.Runs.Keys
                .Where(key => key.Instance < experiment.Features.Rows && solvers.Contains(key.Setting.Solver))
                .TakeLast(MostRuns)
                .Select(key => Example.Of(key, history)),
        ];
        return examples.All(example => example.IsCapped)
            ? null
            : new TimeModel(new RunEncoder(solvers, experiment.Features), examples, history.Penalty, random);
    }

    /// <summary>The logarithm of a portfolio's PAR10: its mean over the trees, and how much they disagree.</summary>
    public (double Mean, double Deviation) Predict(Candidate candidate)
    {
        float[][] members = [.. candidate.Members.Select(member => Times(member.Setting))];
        Span<double> byTree = stackalloc double[_forest.Count];
        for (int tree = 0; tree < byTree.Length; tree++)
        {
            double total = 0;
            for (int cell = tree * _instances.Length; cell < (tree + 1) * _instances.Length; cell++)
            {
                float least = float.MaxValue;
                foreach (float[] times in members)
                {
                    least = Math.Min(least, times[cell]);
                }

                total += least;
            }

            byTree[tree] = Math.Log(total / _instances.Length);
        }

        return Spread(byTree);
    }

    private static (double Mean, double Deviation) Spread(ReadOnlySpan<double> values) =>
        (TensorPrimitives.Average(values), TensorPrimitives.StdDev(values));

    /// <summary>The inverse Mills ratio, E[Z | Z > z] = φ(z) / Φ(−z). It tends to z, where Φ underflows.</summary>
    private static double MeanAbove(double z) => z > 30 ? z : Normal.PDF(0, 1, z) / Normal.CDF(0, 1, -z);

    // An instance's mean ln(time) over its uncapped runs. The trees learn a run's residual from this, so that they
    // split on settings and not on how hard an instance is.
    private static double Hardness(IEnumerable<Example> runs) =>
        runs.Where(run => !run.IsCapped).DefaultIfEmpty(runs.First()).Average(run => run.LogTime);

    private RegressionTrees Fit(Example[] examples, int seed)
    {
        var cells = new float[examples.Length * _encoder.Columns];
        foreach ((int row, Example example) in examples.Index())
        {
            Describe(example.Key, cells.AsSpan(row * _encoder.Columns, _encoder.Columns));
        }

        float[] targets = [.. examples.Select(example => (float)(example.LogTime - _hardness[example.Key.Instance]))];
        var table = new Table<float>(examples.Length, _encoder.Columns, cells);
        return RegressionTrees.FitForest(table, targets, weights: null, Forest, seed);
    }

    /// <summary>
    /// Imputes a censored run by the mean of the predicted normal distribution of ln(time), truncated below at its cap
    /// (Schmee and Hahn, 1979).
    /// </summary>
    private Example Imputed(Example example, double penalty)
    {
        if (!example.IsCapped)
        {
            return example;
        }

        var row = new float[_encoder.Columns];
        Describe(example.Key, row);
        Span<double> byTree = stackalloc double[_forest.Count];
        for (int tree = 0; tree < byTree.Length; tree++)
        {
            byTree[tree] = _hardness[example.Key.Instance] + _forest.Predict(tree, row);
        }

        (double mean, double disagreement) = Spread(byTree);
        double deviation = double.Hypot(disagreement, RunNoise);
        double expected = mean + (deviation * MeanAbove((example.LogTime - mean) / deviation));
        return example with { LogTime = Math.Min(expected, Math.Log(penalty)) };
    }

    private void Describe(RunKey key, Span<float> row)
    {
        _encoder.Describe(key.Setting, row);
        _encoder.Describe(key.Instance, _hardness[key.Instance], row);
    }

    /// <summary>Each tree's prediction for each sampled instance, in seconds.</summary>
    private float[] Times(Setting setting)
    {
        if (_predicted.TryGetValue(setting, out float[]? times))
        {
            return times;
        }

        times = new float[_forest.Count * _instances.Length];
        var row = new float[_encoder.Columns];
        _encoder.Describe(setting, row);
        for (int i = 0; i < _instances.Length; i++)
        {
            double hardness = _hardness[_instances[i]];
            _encoder.Describe(_instances[i], hardness, row);
            for (int tree = 0; tree < _forest.Count; tree++)
            {
                times[(tree * _instances.Length) + i] = MathF.Exp((float)hardness + _forest.Predict(tree, row));
            }
        }

        return _predicted[setting] = times;
    }

    private readonly record struct Example(RunKey Key, double LogTime, bool IsCapped)
    {
        private const double ShortestTime = 1e-4;

        public static Example Of(RunKey key, RunHistory history)
        {
            // Even the quick runs of a faulty setting must not draw the search towards it.
            ScoreBounds cost =
                history.IsFaultFree(key.Setting) ? history.Cost(key) : new(history.Penalty, history.Penalty);
            return new Example(key, Math.Log(Math.Max(cost.Lower, ShortestTime)), !cost.IsExact);
        }
    }
}
