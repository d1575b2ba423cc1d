using Selector.Evaluation.Statistics;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>The gain on instances whose relatives were in training, beside that on instances of new families.</summary>
internal static class FamiliesTopic
{
    public static Topic? Of(Study study)
    {
        if (study.Result.Folds is not { Kind: not (FoldKind.Test or FoldKind.Splits) } folds)
        {
            return null;
        }

        string facts = $"The instances form {Display.Whole(folds.Families)} families, {folds.Origin}. {Twins(folds)}";
        if (study.Result.OnOtherFolds is not { } other)
        {
            string kind = folds.Kind == FoldKind.Families ? "keep each family whole" : "do not keep families together";
            return new Topic("Familiar and new families", $"{facts} The folds of this report {kind}.", [], []);
        }

        bool isNew = folds.Kind == FoldKind.Families;
        (ScenarioResult usual, ScenarioResult whole) = isNew ? (other, study.Result) : (study.Result, other);
        FigureTable table = Table(
            study,
            isNew ? Comparison.Of(usual, study.Seed) : study.Comparison,
            isNew ? study.Comparison : Comparison.Of(whole, study.Seed),
            isNew ? study.Overall! : Comparison.Of(whole, study.Seed, isOverall: true));
        string text = $"{facts} On the usual folds a test instance mostly has relatives in training. Where each family "
            + "is kept in one fold it has none, as when a user brings a new kind of instance. The rest of this report "
            + $"is on {(isNew ? "new" : "familiar")} families.";
        string both = $"{usual.Folds!.InWords} (familiar) and {whole.Folds!.InWords} (new)";
        return new Topic("Familiar and new families", text, [table with { Folds = both }], []);
    }

    private static string Twins(FoldFacts folds) => folds.Twins == 0
        ? "None has a twin."
        : $"{Display.Whole(folds.Twins)} have a twin, {Display.Whole(folds.StraddlingTwins)} of them in another fold.";

    private static FigureTable Table(Study study, Comparison familiar, Comparison novel, Comparison overall)
    {
        (ReportColumn Column, Comparison Figures, bool IsSpeedup)[] parts =
        [
            (new("speedup_familiar", "Speedup, familiar"), familiar, true),
            (new("speedup_new", "Speedup, new"), novel, true),
            (new("gap_closed_familiar", "Gap closed, familiar"), familiar, false),
            (new("gap_closed_new", "Gap closed, new"), novel, false),
            study.IsTimed
                ? (new("speedup_new_overall", "Speedup, new, overall"), overall, true)
                : (new("gap_closed_new_overall", "Gap closed, new, overall"), overall, false),
        ];
        parts = Array.FindAll(parts, part => study.IsTimed || !part.IsSpeedup);
        IEnumerable<TableRow> rows =
            from known in familiar.Standings
            let own = known.Result
            where novel.Standings.Any(other => (other.Result.Method, other.Result.Cores) == (own.Method, own.Cores))
            select new TableRow(
            [
                new Cell(own.Method),
                Cell.Of(own.Cores, Display.Whole),
                .. parts.Select(part => part.IsSpeedup
                    ? Cell.Of(part.Figures.StandingOf(own).Estimates.Speedup, Display.Ratio)
                    : Cell.Of(part.Figures.StandingOf(own).Estimates.GapClosed, Display.Percent)),
            ])
            { StartsGroup = known.IsBest };
        string caption = "Each figure is against the single best solver of its own folds, and the last against "
            + $"{study.OverallBestName}, the best on all instances. Brackets hold 95% bootstrap intervals.";
        ReportColumn[] columns =
            [new("method", "Method", IsText: true), new("cores", "Cores"), .. parts.Select(p => p.Column)];
        return new FigureTable("families", caption, columns, [.. rows]);
    }
}
