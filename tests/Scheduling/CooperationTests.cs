namespace Selector.Scheduling.Tests;

/// <summary>s0 and s1 are champions, s2 and s3 are the next best, and s4 searches neighbourhoods.</summary>
public class CooperationTests
{
    [Theory]
    [InlineData(2, 0, 30, "s0@0:0-30 s1@1:0-8 s4@1:8-17 s2@1:17-21 s4@1:21-30")]
    [InlineData(2, 10, 30, "s0@0:10-30 s4@1:10-17 s2@1:17-21 s4@1:21-30")]
    [InlineData(3, 0, 30, "s0@0:0-30 s1@1:0-30 s2@2:0-8 s4@2:8-17 s3@2:17-21 s4@2:21-30")]
    [InlineData(1, 0, 30, "s0@0:0-24 s4@0:24-30")]
    [InlineData(2, 0, 60, "s0@0:0-60 s1@1:0-8 s4@1:8-17 s2@1:17-21 s4@1:21-30 s1@1:30-54 s4@1:54-60")]
    [InlineData(5, 0, 30, "s0@0:0-30 s1@1:0-30 s2@2:0-30 s3@3:0-30 s4@4:0-30")]
    public void The_best_keep_their_cores_and_the_next_share_one_with_the_improver(
        int cores, double start, double end, string expected) =>
        Assert.Equal(expected, Plan(Windows.Of(cores, end, 1, 1, 1, 1, 1) with { Start = start }));

    [Theory]
    [InlineData(new[] { 0, 1, 2, 3 }, "s0@0:0-30 s1@1:0-30")]
    [InlineData(new[] { 2, 3, 4 }, "s2@0:0-30 s3@1:0-12 s4@1:12-30")]
    [InlineData(new[] { 4 }, "s4@0:0-30")]
    public void It_does_without_those_that_have_dropped_out(int[] left, string expected) =>
        Assert.Equal(expected, Plan(Windows.Of(2, 30, 1, 1, 1, 1, 1) with { Candidates = left }));

    private static string Plan(Window window) => Windows.Describe(Layout.Arrange(
        new Cooperation(Improver: 4, Champions: [[0], [1]], Cutoff: 30)
            .Plan(window, rest => rest.Candidates.Take(rest.Cores.Count)),
        window));
}
