using System.Globalization;

namespace Selector.Configuration.Spaces;

/// <summary>One thing that can be set. A value is held as a double: the number itself, or a choice's index.</summary>
internal abstract record Parameter(string Name, double Default)
{
    /// <summary>The encoding of an inactive parameter. Active values lie in [0, 1].</summary>
    protected const float Inactive = -1;

    /// <summary>The number of columns that <see cref="Encode"/> fills.</summary>
    public virtual int Columns => 1;

    /// <summary>Its values or its range, for people to read.</summary>
    public abstract string Domain { get; }

    public abstract double Sample(Random random);

    /// <summary>A random value near the given one. It may be the same.</summary>
    public abstract double Near(double value, Random random);

    /// <summary>The value as the solver gets it.</summary>
    public abstract string Format(double value);

    /// <summary>The value that a text stands for; null where it lies outside the domain.</summary>
    public abstract double? Parse(string text);

    /// <summary>The remedy for a value outside the domain.</summary>
    public abstract string Suggest(string text);

    /// <summary>Encodes a value as input columns of the forest. NaN is an inactive one.</summary>
    public abstract void Encode(double value, Span<float> columns);

    public static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;
}
