using System.Globalization;
using Selector.Foundation;

namespace Selector.Solvers.Options;

/// <summary>An option that takes a number from a range.</summary>
internal abstract class NumberOption(
    string name, OptionScope scope, string help, string defaults, double least, double most, bool whole)
    : EngineOption(name, scope, help, defaults)
{
    /// <summary>A range that spans this factor is searched on a logarithmic scale.</summary>
    private const double LogarithmicSpan = 20;

    public override string Values => $"{Format(least)}..{Format(most)}";

    internal override string Parameter
    {
        get
        {
            string kind = whole ? "integer" : "real";
            string scale = least > 0 && most / least >= LogarithmicSpan ? " log" : "";
            return $"{Name} {kind} [{Format(least)}, {Format(most)}] [{Format(Defaults[0])}]{scale}";
        }
    }

    internal override double Parse(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value >= least && value <= most && (!whole || double.IsInteger(value)))
        {
            return value;
        }

        string remedy = $"Give a {(whole ? "whole " : "")}number from {Format(least)} to {Format(most)}.";
        throw new InputException($"{Name} cannot be \"{text}\".", remedy).About(Name);
    }

    internal override string Format(double value) => value.ToString(CultureInfo.InvariantCulture);
}

internal sealed class WholeOption(string name, OptionScope scope, string help, string defaults, long least, long most)
    : NumberOption(name, scope, help, defaults, least, most, whole: true);

internal sealed class RealOption(
    string name, OptionScope scope, string help, string defaults, double least, double most)
    : NumberOption(name, scope, help, defaults, least, most, whole: false);
