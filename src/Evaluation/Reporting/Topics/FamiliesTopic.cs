using Selector.Evaluation.Statistics;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>The gain on instances whose relatives were in training, beside that on instances of new families.</summary>
internal static class FamiliesTopic
{
    public static Topic? Of(Study study)
    {
        if (study.Result.Folds is not { Kind: not FoldKind.Test } folds)
        {
            return null;
        }

        string facts = $"The instances form {Display.Whole(folds.Families)} families, {folds.Origin}. {Twins(folds)}";
        if (study.Result.OnOtherFolds is not { } other)
        {
            string kind = folds.Kind == FoldKind.Families ? "keep each family whole" : "do not keep families together";
            return new Topic("Familiar and new families", $"{facts} The folds of this report {kind}.", [], []);
        }

        (Comparison familiar, Comparison novel) = folds.Kind == FoldKind.Families
            ? (Comparison.Of(other, study.Seed), study.Comparison)
            : (study.Comparison, Comparison.Of(other, study.Seed));
        string text = $"{facts} On the usual folds a test instance mostly has relatives in training. Where each family "
            + "is kept in one fold it has none, as when a user brings a new kind of instance. The rest of this report "
            + $"is on {(folds.Kind == FoldKind.Families ? "new" : "familiar")} families.";
        return new Topic("Familiar and new families", text, [Table(study, familiar, novel)], []);
    }

    private static string Twins(FoldFacts folds) => folds.Twins == 0
        ? "None has a twin."
        : $"{Display.Whole(folds.Twins)} have a twin, {Display.Whole(folds.StraddlingTwins)} of them in another fold.";

    private static FigureTable Table(Study study, Comparison familiar, Comparison novel)
    {
        Column[] speedups = [new("speedup_familiar", "Speedup, familiar"), new("speedup_new", "Speedup, new")];
        Column[] columns =
        [
            new("method", "Method", IsText: true),
            new("cores", "Cores"),
            .. study.IsTimed ? speedups : [],
            new("gap_closed_familiar", "Gap closed, familiar"),
            new("gap_closed_new", "Gap closed, new"),
        ];
        IEnumerable<TableRow> rows =
            from known in familiar.Standings
            join other in novel.Standings on KeyOf(known) equals KeyOf(other)
            select RowOf(known, other.Estimates, study.IsTimed) with { StartsGroup = known.IsBest };
        const string Caption = "Each figure is against the single best solver of its own folds. "
            + "Brackets hold 95% bootstrap intervals.";
        return new FigureTable("families", Caption, columns, [.. rows]);

        static (string, int) KeyOf(MethodStanding standing) => (standing.Result.Method, standing.Result.Cores);
    }

    private static TableRow RowOf(MethodStanding familiar, Estimates novel, bool isTimed)
    {
        Cell[] speedups = [Cell.Of(familiar.Estimates.Speedup, Display.Ratio), Cell.Of(novel.Speedup, Display.Ratio)];
        return new TableRow(
        [
            new Cell(familiar.Result.Method),
            Cell.Of(familiar.Result.Cores, Display.Whole),
            .. isTimed ? speedups : [],
            Cell.Of(familiar.Estimates.GapClosed, Display.Percent),
            Cell.Of(novel.GapClosed, Display.Percent),
        ]);
    }
}
