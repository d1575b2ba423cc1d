using Selector.Configuration.Runs;

namespace Selector.Configuration.Tests;

public class FeatureAndVerdictTests
{
    [Fact]
    public void Features_that_are_constant_mostly_missing_or_repeat_another_are_dropped()
    {
        const double Missing = double.NaN;
        double[][] rows = [[5, 1, 10, Missing, 2], [5, 2, 1e3, Missing, 1], [5, 3, 1e5, 7, 1], [5, 4, 1e9, Missing, 2]];

        float[][] reduced = FeatureSelection.Reduce(rows);

        Assert.Equal([[-0.75f, 0.5f], [-0.25f, -0.5f], [0.25f, -0.5f], [0.75f, 0.5f]], reduced);
    }

    [Theory]
    [InlineData(new[] { 1.0, 2, 3 }, 0.5, true)]
    [InlineData(new[] { 1.0, 2, 6 }, 0.25, false)]
    [InlineData(new[] { 5.0, 5, 5 }, -0.25, false)]
    [InlineData(new[] { 1.0 }, 0.75, false)]
    public void A_gain_is_clear_if_it_is_twice_its_standard_error(double[] portfolio, double gain, bool isClear)
    {
        var validation = new Validation(3, [.. portfolio.Select(seconds => (4.0, seconds))], cutoff: 10);

        Assert.Equal((gain, isClear), (validation.Gain, validation.IsGainClear));
    }
}
