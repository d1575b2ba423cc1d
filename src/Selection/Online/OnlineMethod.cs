using Selector.Foundation;

namespace Selector.Selection.Online;

/// <summary>
/// A way to learn, from nothing but who won, how to share the cores among solvers. All that it knows is one weight a
/// solver, which starts at 1.
/// </summary>
public abstract class OnlineMethod
{
    /// <summary>γ, the speed of learning, as in Menouer and Baarir's experiments.</summary>
    private protected const double Gamma = 0.2;

    private protected OnlineMethod()
    {
    }

    /// <summary>All online methods. The first is the default.</summary>
    public static IReadOnlyList<OnlineMethod> All { get; } = [new Exp3(), new RewardInaction(), new EqualShares()];

    /// <summary>The value of <c>--method</c> that chooses it.</summary>
    public abstract string Name { get; }

    /// <summary>The method of this name, or null.</summary>
    internal static OnlineMethod? Find(string name) =>
        All.FirstOrDefault(method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The method of this name.</summary>
    /// <exception cref="InputException">There is none of that name.</exception>
    public static OnlineMethod Named(string name) =>
        Find(name) ?? throw new InputException(
            $"there is no online method \"{name}\".", Spelling.Suggest(name, [.. All.Select(m => m.Name)]));

    /// <summary>π: the part of the cores that each solver is due. The parts add up to 1.</summary>
    internal abstract double[] Probabilities(ReadOnlySpan<double> logWeights);

    /// <summary>
    /// Changes the weights in place, after the solver at index <paramref name="winner"/> answered first.
    /// </summary>
    internal abstract void Reward(Span<double> logWeights, int winner);
}
