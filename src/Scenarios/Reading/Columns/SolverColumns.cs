using Selector.Foundation;

namespace Selector.Scenarios.Reading.Columns;

/// <summary>Where each solver has its own columns (wide format), assigns the columns to the solvers.</summary>
internal static class SolverColumns
{
    private const string Separators = "_ .:-/";

    /// <summary>Gives each solver's columns its name. Sizes, remarks and the like get none.</summary>
    public static void Assign(List<Field> fields, NameIndex described, Action<string, string> warn)
    {
        if (fields.Exists(field => field.Solver is not null))
        {
            return;
        }

        List<Field> open = fields.FindAll(field => field.Column.Name.Length > 0
            && (field.Role is null or ColumnRole.Time || field.TellsOutcome));
        var parts = open.Where(field => described.Find(field.Column.Name) is null)
            .ToDictionary(field => field, field => Split(field.Column.Name));
        HashSet<string> timed = [.. parts.Values.Where(p => p?.Heading.IsValue == true).Select(p => p!.Solver)];
        HashSet<string> owners = [.. timed, .. open.Select(field => Heading.SplitUnit(field.Column.Name).Name)];
        List<Field> paired = open.FindAll(f => parts.GetValueOrDefault(f) is { } part && owners.Contains(part.Solver)
            && (part.Heading.IsValue || part.Heading.IsStatistic || f.TellsOutcome || !f.Cells.HasFractions));

        // One heading such as "fast_time" among plain ones is a solver's whole name.
        bool areTimesMarked = timed.Count > 1 || paired.CountBy(field => parts[field]!.Solver).Any(n => n.Value > 1);
        paired.RemoveAll(field => !areTimesMarked && parts[field]!.Heading.IsValue);
        paired.ForEach(field => (field.Solver, field.Heading) = (parts[field]!.Solver, parts[field]!.Heading));
        foreach (Field field in open.Except(paired))
        {
            bool isPlausible = field is { Role: null, Cells.MayBeValues: true, Heading.IsStatistic: false }
                && !(areTimesMarked && timed.Count > 0);
            if (field.Role == ColumnRole.Time || described.Find(field.Column.Name) is not null || isPlausible)
            {
                (field.Solver, field.Role) = (Heading.SplitUnit(field.Column.Name).Name, ColumnRole.Time);
            }
        }

        NumberNamesakes(open.FindAll(field => field.Role == ColumnRole.Time && !paired.Contains(field)), warn);
    }

    /// <summary>"heron_time" and "status.heron" as a solver and a known heading; null for any other name.</summary>
    private static Part? Split(string name)
    {
        const int LongestName = 200;
        IEnumerable<int> cuts =
            Enumerable.Range(1, Math.Clamp(name.Length - 2, 0, LongestName)).Where(i => Separators.Contains(name[i]));
        return cuts.Select(cut => new Part(name[..cut].TrimEnd(), Heading.Of(name[(cut + 1)..])))
            .Concat(cuts.Reverse().Select(cut => new Part(name[(cut + 1)..].TrimStart(), Heading.Of(name[..cut]))))
            .FirstOrDefault(part => part.Heading switch
            {
                { Clock: Clock.Unit } => false,
                { Role: ColumnRole.Status or ColumnRole.Answer or ColumnRole.ExitCode or ColumnRole.Failure } => true,
                var heading => heading.IsValue || heading.IsStatistic,
            });
    }

    // The MaxSAT Evaluation 2024 has two solvers of one name.
    private static void NumberNamesakes(List<Field> solvers, Action<string, string> warn)
    {
        foreach (IGrouping<string?, Field> alike in solvers.GroupBy(field => field.Solver).ToList())
        {
            foreach ((int place, Field field) in alike.Index().Skip(1))
            {
                field.Solver = $"{alike.Key} ({Words.Number(place + 1)})";
                warn(
                    $"two columns are named {Words.Quote(alike.Key!)}; the later is {Words.Quote(field.Solver)}.",
                    $"To leave it out, say ignore={Words.Number(field.Index + 1)}.");
            }
        }
    }

    private sealed record Part(string Solver, Heading Heading);
}
