using Selector.Foundation;

namespace Selector.Configuration;

/// <summary>What portfolio to build, and with how much time.</summary>
public sealed record ConfigurationOptions
{
    /// <summary>The most cores that a portfolio can be built for.</summary>
    public static int MostCores => 256;

    /// <summary>The values of <see cref="Method"/>.</summary>
    public static IReadOnlyList<string> Methods { get; } = ["global", "parhydra", "parhydra-b"];

    /// <summary>The cores that the portfolio is to fill.</summary>
    public required int Cores { get; init; }

    /// <summary>Seconds on the wall clock for everything. Those before a restart count.</summary>
    public required double Budget { get; init; }

    /// <summary>The seconds after which a run counts as unsolved.</summary>
    public required double Cutoff { get; init; }

    /// <summary>The file that records every run. With the same file, the work goes on after a kill.</summary>
    public required string Journal { get; init; }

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

    /// <summary>Told of whatever the user should know, but that does not stop the work.</summary>
    public Action<Problem>? Warn { get; init; }

    internal int CoresPerRound => Math.Min(Cores, Method switch
    {
        "global" => Cores,
        "parhydra" => 1,
        _ => PerRound ?? Math.Max(2, Cores / 2),
    });

    internal void Check()
    {
        ArgumentNullException.ThrowIfNull(Journal);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Cores);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Cores, MostCores);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Budget);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Cutoff);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Searches);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(PerRound ?? 1, nameof(PerRound));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(HeldOut ?? 1, nameof(HeldOut));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MemoryMegabytes ?? 1, nameof(MemoryMegabytes));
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
