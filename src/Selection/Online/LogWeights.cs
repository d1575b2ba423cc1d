namespace Selector.Selection.Online;

/// <summary>Arithmetic on weights that are kept as logarithms, which never leaves the range of a double.</summary>
internal static class LogWeights
{
    /// <summary>The logarithm of the weights' sum.</summary>
    public static double Total(ReadOnlySpan<double> logWeights)
    {
        double largest = double.NegativeInfinity;
        foreach (double logWeight in logWeights)
        {
            largest = Math.Max(largest, logWeight);
        }

        double sum = 0;
        foreach (double logWeight in logWeights)
        {
            sum += Math.Exp(logWeight - largest);
        }

        return largest + Math.Log(sum);
    }

    /// <summary>Each weight over the weights' sum.</summary>
    public static double[] Normalised(ReadOnlySpan<double> logWeights)
    {
        double total = Total(logWeights);
        return Array.ConvertAll(logWeights.ToArray(), logWeight => Math.Exp(logWeight - total));
    }
}
