namespace Selector.Selection.Online;

/// <summary>
/// EXP3, as in Algorithm 1 of Menouer and Baarir, "Parallel Learning Portfolio-based solvers". A part γ of the cores is
/// always spread evenly, and a win adds γ / (K · π) to the winner's log weight, for K solvers and its share π.
/// </summary>
internal sealed class Exp3 : OnlineMethod
{
    public override string Name => "exp3";

    internal override double[] Probabilities(ReadOnlySpan<double> logWeights)
    {
        double exploration = Gamma / logWeights.Length;
        return Array.ConvertAll(LogWeights.Normalised(logWeights), weight => ((1 - Gamma) * weight) + exploration);
    }

    internal override void Reward(Span<double> logWeights, int winner) =>
        logWeights[winner] += Gamma / (Probabilities(logWeights)[winner] * logWeights.Length);
}
