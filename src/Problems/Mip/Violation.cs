using System.Globalization;

namespace Selector.Problems.Mip;

/// <summary>How a point fails to be a solution.</summary>
/// <param name="What">The words that follow "its solution" in a message.</param>
/// <param name="Row">The row that it violates; −1 if it fails otherwise.</param>
internal sealed record Violation(string What, int Row = -1)
{
    public static string Amount(double value) => value.ToString("G3", CultureInfo.InvariantCulture).ToLowerInvariant();
}

/// <summary>The tolerances of a feasibility check.</summary>
/// <param name="Share">The relative tolerance, on the magnitude of a row's continuous part or of a bound.</param>
/// <param name="Steps">
/// A cap on a row's violation, as a multiple of its smallest continuous coefficient. It keeps large values from hiding
/// a small side.
/// </param>
/// <param name="RelaxesIntegers">Whether integers and bounds get the relative tolerance too, as in solvers.</param>
internal sealed record Tolerance(double Share, double Steps, bool RelaxesIntegers = false)
{
    /// <summary>Such a point needs no repair.</summary>
    public static Tolerance Strict { get; } = new(1e-9, 1e-6);

    /// <summary>Such a point is a solution, unless a repair shows that its integers allow none.</summary>
    public static Tolerance Usual { get; } = new(1e-6, 1e-6);

    /// <summary>Such a point may be a solution that was printed with few digits.</summary>
    public static Tolerance Printed { get; } = new(1e-6, double.PositiveInfinity);

    /// <summary>Such a point may come from a solver's own tolerances, so its claim is not refuted.</summary>
    public static Tolerance Honest { get; } = new(1e-3, double.PositiveInfinity, RelaxesIntegers: true);
}
