using System.Globalization;

namespace Selector.Tests;

/// <summary>
/// Scales the tests that repeat one check on seeded cases. By default they take the first fifth of their cases, CI
/// sets SELECTOR_EFFORT to 1 and takes them all, and a larger number goes on to further seeds.
/// </summary>
internal static class Effort
{
    private static readonly double Factor =
        double.Parse(Environment.GetEnvironmentVariable("SELECTOR_EFFORT") ?? "0.2", CultureInfo.InvariantCulture);

    public static int Of(int cases) => (int)Math.Ceiling(cases * Factor);

    /// <summary>Skips a long test whose figure means nothing on a part of its cases.</summary>
    public static void NeedsAll() => Assert.SkipWhen(Factor < 1, "Needs all of its cases: set SELECTOR_EFFORT to 1.");
}
