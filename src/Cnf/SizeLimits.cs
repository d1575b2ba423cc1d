namespace Selector.Cnf;

/// <summary>The largest formula that is read. Each limit lies well above the largest competition instances.</summary>
internal static class SizeLimits
{
    /// <summary>The highest variable, which is also Kissat's: 2²⁸ − 1.</summary>
    public const int Variables = (1 << 28) - 1;

    /// <summary>The most clauses.</summary>
    public const int Clauses = 1_000_000_000;

    /// <summary>The most literals in all clauses together.</summary>
    public const int Literals = 2_000_000_000;

    /// <summary>The most bytes of text after unpacking, comments included.</summary>
    public const long TextBytes = 32L << 30;
}
