namespace Selector.Runner;

/// <summary>
/// A program that prints an instance's features and exits with 0. It prints a line with a name and a value for each
/// feature, or a CSV header and one row.
/// </summary>
/// <param name="Command">The program and its arguments, with the placeholders of a solver's command.</param>
public sealed record FeatureCommand(IReadOnlyList<string> Command)
{
    /// <summary>The absolute path of the folder in which it runs; null for the current one.</summary>
    public string? Folder { get; init; }
}
