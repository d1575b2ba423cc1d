using Selector.Foundation;

namespace Selector.Configuration;

/// <summary>What portfolio to build, and with how much time.</summary>
/// <param name="Cores">The cores that the portfolio is to fill.</param>
/// <param name="Budget">Seconds on the wall clock for everything. Those before a restart count.</param>
/// <param name="Cutoff">The seconds after which a run counts as unsolved.</param>
public sealed record ConfigurationSettings(int Cores, double Budget, double Cutoff)
{
    /// <summary>The most cores that a portfolio can be built for.</summary>
    public const int MostCores = 256;

    /// <summary>The values of <see cref="Method"/>.</summary>
    public static IReadOnlyList<string> Methods { get; } = ["global", "parhydra", "parhydra-b"];

    /// <summary>Whether the cores are configured all at once, one a round, or <see cref="PerRound"/> a round.</summary>
    public string Method { get; init; } = "parhydra";

    /// <summary>The b of <c>parhydra-b</c>; by default half of the cores, and at least 2.</summary>
    public int? PerRound { get; init; }

    /// <summary>The searches among which a round's time is shared. The best of their results is taken.</summary>
    public int Searches { get; init; } = 1;

    /// <summary>How many instances are kept back for the final comparison; by default a quarter.</summary>
    public int? HeldOut { get; init; }

    /// <summary>The limit on each run's memory; null for what the batch grants.</summary>
    public int? MemoryMegabytes { get; init; }

    /// <summary>The seed of every random choice.</summary>
    public int Seed { get; init; } = 1;

    internal int CoresPerRound => Math.Min(Cores, Method switch
    {
        "global" => Cores,
        "parhydra" => 1,
        _ => PerRound ?? Math.Max(2, Cores / 2),
    });

    internal void Check()
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Cores);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Cores, MostCores);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Budget);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Cutoff);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Searches);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(PerRound ?? 1, nameof(PerRound));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(HeldOut ?? 1, nameof(HeldOut));
        if (!Methods.Contains(Method))
        {
            throw new InputException($"\"{Method}\" is not a method.", Spelling.Suggest(Method, Methods));
        }

        if (PerRound is not null && Method != "parhydra-b")
        {
            throw new InputException(
                $"the method {Method} decides itself how many cores a round adds.", "Choose parhydra-b.");
        }
    }
}
