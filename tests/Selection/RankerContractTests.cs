using Selector.Scenarios;
using Selector.Selection.Rankers;
using Selector.Selection.Storage;

namespace Selector.Selection.Tests;

/// <summary>What every ranker has to do.</summary>
public class RankerContractTests
{
    public static TheoryData<string> Rankers => [.. RankerKind.All.Select(kind => kind.Name)];

    public static TheoryData<string> Learners =>
        [.. RankerKind.All.Where(kind => kind.UsesFeatures).Select(kind => kind.Name)];

    [Theory]
    [MemberData(nameof(Learners))]
    public void It_ranks_first_the_solver_that_owns_the_region(string name)
    {
        LabelledFeatures training = Regions(120);
        IRanker ranker = Fit(name, training);

        for (int region = 0; region < 3; region++)
        {
            Assert.Equal(region, training.Performance.Rank(ranker.Score([0.05f + (0.4f * region), 0.05f]))[0]);
        }
    }

    [Theory]
    [MemberData(nameof(Rankers))]
    public void The_same_seed_gives_the_same_bytes(string name) =>
        Assert.Equal(Bytes(Fit(name, Regions(60))), Bytes(Fit(name, Regions(60))));

    [Theory]
    [MemberData(nameof(Rankers))]
    public void What_is_read_back_scores_alike(string name)
    {
        LabelledFeatures training = Regions(60);
        IRanker fitted = Fit(name, training);
        var reader = new DataReader(Bytes(fitted));

        IRanker read = RankerKind.All.Single(kind => kind.Name == name).Read(reader, training);

        Assert.True(reader.IsAtEnd);
        Assert.All([0f, 0.3f, 0.62f, 1f], x => Assert.Equal(fitted.Score([x, 0.02f]), read.Score([x, 0.02f])));
    }

    [Theory]
    [MemberData(nameof(Rankers))]
    public void One_two_or_three_instances_give_a_score_for_every_solver(string name)
    {
        foreach (int instances in new[] { 1, 2, 3 })
        {
            double[] scores = Fit(name, Regions(instances)).Score([0.5f, 0.5f]);
            Assert.Equal(4, scores.Length);
            Assert.DoesNotContain(scores, double.IsNaN);
        }
    }

    [Fact]
    public void Knn_adds_up_the_costs_of_the_nearest_instances() =>
        Assert.Equal([1 + 100, 9 + 2, 100 + 100], new KnnRanker(OnALine(), 2).Score([0.25f]));

    [Fact]
    public void Nearest_gives_the_distance_to_a_win_and_infinity_without_one() =>
        Assert.Equal([0.25, 0.125, double.PositiveInfinity], new NearestRanker(OnALine()).Score([0.25f]));

    [Fact]
    public void Ties_go_by_the_training_cost() => Assert.Equal([2, 1, 0], OnALine().Performance.Rank([5, 5, 1]));

    private static LabelledFeatures OnALine() => new(
        new Table<float>(3, 1, [0, 0.375f, 1]),
        new PerformanceMatrix(new Table<float>(3, 3, [1, 9, 100, 100, 2, 100, 3, 4, 100]), cutoff: 10));

    // Solver r wins the r-th of three regions of the first feature, and solver 3 is slow everywhere.
    private static LabelledFeatures Regions(int instances)
    {
        var random = new Random(3);
        return new LabelledFeatures(
            new Table<float>(instances, 2, (row, feature) =>
                (0.1f * random.NextSingle()) + (feature == 0 ? 0.4f * (row % 3) : 0)),
            new PerformanceMatrix(new Table<float>(instances, 4, (row, solver) => solver == row % 3
                        ? 1 + random.NextSingle()
                    : solver == 3 ? 80
                    : 1000), cutoff: 100));
    }

    private static IRanker Fit(string name, LabelledFeatures training) =>
        RankerKind.All.Single(kind => kind.Name == name).Fit(training, new Settings(), 7, default);

    private static byte[] Bytes(IRanker ranker)
    {
        using var stream = new MemoryStream();
        ranker.Write(new DataWriter(stream));
        return stream.ToArray();
    }
}
