using System.Text;

namespace Selector.Tests;

/// <summary>Damages a file at random, in the ways that disks, editors and careless scripts do.</summary>
internal static class Mutants
{
    private static readonly byte[][] Tokens =
    [
        .. new[]
        {
            "\n", "\r", "\t", " ", ",", ";", ".", "'", "\"", "\\", "%", "?", "{", "}", "[", "]", ":", "- ", "&a ", "*a",
            "#", "@", "!", "|", "\0", "\uFEFF", "é", "-", "0", "-1", "1e999", "1e-999", "NaN", "null", "2147483648",
            "99999999999999999999", "1,234",
        }.Select(Encoding.UTF8.GetBytes),
    ];

    /// <summary>How many mutants each reader gets.</summary>
    public static int Count { get; } = Effort.Of(1000);

    /// <summary>The original with one to four changes, which the seed decides.</summary>
    public static byte[] Of(byte[] original, int seed)
    {
        var random = new Random(seed);
        byte[] mutant = original;
        for (int changes = random.Next(1, 5); changes > 0; changes--)
        {
            mutant = Change(mutant, random);
        }

        return mutant;
    }

    private static byte[] Change(byte[] bytes, Random random)
    {
        int start = random.Next(bytes.Length + 1);
        int end = Math.Min(bytes.Length, start + 1 + random.Next(random.Next(2) == 0 ? 3 : 40));
        int elsewhere = random.Next(bytes.Length + 1);
        byte[] token = Tokens[random.Next(Tokens.Length)];
        return random.Next(12) switch
        {
            0 => bytes[..start],
            1 or 2 => [.. bytes[..start], .. bytes[end..]],
            3 or 4 => [.. bytes[..elsewhere], .. bytes[start..end], .. bytes[elsewhere..]],
            5 or 6 => [.. bytes[..start], (byte)random.Next(256), .. bytes.Skip(start + 1)],
            7 or 8 => [.. bytes[..start], .. token, .. bytes[end..]],
            _ => [.. bytes[..start], .. token, .. bytes[start..]],
        };
    }
}
