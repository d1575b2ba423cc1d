using Selector.Foundation;

namespace Selector.Cli.Inspecting;

/// <summary>All that is wrong with an inspected file or folder.</summary>
internal sealed record Inspection(IReadOnlyList<Problem> Errors, IReadOnlyList<Problem> Warnings)
{
    public void Print()
    {
        Terminal.Warn(Warnings);
        foreach (Problem error in Errors)
        {
            Terminal.Error(error);
        }

        Console.WriteLine($"{Words.Count(Errors.Count, "error")}, {Words.Count(Warnings.Count, "warning")}");
    }
}
