using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>Reads the folds of one or more repetitions of the cross-validation.</summary>
internal static class FoldReader
{
    private const int Unassigned = -1;
    private const int HighestNumber = 1_000_000;

    /// <summary>Instances by repetitions; null where the file does not split the instances.</summary>
    public static Table<int>? Read(Sheet sheet, InstanceJoin join, Diagnostics diagnostics)
    {
        List<int[]> repetitions = Assignments(sheet, join);
        if (join.Count == 0)
        {
            return null;
        }

        if (repetitions.Count == 0 || repetitions.Exists(folds => SizesOf(folds).Count < 2))
        {
            diagnostics.Warn(sheet.File, null, "it has fewer than two folds, so it is not used.");
            return null;
        }

        if (repetitions.Count > 1)
        {
            string cause = $"the cross-validation is repeated {Words.Number(repetitions.Count)} times.";
            const string Remedy = "Evaluation on these folds uses the first, unless another is chosen.";
            diagnostics.Warn(sheet.File, null, cause, Remedy, "repetition");
        }

        int shift = repetitions.Exists(folds => SizesOf(folds).ContainsKey(0)) ? 1 : 0;
        repetitions.FindAll(folds => folds.Contains(Unassigned)).ForEach(AssignTheRest);
        return new Table<int>(join.Count, repetitions.Count, (i, repetition) => repetitions[repetition][i] + shift);
    }

    public static int? WholeNumber(Sheet sheet, Row row, int column)
    {
        if (sheet.TryNumber(row[column], out double value) && double.IsInteger(value)
            && value is >= 0 and <= HighestNumber)
        {
            return (int)value;
        }

        string cause =
            $"{Words.Quote(row[column])} in column {Words.Quote(sheet.Columns[column].Name)} is not a whole number.";
        sheet.Error(row, cause, "Count folds and repetitions from 1.");
        return null;
    }

    /// <summary>Each instance's fold, for each repetition in the order of their numbers.</summary>
    private static List<int[]> Assignments(Sheet sheet, InstanceJoin join)
    {
        int foldColumn = sheet.Find("fold", "folds") ?? (sheet.DataColumns() is [int only]
            ? only
            : throw new InputException(
                sheet.File, sheet.Columns[0].Line, "no column holds the folds.", "Name it \"fold\"."));
        SortedDictionary<int, int[]> repetitions = [];
        foreach ((int? instance, Row row) in join.Rows(sheet, "each joins the smallest fold."))
        {
            int? number = sheet.RepetitionColumn is int column ? WholeNumber(sheet, row, column) : 1;
            if (WholeNumber(sheet, row, foldColumn) is not int fold
                || number is not int repetition
                || instance is not int i)
            {
                continue;
            }

            if (!repetitions.TryGetValue(repetition, out int[]? folds))
            {
                sheet.CheckSize(join.Count, repetitions.Count + 1, "repetition");
                repetitions[repetition] = folds = [.. Enumerable.Repeat(Unassigned, join.Count)];
            }

            if (folds[i] != Unassigned && folds[i] != fold)
            {
                string cause =
                    $"instance {Words.Quote(row[sheet.InstanceColumn])} is already in fold {Words.Number(folds[i])}.";
                sheet.Error(row, cause, "Give it one fold in each repetition.");
            }

            folds[i] = fold;
        }

        return [.. repetitions.Values];
    }

    private static Dictionary<int, int> SizesOf(int[] folds) =>
        folds.Where(fold => fold != Unassigned).CountBy(fold => fold).ToDictionary();

    private static void AssignTheRest(int[] folds)
    {
        var smallest = new PriorityQueue<int, (int Size, int Fold)>(
            SizesOf(folds).Select(fold => (fold.Key, (fold.Value, fold.Key))));
        for (int i = 0; i < folds.Length; i++)
        {
            if (folds[i] == Unassigned && smallest.TryDequeue(out folds[i], out (int Size, int Fold) chosen))
            {
                smallest.Enqueue(chosen.Fold, (chosen.Size + 1, chosen.Fold));
            }
        }
    }
}
