using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>Reads a table with a column for each split, whose cells are <c>train</c> or <c>test</c>.</summary>
internal static class SplitReader
{
    private const string Form = "Give it the column instance, and one for each split with train or test in its cells.";

    public static GivenSplit[] Read(Sheet sheet, InstanceJoin join, Diagnostics diagnostics)
    {
        List<int> all = sheet.DataColumns();
        List<int> columns = all.FindAll(column => sheet.WholeRows.Any(row => IsTest(row[column]) is not null));
        if (columns.Count == 0)
        {
            throw new InputException(sheet.File, sheet.Columns[0].Line, "no column holds a split.", Form);
        }

        if (all.Except(columns).Select(column => sheet.Columns[column].Name).ToList() is [_, ..] others)
        {
            string cause = $"a column that holds neither train nor test is ignored: {Words.List(others)}.";
            diagnostics.Warn(sheet.File, sheet.Columns[0].Line, cause);
        }

        Dictionary<int, Dictionary<string, bool>> parts =
            columns.ToDictionary(c => c, _ => new Dictionary<string, bool>());
        foreach ((int? instance, Row row) in join.Rows(sheet, "each is in no split."))
        {
            foreach (int column in columns.Where(column => instance is not null && !Numeral.IsMissing(row[column])))
            {
                Add(sheet, row, column, join[instance!.Value], parts[column]);
            }
        }

        return [.. columns.Select(column => SplitOf(sheet, column, parts[column], isChecked: join.Count > 0))];
    }

    private static bool? IsTest(string cell) =>
        Keyword.Of(cell) switch { "test" or "testing" => true, "train" or "training" => false, _ => null };

    private static void Add(Sheet sheet, Row row, int column, string instance, Dictionary<string, bool> isTest)
    {
        string split = Words.Quote(sheet.Columns[column].Name);
        if (IsTest(row[column]) is not bool part)
        {
            string cause = $"{Words.Quote(row[column])} in column {split} is neither train nor test.";
            sheet.Error(row, cause, "Write one of them, or nothing to leave the instance out of that split.");
        }
        else if (!isTest.TryAdd(instance, part) && isTest[instance] != part)
        {
            sheet.Error(row, $"split {split} both trains and tests on {Words.Quote(instance)}.", "Give it one row.");
        }
    }

    private static GivenSplit SplitOf(Sheet sheet, int column, Dictionary<string, bool> isTest, bool isChecked)
    {
        (string name, long line) = sheet.Columns[column];
        ILookup<bool, string> parts = isTest.ToLookup(pair => pair.Value, pair => pair.Key);
        if (isChecked && parts.Count < 2)
        {
            string cause =
                $"split {Words.Quote(name)} has no instance to {(parts.Contains(true) ? "train" : "test")} on.";
            throw new InputException(sheet.File, line, cause, Form);
        }

        return new GivenSplit(name, parts[false].ToHashSet(), parts[true].ToHashSet());
    }
}
