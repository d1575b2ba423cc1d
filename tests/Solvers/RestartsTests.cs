using Selector.Solvers.Cdcl;

namespace Selector.Solvers.Tests;

public class RestartsTests
{
    [Fact]
    public void Luby_runs_follow_the_published_series_in_units_of_100() => Assert.Equal(
        [100, 100, 200, 100, 100, 200, 400, 100, 100, 200, 100, 100, 200, 400, 800],
        RunLengths("restart=luby", Enumerable.Repeat(5, 3200)));

    // After 1000 clauses of LBD 10 and k of LBD 30: 0.7 (10 + 0.2 k) > (10000 + 30 k) / (1000 + k) from k = 25 on.
    [Fact]
    public void Lbd_restarts_when_the_last_100_are_worse_and_then_waits_for_100_more() =>
        Assert.Equal(
            [1025, 100], RunLengths("restart=lbd", [.. Enumerable.Repeat(10, 1000), .. Enumerable.Repeat(30, 130)]));

    [Fact]
    public void Focused_search_restarts_only_once_the_clauses_get_worse() =>
        Assert.Equal([1002], RunLengths("", [.. Enumerable.Repeat(10, 1000), 30, 30]));

    private static List<int> RunLengths(string settings, IEnumerable<int> lbds)
    {
        var restarts = Restarts.For(stable: false, Settings.Cdcl(settings).OfThread(0));
        List<int> lengths = [];
        int length = 0;
        foreach (int lbd in lbds)
        {
            length++;
            restarts.NoteConflict(lbd);
            if (restarts.IsDue)
            {
                restarts.NoteRestart();
                lengths.Add(length);
                length = 0;
            }
        }

        return lengths;
    }
}
