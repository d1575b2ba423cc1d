using System.Numerics.Tensors;

namespace Selector.Selection.Online;

/// <summary>Arithmetic on weights that are kept as logarithms, which never leaves the range of a double.</summary>
internal static class LogWeights
{
    /// <summary>The logarithm of the weights' sum (log-sum-exp).</summary>
    public static double Total(ReadOnlySpan<double> logWeights)
    {
        double largest = logWeights.IsEmpty ? double.NegativeInfinity : TensorPrimitives.Max(logWeights);
        return largest + Math.Log(logWeights.ToArray().Sum(logWeight => Math.Exp(logWeight - largest)));
    }

    /// <summary>Each weight over the weights' sum (softmax).</summary>
    public static double[] Normalised(ReadOnlySpan<double> logWeights)
    {
        double total = Total(logWeights);
        return Array.ConvertAll(logWeights.ToArray(), logWeight => Math.Exp(logWeight - total));
    }
}
