namespace Selector.Solvers;

/// <summary>Steele, Lea and Flood's generator: a few instructions a number, and the same on every platform.</summary>
internal struct SplitMix(long seed, int stream)
{
    private ulong _state = Mix(Mix((ulong)seed) + (ulong)stream);

    /// <summary>A number from 0 up to, but not including, <paramref name="limit"/>.</summary>
    public int Below(int limit) => (int)(((Next() >> 32) * (ulong)limit) >> 32);

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double Fraction() => (long)(Next() >> 11) * (1.0 / (1L << 53));

    /// <summary>1 or -1.</summary>
    public sbyte Sign() => (sbyte)((2 * Below(2)) - 1);

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private ulong Next() => Mix(_state += 0x9E3779B97F4A7C15);
}
