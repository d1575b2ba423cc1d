using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading.Columns;

/// <summary>
/// Chooses among several columns that name the instances. The Global Benchmark Database gives a hash and a file name,
/// and many of its instances share a file name.
/// </summary>
internal static class NameColumns
{
    /// <summary>
    /// In a table of runs, chooses the column of names that distinguishes the most rows. The current instance column
    /// wins a tie.
    /// </summary>
    public static void ChooseMostDistinct(Sheet sheet, Diagnostics diagnostics)
    {
        if (In(sheet) is not [int usual, _, ..] candidates)
        {
            return;
        }

        int[] keys =
        [
            .. Enumerable.Range(0, sheet.Columns.Count).Where(column => column == sheet.SolverColumn
                || Heading.Of(sheet.Columns[column].Name).Role is ColumnRole.Configuration or ColumnRole.Repetition),
        ];
        int Distinct(IEnumerable<int> columns) =>
            sheet.WholeRows.DistinctBy(row => string.Join('\n', columns.Select(column => row[column]))).Count();

        // A column in which no two solvers share a name identifies runs, as a log's name does, and not instances.
        bool NamesInstances(int column) =>
            column == usual || sheet.SolverColumn is not int solver || Distinct([column]) < Distinct([column, solver]);

        candidates = Array.FindAll(candidates, NamesInstances);
        Take(sheet, candidates.MaxBy(column => Distinct([column, .. keys])), candidates);
        if (sheet.InstanceColumn != usual)
        {
            string cause = $"column {Words.Quote(sheet.Columns[sheet.InstanceColumn].Name)} names the instances, "
                + $"since several of them share a name in column {Words.Quote(sheet.Columns[usual].Name)}.";
            diagnostics.Warn(sheet.File, sheet.Columns[0].Line, cause, "If not, say instance=NAME.", "column");
        }
    }

    /// <summary>In another table, takes the column that finds the most instances of the runs.</summary>
    public static void ChooseMatching(Sheet sheet, Func<string, int?> find)
    {
        int Found(int column) => sheet.WholeRows.Select(row => find(row[column])).OfType<int>().Distinct().Count();
        if (In(sheet) is [_, _, ..] candidates)
        {
            Take(sheet, candidates.MaxBy(Found), candidates);
        }
    }

    /// <summary>Each further name that stands for just one instance, with that instance's name.</summary>
    public static Dictionary<string, string> AliasesIn(Sheet sheet) => sheet.AliasColumns
        .SelectMany(column => sheet.WholeRows.Select(row => (Alias: row[column], Name: row[sheet.InstanceColumn])))
        .Distinct()
        .GroupBy(pair => pair.Alias, pair => pair.Name)
        .Where(names => names.Count() == 1)
        .ToDictionary(names => names.Key, names => names.First());

    /// <summary>
    /// The candidates: the current instance column, and others with a heading for instances that hold more than numbers
    /// and failures.
    /// </summary>
    private static int[] In(Sheet sheet) =>
    [
        .. Enumerable.Range(0, sheet.Columns.Count)
            .Where(column => column != sheet.InstanceColumn && column != sheet.SolverColumn
                && IsHeadedSo(sheet, column)
                && sheet.WholeRows.Any(row => !Numeral.IsNumber(row[column])
                    && Statuses.InPlaceOfTime(row[column]) is null))
            .Prepend(sheet.InstanceColumn),
    ];

    private static bool IsHeadedSo(Sheet sheet, int column) =>
        sheet.Columns[column] is { IsCategorical: false, Group: null } own
        && Heading.Of(own.Name).InstanceRank is not null;

    private static void Take(Sheet sheet, int chosen, int[] candidates) => (sheet.InstanceColumn, sheet.AliasColumns) =
        (chosen, Array.FindAll(candidates, column => column != chosen && IsHeadedSo(sheet, column)));
}
