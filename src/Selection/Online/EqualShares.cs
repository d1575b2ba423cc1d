namespace Selector.Selection.Online;

/// <summary>The classical portfolio, which learns nothing: every solver is due the same.</summary>
internal sealed class EqualShares : OnlineMethod
{
    public override string Name => "equal";

    internal override double[] Probabilities(ReadOnlySpan<double> logWeights) =>
        [.. Enumerable.Repeat(1.0 / logWeights.Length, logWeights.Length)];

    internal override void Reward(Span<double> logWeights, int winner)
    {
    }
}
