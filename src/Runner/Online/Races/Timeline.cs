using Selector.Scheduling;

namespace Selector.Runner;

/// <summary>
/// A schedule laid on the real clock. Reading, planning and waking all take time that a schedule does not foresee. That
/// lag puts off the rest of the schedule, so that no slice is skipped or cut short, except by the timeout.
/// </summary>
internal sealed class Timeline(Schedule schedule, double position)
{
    // The end of one slice and the start of the next may differ by rounding.
    private const double Instant = 1e-7;

    private double _position = position;
    private double _lag;

    /// <summary>The slices that should be running.</summary>
    public List<Slice> Current() =>
        [.. schedule.Slices.Where(slice => slice.Start <= _position + Instant && slice.End > _position + Instant)];

    /// <summary>The next moment of the schedule at which a slice starts or ends, but no later than the limit.</summary>
    public double NextChange(double limit) => schedule.Slices
        .Select(slice => slice.Start > _position + Instant ? slice.Start : slice.End)
        .Where(change => change > _position + Instant)
        .Append(Math.Max(limit, _position))
        .Min();

    /// <summary>
    /// Whether a solver's last slice ends at the present position, in a schedule that lasts to the end of the solve.
    /// </summary>
    public bool IsDoneWith(string solver, double end) =>
        _position + Instant < end && schedule.Slices.Any(slice => Math.Abs(slice.End - end) <= Instant)
        && schedule.Slices.Where(slice => slice.Solver == solver).Max(slice => (double?)slice.End) is { } last
        && Math.Abs(last - _position) <= Instant;

    /// <summary>The time on the clock at which a moment of the schedule is due.</summary>
    public double DueAt(double moment) => moment + _lag;

    /// <summary>Records that a moment of the schedule has been reached at this time on the clock.</summary>
    public void MoveTo(double moment, double now) => (_position, _lag) = (moment, now - moment);

    /// <summary>The rest of the schedule, in the clock's time. Slices without an end are left out.</summary>
    public Schedule Remainder(double now) => new(
    [
        .. from slice in schedule.Slices
           let start = Math.Max(now, DueAt(slice.Start))
           where DueAt(slice.End) > start && double.IsFinite(slice.End)
           select (slice with { Start = start }).EndingAt(DueAt(slice.End)),
    ]);
}
