namespace Selector.Cli.Inspecting;

/// <summary>Labels and values in two columns.</summary>
internal static class Facts
{
    /// <summary>Prints the facts that have a value, and then an empty line.</summary>
    public static void Print(params (string Label, string? Value)[] facts)
    {
        int width = facts.Max(fact => fact.Label.Length);
        foreach ((string label, string? value) in facts.Where(fact => !string.IsNullOrEmpty(fact.Value)))
        {
            Console.WriteLine($"{label.PadRight(width)}  {value}");
        }

        Console.WriteLine();
    }
}
