namespace Selector.Cli.Tests;

/// <summary>A checked-in list of what users may rely on, one item a line.</summary>
internal static class PromisedList
{
    public static void AssertIs(string name, IEnumerable<string> found)
    {
        string[] promised = File.ReadAllLines(Checkout.PathOf($"tests/Cli/Promised/{name}"));
        string[] actual = [.. found];
        string[] differences =
        [
            .. promised.Except(actual).Where(line => !actual.Intersect(Widened(line)).Any())
            .Select(line => $"broken: {line}"),
            .. actual.Except(promised).Select(line => $"new: {line}"),
        ];
        Assert.True(
            differences.Length == 0,
            $"Mend what is broken, and add what is new to {name}.\n{string.Join('\n', differences)}");
    }

    // An argument may become optional, or come to take several values.
    private static string[] Widened(string line)
    {
        string optional = $"{line.Insert(line.LastIndexOf(' ') + 1, "[")}]";
        return [$"{line}...", optional, $"{optional}..."];
    }
}
