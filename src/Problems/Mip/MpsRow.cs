namespace Selector.Problems.Mip;

/// <summary>What the sections of an MPS file have said of a row.</summary>
/// <param name="type">N, L, G or E.</param>
/// <param name="number">Its number in the program; negative if it is no constraint.</param>
internal sealed class MpsRow(char type, int number)
{
    public int Number => number;

    public double? Side { get; set; }

    public double? Width { get; set; }

    /// <summary>The column of its latest coefficient.</summary>
    public int LastColumn { get; set; } = -1;

    /// <summary>
    /// The range by MPS's rule for RANGES, with side b and width R: [b − |R|, b] for L, [b, b + |R|] for G, and from b
    /// to b + R for E.
    /// </summary>
    public Row Range() => (type, Side ?? 0, Width) switch
    {
        ('L', var side, null) => new(double.NegativeInfinity, side),
        ('G', var side, null) => new(side, double.PositiveInfinity),
        ('L', var side, { } width) => new(side - Math.Abs(width), side),
        ('E', var side, < 0 and { } width) => new(side + width, side),
        (_, var side, var width) => new(side, side + Math.Abs(width ?? 0)),
    };
}
