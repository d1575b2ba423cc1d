namespace Selector.Configuration.Search;

/// <summary>
/// A challenger's race against the incumbent, with adaptive capping (Hutter, Hoos, Leyton-Brown and Stützle, 2009).
/// It runs on 1, 2, 4, … of the incumbent's trials, and is out as soon as its time passes what the incumbent took.
/// </summary>
/// <param name="challenger">The portfolio that is tried.</param>
/// <param name="trials">The incumbent's trials, in the order in which the challenger meets them.</param>
/// <param name="incumbentCosts">The incumbent's cost on each.</param>
/// <param name="winsTies">Whether doing as well as the incumbent is enough.</param>
/// <param name="history">The runs.</param>
internal sealed class Challenge(
    Candidate challenger, Trial[] trials, double[] incumbentCosts, bool winsTies, RunHistory history)
{
    /// <summary>
    /// After n of N trials a challenger may trail by the share FirstMargin · √(1/n − 1/N), since a good one can start
    /// badly. The root is the standard error of a mean of n drawn without replacement, so it is 0 at the last trial.
    /// </summary>
    private const double FirstMargin = 0.3;

    private int _reached = 1;

    public Candidate Challenger => challenger;

    public bool IsWon { get; private set; }

    /// <summary>The race's next runs, at most <paramref name="most"/>; none once it is decided.</summary>
    public Request[] NextRuns(int most)
    {
        while (!IsWon && history.IsFaultFree(challenger))
        {
            ArraySegment<Trial> heat = new(trials, 0, _reached);
            double room = Allowance() - heat.Sum(trial => history.Cost(challenger, trial).Lower);
            if (room < 0 || (room == 0 && !winsTies))
            {
                break;
            }

            Request[] needed = [.. history.Needed(challenger, heat, room, most)];
            if (needed.Length > 0)
            {
                return needed;
            }

            IsWon = _reached == trials.Length;
            _reached = Math.Min(trials.Length, 2 * _reached);
        }

        return [];
    }

    private double Allowance()
    {
        double margin = FirstMargin * Math.Sqrt((1.0 / _reached) - (1.0 / trials.Length));
        return (1 + margin) * incumbentCosts.Take(_reached).Sum();
    }
}
