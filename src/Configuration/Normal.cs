namespace Selector.Configuration;

/// <summary>The standard normal distribution.</summary>
internal static class Normal
{
    /// <summary>Draws a value by the Box-Muller transform.</summary>
    public static double Sample(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    public static double Density(double z) => Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau);

    /// <summary>The chance of a value below z.</summary>
    public static double Below(double z)
    {
        double tail = Density(z) * MillsRatio(Math.Abs(z));
        return z < 0 ? tail : 1 - tail;
    }

    /// <summary>The mean of the values above z.</summary>
    public static double MeanAbove(double z) => z < 0 ? Density(z) / Below(-z) : 1 / MillsRatio(z);

    /// <summary>The upper tail over the density, for z of 0 or more.</summary>
    private static double MillsRatio(double z)
    {
        if (z > 3)
        {
            // Laplace's continued fraction stays accurate where the tail itself vanishes.
            return 1 / (z + (1 / (z + (2 / (z + (3 / (z + (4 / (z + (5 / (z + (6 / z))))))))))));
        }

        // Abramowitz and Stegun, formula 26.2.17.
        double t = 1 / (1 + (0.2316419 * z));
        double higherTerms = 1.781477937 + (t * (-1.821255978 + (t * 1.330274429)));
        return t * (0.319381530 + (t * (-0.356563782 + (t * higherTerms))));
    }
}
