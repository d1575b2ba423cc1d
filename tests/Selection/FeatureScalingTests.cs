using Selector.Scenarios;

namespace Selector.Selection.Tests;

public class FeatureScalingTests
{
    private const double Missing = double.NaN;

    [Fact]
    public void Columns_that_are_constant_or_missing_throughout_are_dropped() =>
        Assert.Equal(
            [1],
            FeatureScaling.Fit(new Table<double>(3, 3, [7, 1, Missing, 7, 2, Missing, Missing, 3, Missing])).Sources);

    [Fact]
    public void Values_that_grow_tenfold_are_spread_evenly_and_outliers_are_held_to_the_range()
    {
        var scaling = FeatureScaling.Fit(new Table<double>(5, 1, [1, 10, 100, 1000, 10_000]));

        float[] levels =
        [
            .. new[] { -5, 1, 10, 100, 1000, 10_000, 1e200 }.Select(value => scaling.Apply([value])![0]),
        ];

        Assert.Equal([0, 0, 0.25f, 0.5f, 0.75f, 1, 1], levels, (a, b) => Math.Abs(a - b) < 0.13);
        Assert.Equal(levels.Order(), levels);
        Assert.Equal((levels[1], levels[5]), (levels[0], levels[6]));
    }

    [Fact]
    public void A_missing_value_is_filled_in_unless_all_are_missing()
    {
        var scaling = FeatureScaling.Fit(new Table<double>(2, 2, [1, 1, 2, 2]));

        Assert.Equal(0.5f, scaling.Apply([1, Missing])![1]);
        Assert.Null(scaling.Apply([Missing, double.PositiveInfinity]));
    }

    [Fact]
    public void New_values_are_rounded_as_the_training_values_were()
    {
        var rounded = FeatureScaling.Fit(new Table<double>(3, 1, [0, 0.0001, 0.2537]));
        var exact = FeatureScaling.Fit(new Table<double>(3, 1, [0, 0.0001, 1 / 3.0]));

        Assert.Equal(rounded.Apply([0]), rounded.Apply([0.00004]));
        Assert.NotEqual(exact.Apply([0]), exact.Apply([0.00004]));
    }
}
