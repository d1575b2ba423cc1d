namespace Selector.Problems.Mip;

/// <summary>
/// A solver's numerical limits: which programs it takes, and on which its verdicts are trusted. They apply to the
/// scaled copy that it gets.
/// </summary>
/// <param name="Tolerance">Its integrality and feasibility tolerance.</param>
/// <param name="Epsilon">The size up to which it takes a number for 0.</param>
/// <param name="Largest">The size from which it refuses a coefficient.</param>
/// <param name="Takes">What it knows beyond linear rows.</param>
internal sealed record NumericLimits(double Tolerance, double Epsilon, double Largest, Extensions Takes)
{
    public string? RefusalOf(Instance instance) => ((MipInstance)instance).Copy switch
    {
        { Model.Extensions: var own } when (own & ~Takes) != 0 =>
            $"it does not take {MipSolvers.InWords(own & ~Takes)}",
        { Scale.Largest: var own } when own >= Largest => $"it does not take a coefficient of {Scale.Short(own)}",
        _ => null,
    };

    /// <summary>
    /// A lasting doubt if the scaled copy is beyond the limits; else the instance's own doubt, which can lapse.
    /// </summary>
    public Doubt? DoubtOf(Instance instance) =>
        ((MipInstance)instance).Copy.Scale.Beyond(Tolerance, Epsilon) is { } why ? new Doubt(why) : instance.Doubt;
}
