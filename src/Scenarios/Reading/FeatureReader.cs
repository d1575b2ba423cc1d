using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>The features of a scenario, and the instances' values.</summary>
internal sealed record FeatureColumns(string[] Names, Table<double> Values);

/// <summary>Reads the feature values, and checks that the table and the description name the same features.</summary>
internal static class FeatureReader
{
    public static FeatureColumns Read(Sheet sheet, Description description, InstanceJoin join, Diagnostics diagnostics)
    {
        List<Feature> features = Match(sheet, description, diagnostics);
        var cells = new FeatureCells(sheet, features.ConvertAll(feature => feature.Column), diagnostics);
        Table<double> values =
            join.Means(sheet, features.Count, cells.Read, "without features, the static portfolio runs.");
        return new FeatureColumns([.. features.Select(feature => feature.Name)], values);
    }

    /// <summary>
    /// The features in the description's order and spelling, so that the columns' order changes nothing.
    /// </summary>
    private static List<Feature> Match(Sheet sheet, Description description, Diagnostics diagnostics)
    {
        Mention[] provided = [.. description.Steps.SelectMany(step => step.Provides)];
        Mention[] described = [.. provided.Concat(description.Features).DistinctBy(feature => feature.Name)];
        if (described.Length == 0)
        {
            return sheet.ValueColumns().ConvertAll(column => new Feature(sheet.Columns[column].Name, column));
        }

        var index = new NameIndex([.. described.Select(feature => feature.Name)]);
        var found = new Feature?[described.Length];
        List<ColumnHeader> strangers = [];
        foreach (int column in sheet.DataColumns())
        {
            if (index.Find(sheet.Columns[column].Name, sheet.File, diagnostics) is int feature
                && found[feature] is null)
            {
                found[feature] = new Feature(described[feature].Name, column);
            }
            else
            {
                strangers.Add(sheet.Columns[column]);
            }
        }

        // A name that is only in the lists of deterministic and stochastic features is used by nothing.
        int needed = provided.Length > 0 ? provided.DistinctBy(feature => feature.Name).Count() : described.Length;
        Mention[] absent = [.. described.Take(needed).Where((_, feature) => found[feature] is null)];
        Report(sheet.File, strangers, description.File, absent, diagnostics);
        return [.. found.OfType<Feature>()];
    }

    private static void Report(
        string table, List<ColumnHeader> strangers, string description, Mention[] absent, Diagnostics diagnostics)
    {
        foreach ((string name, long line) in strangers)
        {
            string remedy = absent.Length > 0
                ? Spelling.Suggest(name, [.. absent.Select(feature => feature.Name)])
                : "Add it to a step's \"provides\" there, or remove the column.";
            diagnostics.Error(table, line, $"feature {Words.Quote(name)} is not in description.txt.", remedy);
        }

        foreach ((string name, long line) in absent)
        {
            string cause = $"feature {Words.Quote(name)} is not in {Path.GetFileName(table)}.";
            diagnostics.Error(description, line, cause, "Add its column there, or remove it here.");
        }
    }

    private sealed record Feature(string Name, int Column);
}
