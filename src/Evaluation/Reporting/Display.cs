using System.Globalization;

namespace Selector.Evaluation.Reporting;

/// <summary>Figures as people read them, the same in every culture.</summary>
internal static class Display
{
    public static string Whole(double value) => Format(value, "0");

    /// <summary>A time or a quality, with about four significant digits and no exponent unless it is extreme.</summary>
    public static string Amount(double value) => Format(value, AmountFormat(Math.Abs(value)));

    /// <summary>Formats amounts with the decimals that suit the largest, so that they line up.</summary>
    public static Func<double, string> AmountsLike(IEnumerable<double> values)
    {
        string format = AmountFormat(values.Max(Math.Abs));
        return value => Format(value, format);
    }

    /// <summary>One measured time, whose last digits are noise.</summary>
    public static string Time(double value) => value is >= 1e-4 and < 1 ? Format(value, "0.00##") : Amount(value);

    /// <summary>A round number, as on an axis: no trailing zeros.</summary>
    public static string Short(double value) => Format(
        value, Math.Abs(value) is 0 or (>= 1e-4 and < 1e6) ? (Math.Abs(value) >= 100 ? "0.#" : "0.#####") : "0.##e0");

    public static string Ratio(double value) => Format(value, "0.00");

    public static string Percent(double share) => Format(100 * share, "0.0") + "%";

    public static string PValue(double p) => p < 0.001 ? "<0.001" : Format(p, "0.000");

    public static string PEquation(double p) => p < 0.001 ? "p < 0.001" : $"p = {PValue(p)}";

    public static string Exact(double value) => (value + 0.0).ToString(CultureInfo.InvariantCulture);

    public static string List(IReadOnlyList<string> items) =>
        items.Count > 1 ? $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}" : string.Concat(items);

    private static string AmountFormat(double size) => size switch
    {
        0 => "0",
        >= 1e12 or < 1e-4 => "0.00e0",
        >= 1e5 => "0",
        >= 100 => "0.0",
        >= 1 => "0.00",
        >= 0.01 => "0.0000",
        _ => "0.000###",
    };

    // A value that rounds to zero loses its sign.
    private static string Format(double value, string format) =>
        value.ToString($"{format};-{format};{format}", CultureInfo.InvariantCulture);
}
