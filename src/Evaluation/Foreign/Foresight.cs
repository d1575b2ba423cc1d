using Selector.Foundation;
using Selector.Scheduling;

namespace Selector.Evaluation.Foreign;

/// <summary>
/// Until an instance's features are done, a selector knows nothing of it. So the instances of one fold, which share a
/// model, must have one schedule up to there.
/// </summary>
internal static class Foresight
{
    /// <exception cref="InputException">Two schedules with features differ before those are done.</exception>
    public static void Check(
        ILookup<int, (Proposal Proposal, LegalSchedule Legal)> folds, string file, Action<Problem>? warn)
    {
        bool hasWarned = false;
        foreach (IEnumerable<(Proposal Proposal, LegalSchedule Legal)> alike in folds)
        {
            (Proposal Proposal, LegalSchedule Legal) blindest = alike.MaxBy(each => BlindUntil(each.Legal));
            foreach ((Proposal proposal, LegalSchedule legal) in alike)
            {
                double end = BlindUntil(legal);
                if (AreAlike(legal.Schedule.Until(end), blindest.Legal.Schedule.Until(end)))
                {
                    continue;
                }

                string cause = $"it differs from line {blindest.Proposal.Line} before any features are done.";
                if (legal.Features is not null && blindest.Legal.Features is not null && proposal is Timetable)
                {
                    throw new InputException(file, proposal.Line, cause, "Until then, run the same on all instances.");
                }

                if (!hasWarned)
                {
                    warn?.Invoke(new Problem(file, proposal.Line, cause, "If it used features, name their steps."));
                    hasWarned = true;
                }
            }
        }
    }

    private static double BlindUntil(LegalSchedule legal) =>
        legal.Features is { } slot ? slot.Start + slot.Seconds : double.MaxValue;

    private static bool AreAlike(Schedule one, Schedule other)
    {
        static IEnumerable<Slice> Sorted(Schedule schedule) => schedule.Slices
            .Where(slice => slice.Seconds > 1e-6 * slice.End)
            .OrderBy(slice => slice.Cores[0]);
        return Sorted(one).Count() == Sorted(other).Count() && Sorted(one).Zip(Sorted(other)).All(pair =>
            pair.First.Solver == pair.Second.Solver
            && Math.Abs(pair.First.Start - pair.Second.Start) + Math.Abs(pair.First.End - pair.Second.End)
                <= 1e-6 * pair.First.End);
    }
}
