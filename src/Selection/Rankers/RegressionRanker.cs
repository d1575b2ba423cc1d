using Selector.Selection.Storage;
using Selector.Selection.Trees;

namespace Selector.Selection.Rankers;

/// <summary>Scores a solver by its predicted log PAR10, from one model a solver, as the first SATzilla did.</summary>
internal sealed class RegressionRanker(RegressionTrees[] models) : IRanker
{
    private const double ShortestShare = 0.01;

    public static RegressionRanker Fit(LabelledFeatures training, int seed, CancellationToken cancellation)
    {
        var models = new RegressionTrees[training.Performance.Solvers];
        InParallel.For(models.Length, s => models[s] = MlNet.Boost(training.Features, Targets(s), seed), cancellation);
        return new RegressionRanker(models);

        float[] Targets(int solver) =>
            [.. Enumerable.Range(0, training.Count).Select(i => training.Performance.Target(i, solver, ShortestShare))];
    }

    public static RegressionRanker Read(DataReader reader, LabelledFeatures training)
    {
        RegressionTrees[] models = reader.List(() => RegressionTrees.Read(reader, training.Features.Columns));
        DataReader.Require(models.Length == training.Performance.Solvers, "a solver has no trees");
        return new RegressionRanker(models);
    }

    public double[] Score(ReadOnlySpan<float> features)
    {
        var scores = new double[models.Length];
        for (int solver = 0; solver < scores.Length; solver++)
        {
            scores[solver] = models[solver].Sum(features);
        }

        return scores;
    }

    public void Write(DataWriter writer) => writer.List(models, model => model.Write(writer));
}
