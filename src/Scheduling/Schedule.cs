using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Scheduling;

/// <summary>A stretch of time in which one solver has some cores to itself.</summary>
/// <param name="Solver">The solver's name.</param>
/// <param name="Cores">One core for each of its threads, counted from 0.</param>
/// <param name="Start">Seconds from the start of solving.</param>
/// <param name="Seconds">The slice's length.</param>
public sealed record Slice(string Solver, IReadOnlyList<int> Cores, double Start, double Seconds)
{
    /// <summary>Seconds from the start of solving to the slice's end.</summary>
    public double End => Start + Seconds;

    /// <summary>Whether the two have the same cores in the same order.</summary>
    [Experimental(Seam.Id)]
    public bool HasCoresOf(Slice other) => Cores.SequenceEqual(other.Cores);

    /// <summary>This slice with another end, which rounding never carries it past.</summary>
    [Experimental(Seam.Id)]
    public Slice EndingAt(double end)
    {
        double seconds = end - Start;
        return this with { Seconds = Start + seconds > end ? Math.BitDecrement(seconds) : seconds };
    }
}

/// <summary>
/// Which solver runs on which core and when. No core and no solver is in two slices at once. A solver with several
/// slices is paused between them, and resumes where it stopped.
/// </summary>
/// <param name="Slices">The slices, in order of their start.</param>
public sealed record Schedule(IReadOnlyList<Slice> Slices)
{
    // Moments that differ by no more than this share are the same moment.
    private const double Rounding = 1e-12;

    /// <summary>The schedule in which nothing runs.</summary>
    public static Schedule Empty { get; } = new([]);

    /// <summary>The part of this schedule that lies before <paramref name="time"/>.</summary>
    public Schedule Until(double time) =>
        new([.. Slices.Where(s => s.Start < time * (1 - Rounding)).Select(s => s.End <= time ? s : s.EndingAt(time))]);

    /// <summary>
    /// This schedule and then <paramref name="later"/>. A solver that simply runs on keeps one slice.
    /// </summary>
    public Schedule Then(Schedule later)
    {
        ArgumentNullException.ThrowIfNull(later);
        List<Slice> slices = [.. Slices];
        foreach (Slice slice in later.Slices)
        {
            int before = slices.FindLastIndex(s => s.Solver == slice.Solver);
            if (before >= 0 && RunsOn(slices[before], slice))
            {
                slices[before] = slices[before].EndingAt(slice.End);
            }
            else
            {
                slices.Add(slice);
            }
        }

        return new Schedule(slices);
    }

    /// <summary>This schedule and <paramref name="other"/>, which uses other cores or other times.</summary>
    internal Schedule With(Schedule other) =>
        Slices.Count == 0 ? other
        : other.Slices.Count == 0 ? this
        : new([.. Slices.Concat(other.Slices).OrderBy(slice => slice.Start)]);

    /// <summary>The same schedule, so many seconds later.</summary>
    internal Schedule PutOff(double seconds) =>
        new([.. Slices.Select(slice => (slice with { Start = slice.Start + seconds }).EndingAt(slice.End + seconds))]);

    /// <summary>
    /// When the first solver succeeds, if each needs the given seconds in all; null if none gets that many. A solver
    /// that would never succeed needs infinitely many.
    /// </summary>
    public double? TimeOfSuccess(Func<string, double> secondsNeeded)
    {
        ArgumentNullException.ThrowIfNull(secondsNeeded);
        return FirstToFinish(secondsNeeded) is (not null, double time) ? time : null;
    }

    /// <summary>The slice in which a solver first has all the seconds that it needs, and when that is.</summary>
    [Experimental(Seam.Id)]
    public (Slice? Slice, double Time) FirstToFinish(Func<string, double> secondsNeeded, bool resumes = true)
    {
        (Slice? Slice, double Time) first = (null, double.PositiveInfinity);
        for (int i = 0; i < Slices.Count && Slices[i].Start < first.Time; i++)
        {
            Slice slice = Slices[i];
            double missing = secondsNeeded(slice.Solver) - (resumes ? SecondsOf(slice.Solver, slices: i) : 0);
            double time = slice.Start + Math.Max(0, missing);
            first = missing <= slice.Seconds && time < first.Time ? (slice, time) : first;
        }

        return first;
    }

    /// <summary>The seconds that each of the solvers has in all, or without resuming in its longest slice.</summary>
    [Experimental(Seam.Id)]
    public double[] SecondsOf(IReadOnlyList<Solver> solvers, bool resumes = true) =>
    [
        .. solvers.Select(solver => resumes
            ? SecondsOf(solver.Name, Slices.Count)
            : Slices.Max(slice => slice.Solver == solver.Name ? (double?)slice.Seconds : null) ?? 0),
    ];

    internal static bool AreOneMoment(double a, double b) => Math.Abs(b - a) <= Rounding * b;

    private static bool RunsOn(Slice first, Slice second) =>
        AreOneMoment(first.End, second.Start) && first.HasCoresOf(second);

    /// <summary>A solver's seconds in the first so many slices.</summary>
    private double SecondsOf(string solver, int slices)
    {
        double seconds = 0;
        for (int i = 0; i < slices; i++)
        {
            seconds += Slices[i].Solver == solver ? Slices[i].Seconds : 0;
        }

        return seconds;
    }
}
