using Selector.Foundation;

namespace Selector.Configuration.Spaces;

/// <summary>A parameter with a list of values: categorical, or ordinal where their order has a meaning.</summary>
internal sealed record ChoiceParameter(string Name, string[] Values, bool IsOrdered, double Default = 0)
    : Parameter(Name, Default)
{
    // Trees split at thresholds, so values without an order get a column each.
    public override int Columns => IsOrdered || Values.Length <= 2 ? 1 : Values.Length;

    public override string Domain => string.Join(", ", Values);

    public override double Sample(Random random) => random.Next(Values.Length);

    public override double Near(double value, Random random)
    {
        if (Values.Length == 1)
        {
            return value;
        }

        if (!IsOrdered)
        {
            return (value + random.Next(1, Values.Length)) % Values.Length;
        }

        bool goesUp = value == 0 || (value < Values.Length - 1 && random.Next(2) == 0);
        return goesUp ? value + 1 : value - 1;
    }

    public override string Format(double value) => Values[(int)value];

    public override double? Parse(string text)
    {
        int index = Array.IndexOf(Values, text);
        if (index < 0 && ParseNumber(text) is double number)
        {
            index = Array.FindIndex(Values, value => ParseNumber(value) == number);
        }

        return index < 0 ? null : index;
    }

    public override string Suggest(string text) => Spelling.Suggest(text, Values);

    public override void Encode(double value, Span<float> columns)
    {
        if (double.IsNaN(value))
        {
            columns.Fill(Inactive);
        }
        else if (Columns == 1)
        {
            columns[0] = (float)value / Math.Max(1, Values.Length - 1);
        }
        else
        {
            columns.Clear();
            columns[(int)value] = 1;
        }
    }
}
