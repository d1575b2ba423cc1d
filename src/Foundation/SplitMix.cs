using System.Diagnostics.CodeAnalysis;

namespace Selector.Foundation;

/// <summary>
/// Steele, Lea and Flood's SplitMix64. Unlike <see cref="Random"/> it costs nothing to seed, and its sequence will
/// never change. So each tree or engine thread gets a stream of its own, and a result depends on the seed alone.
/// </summary>
[Experimental(Seam.Id)]
public struct SplitMix(int seed, int stream)
{
    private ulong _state = Mix(((ulong)(uint)seed << 32) | (uint)stream);

    /// <summary>64 random bits.</summary>
    public ulong Next() => Mix(_state += 0x9E3779B97F4A7C15);

    /// <summary>A whole number from 0 to <paramref name="bound"/> − 1.</summary>
    public int Below(int bound) => (int)(((Next() >> 32) * (ulong)bound) >> 32);

    /// <summary>A number in [0, 1).</summary>
    public float Fraction() => (Next() >> 40) * (1f / (1 << 24));

    /// <summary>Moves <paramref name="count"/> random items to the front: a partial Fisher-Yates shuffle.</summary>
    public void Draw(Span<int> items, int count)
    {
        for (int i = 0; i < count; i++)
        {
            int j = i + Below(items.Length - i);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
