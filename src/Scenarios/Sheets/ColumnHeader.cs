namespace Selector.Scenarios.Sheets;

/// <summary>A column's name, and the line that declares it.</summary>
internal sealed record ColumnHeader(string Name, long Line)
{
    public string Keyword { get; } = Scenarios.Keyword.Of(Name);

    /// <summary>Where the header has several rows: what stands above its name, such as a solver.</summary>
    public string? Group { get; init; }

    /// <summary>The values of a nominal attribute of ARFF, in the order of their declaration.</summary>
    public string[] Categories { get; init; } = [];

    /// <summary>Whether its values are names. Those of {0, 1} and {true, false} are read as numbers.</summary>
    public bool IsCategorical => !Array.TrueForAll(Categories, Numeral.IsNumber);
}
