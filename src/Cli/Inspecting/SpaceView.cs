using Selector.Configuration;
using Selector.Foundation;

namespace Selector.Cli.Inspecting;

/// <summary>Shows a parameter space.</summary>
internal static class SpaceView
{
    public static Inspection Print(string path)
    {
        try
        {
            TextTable.Print(
                ["parameter", "values", "default", "conditional"],
                SpaceInspection.Of(path).Parameters.Select(each =>
                    new[] { each.Name, each.Domain, each.Default, each.IsConditional ? "yes" : "no" }));
            return new Inspection([], []);
        }
        catch (InputException fault)
        {
            return new Inspection([fault.Problem], []);
        }
    }
}
