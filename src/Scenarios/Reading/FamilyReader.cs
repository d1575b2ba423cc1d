using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>Reads a table with the columns <c>instance</c> and <c>family</c>, and perhaps <c>fold</c>.</summary>
internal static class FamilyReader
{
    /// <summary>Each instance's family; null for an instance to which the table gives none.</summary>
    public static Family?[] Read(Sheet sheet, InstanceJoin join)
    {
        int nameColumn = sheet.Find("family", "families", "familyname") ?? throw new InputException(
            sheet.File, sheet.Columns[0].Line, "no column holds the families.", "Name it \"family\".");
        int? foldColumn = sheet.Find("fold", "folds");
        if (nameColumn == sheet.InstanceColumn || foldColumn == sheet.InstanceColumn)
        {
            throw new InputException(
                sheet.File, sheet.Columns[0].Line, "no column holds the instances.", "Name it \"instance\".");
        }

        Dictionary<string, Family> known = [];
        var families = new Family?[join.Count];
        foreach ((int? instance, Row row) in join.Rows(sheet, "each is a family of its own."))
        {
            if (instance is int i && FamilyIn(row) is Family family)
            {
                CheckOneEach(sheet, row, family, known, families[i]);
                families[i] = known[family.Name];
            }
        }

        return known.Values.Any(family => family.Fold == 0)
            ? Array.ConvertAll(families, family => family is null ? null : family with { Fold = family.Fold + 1 })
            : families;

        Family? FamilyIn(Row row)
        {
            if (row[nameColumn] is "" or "?")
            {
                sheet.Error(row, "the row names no family.", "Name it, or remove the row.");
                return null;
            }

            int? fold = foldColumn is int column ? FoldReader.WholeNumber(sheet, row, column) : null;
            return foldColumn is not null && fold is null ? null : new Family(row[nameColumn]) { Fold = fold };
        }
    }

    /// <summary>A family has one fold, and an instance one family.</summary>
    private static void CheckOneEach(
        Sheet sheet, Row row, Family family, Dictionary<string, Family> known, Family? earlier)
    {
        if (!known.TryAdd(family.Name, family) && known[family.Name].Fold is int fold && fold != family.Fold)
        {
            string cause = $"family {Words.Quote(family.Name)} is already in fold {Words.Number(fold)}.";
            sheet.Error(row, cause, "Give all its instances one fold, or remove the column of folds.");
        }
        else if (earlier is not null && earlier.Name != family.Name)
        {
            string instance = Words.Quote(row[sheet.InstanceColumn]);
            sheet.Error(row, $"instance {instance} is already in family {Words.Quote(earlier.Name)}.", "Give it one.");
        }
    }
}
