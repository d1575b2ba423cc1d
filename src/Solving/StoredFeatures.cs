using Selector.Features;
using Selector.Foundation;
using Selector.Planning;
using Selector.Scenarios;

namespace Selector.Solving;

/// <summary>Feature values that were computed earlier, or by another tool.</summary>
internal static class StoredFeatures
{
    public static List<InstanceFeatures> Read(string path, Model model, Action<Problem>? warn)
    {
        var table = FeatureTable.Read(path, warn);
        List<string> exact = [.. table.Features];
        List<string> plain = [.. exact.Select(Plain)];
        int[] columns =
        [
            .. model.Features.Select(name =>
                exact.IndexOf(name) is int found and >= 0 ? found : plain.IndexOf(Plain(name))),
        ];
        if (model.Features.Where((_, i) => columns[i] < 0).ToArray() is [string first, .. var others])
        {
            string more = others.Length > 0 ? $", nor for {others.Length} more" : "";
            throw new InputException(
                path,
                null,
                $"it has no column for the model's feature \"{first}\"{more}.",
                "Add it, with ? where a value is missing.");
        }

        return
        [
            .. table.Instances.Select(
                (name, row) => new InstanceFeatures(name, [.. columns.Select(column => table.Values[row, column])])),
        ];
    }

    private static string Plain(string name) => (BaseFeatures.Find(name) ?? name).ToUpperInvariant();
}
