using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading.Columns;

/// <summary>Where no description names the feature steps, finds the columns of a table of costs that add up.</summary>
internal static class CostColumns
{
    public static List<int> In(Sheet sheet, Diagnostics diagnostics)
    {
        CellSummary[] cells = CellSummary.Of(sheet, diagnostics.Cancellation);
        List<Field> all = sheet.DataColumns().ConvertAll(place => new Field(place, sheet.Columns[place], cells[place]));
        List<Field> times = all.FindAll(field => IsTime(field, isAlone: all.Count == 1));
        Warn(all.Except(times), "a column that holds no times is ignored", "If it does, end its name in _time.");

        // Adding wall to processor time, or a total to its parts, would count a cost twice.
        Field? whole = times.Where(field => field.Heading is { Clock: < Clock.Unit } or { Keyword: "total" or "sum" })
            .MinBy(field => field.Heading.Clock ?? Clock.Unsaid);
        List<Field> kept = whole is null ? times : [whole];
        Warn(
            times.Except(kept),
            $"{Words.Quote(whole?.Title ?? "")} is taken for the whole cost, and other times are ignored",
            "If they add up, rename it after its step.");
        return kept.ConvertAll(field => field.Index);

        void Warn(IEnumerable<Field> fields, string cause, string remedy)
        {
            if (fields.Select(field => field.Title).ToList() is [_, ..] names)
            {
                diagnostics.Warn(sheet.File, sheet.Columns[0].Line, $"{cause}: {Words.List(names)}.", remedy);
            }
        }
    }

    private static bool IsTime(Field field, bool isAlone) => field switch
    {
        { Heading.Clock: not null } or { Heading.Seconds: not null } => true,
        _ when field.Heading.Keyword.EndsWith("time", StringComparison.Ordinal) => true,
        { Heading.IsStatistic: true } or { Cells: { Numbers.Count: 0, IsBlank: false } } => false,
        { Cells.HasFractions: true } => true,
        _ => !field.Heading.HintsAtOutcome && field.Heading.Role is null
            && (isAlone || field.Cells is not { IsTruthValues: true, Varies: true }),
    };
}
