namespace Selector.Evaluation;

/// <summary>Joins the results of several seeds. Each score is the mean; the schedules are the first seed's.</summary>
internal static class SeedPool
{
    public static ScenarioResult Of(List<ScenarioResult> seeds) => seeds is [var only] ? only : seeds[0] with
    {
        SingleBest = seeds[0].SingleBest with
        {
            Scores = Means(seeds, seed => seed.SingleBest.Scores),
            Solved = (int)Math.Round(seeds.Average(seed => seed.SingleBest.Solved)),
        },
        Results = [.. seeds[0].Results.Select((_, place) => Pooled(seeds.ConvertAll(seed => seed.Results[place])))],
        Seeds = seeds,
        Splits = [.. seeds[0].Splits.Select((_, place) => Of(seeds.ConvertAll(seed => seed.Splits[place])))],
    };

    private static MethodResult Pooled(List<MethodResult> seeds)
    {
        double[] scores = Means(seeds, seed => [.. seed.Outcomes.Select(outcome => outcome.Score)]);
        return seeds[0] with
        {
            Outcomes =
            [
                .. seeds[0].Outcomes.Select((outcome, i) => outcome with
                {
                    Score = scores[i],
                    ScoreWithoutLearning = seeds.Average(seed => seed.Outcomes[i].ScoreWithoutLearning),
                }),
            ],
            MeanSolved = seeds.Average(seed => seed.Solved),
        };
    }

    // Adding the mean of the differences leaves a score that no seed changes exactly as it is.
    private static double[] Means<T>(List<T> seeds, Converter<T, IReadOnlyList<double>> scoresOf)
    {
        List<IReadOnlyList<double>> all = seeds.ConvertAll(scoresOf);
        return [.. all[0].Select((first, instance) => first + all.Average(scores => scores[instance] - first))];
    }
}
