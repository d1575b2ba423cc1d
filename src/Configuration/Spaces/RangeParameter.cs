using System.Globalization;
using MathNet.Numerics.Distributions;

namespace Selector.Configuration.Spaces;

/// <summary>A real or whole number between two bounds, both included, on a linear or a logarithmic scale.</summary>
internal sealed record RangeParameter(
    string Name, double Low, double High, bool IsInteger, bool IsLogarithmic, double Default = 0)
    : Parameter(Name, Default)
{
    /// <summary>The deviation of a step to a neighbour, as a share of the range. It is SMAC's.</summary>
    private const double StepDeviation = 0.2;

    // An integer range is widened by 0.5 at each end, so that rounding does not halve the chance of its bounds.
    private double Start => Scale(IsInteger ? Low - 0.5 : Low);

    private double End => Scale(IsInteger ? High + 0.5 : High);

    public override string Domain => $"{Format(Low)} to {Format(High)}";

    public override double Sample(Random random) => At(random.NextDouble());

    public override double Near(double value, Random random) =>
        At(Math.Clamp(Normal.Sample(random, PositionOf(value), StepDeviation), 0, 1));

    // No exponent where it can be avoided: not every solver reads one.
    public override string Format(double value) => value == 0 || Math.Abs(value) is >= 1e-12 and < 1e20
        ? decimal.Parse(Shortest(value + 0.0), NumberStyles.Float, CultureInfo.InvariantCulture)
            .ToString(CultureInfo.InvariantCulture)
        : Shortest(value);

    public override double? Parse(string text) =>
        ParseNumber(text) is double number && number >= Low && number <= High
        && (!IsInteger || double.IsInteger(number))
            ? number
            : null;

    public override string Suggest(string text) =>
        $"Give a {(IsInteger ? "whole number" : "number")} from {Format(Low)} to {Format(High)}.";

    public override void Encode(double value, Span<float> columns) =>
        columns[0] = double.IsNaN(value) ? Inactive : (float)PositionOf(value);

    private static string Shortest(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private double Scale(double value) => IsLogarithmic ? Math.Log(value) : value;

    private double PositionOf(double value) => End == Start ? 0 : (Scale(value) - Start) / (End - Start);

    private double At(double position)
    {
        double scaled = double.Lerp(Start, End, position);
        double value = IsLogarithmic ? Math.Exp(scaled) : scaled;
        return Math.Clamp(IsInteger ? Math.Round(value) : Readable(value), Low, High);
    }

    /// <summary>
    /// Rounds to about a thousandth of the range, for people to read. Runs cannot resolve finer steps.
    /// </summary>
    private double Readable(double value)
    {
        double span = IsLogarithmic ? Math.Min(value, High - Low) : High - Low;
        double decimals = 3 - Math.Floor(Math.Log10(span));
        return decimals <= 15 ? Math.Round(value, (int)Math.Max(0, decimals)) : value;
    }
}
