using System.Diagnostics;
using Selector.Problems.Smt;
using Selector.Runner;

namespace Selector.Solving.Interactive;

/// <summary>
/// Decides the checks of a dialogue. The lead has each to itself for a moment. If it has no verdict by then, the query
/// becomes an instance for the <see cref="Driver"/>, whose runs are the participants.
/// </summary>
/// <param name="dialogue">The limits.</param>
/// <param name="lineup">Who takes part.</param>
/// <param name="panel">Their processes.</param>
/// <param name="stack">The commands in force.</param>
/// <param name="cancellation">Ends a race as its timeout would.</param>
internal sealed class QueryRace(
    DialogueRequest dialogue, DialogueLineup lineup, Panel panel, AssertionStack stack, CancellationToken cancellation)
    : IDisposable
{
    /// <summary>
    /// The seconds that the others get after the lead says unknown, if the client sets no limit. Each wait without a
    /// verdict halves that time.
    /// </summary>
    public const double MostPatience = 10;

    // About ten times what it takes to start a solver.
    private const double SecondsAlone = 0.1;

    // The client may want the model that its solver had when the time ran out.
    private const double SecondsToYieldAtTimeout = 0.5;

    private readonly Stopwatch _dialogueClock = Stopwatch.StartNew();
    private readonly List<QueryRun> _runs = [];
    private double _patience = MostPatience;
    private string? _lastWinner;

    /// <summary>Makes a check. Losers go on until <see cref="StopLosers"/>, so that the reply need not wait.</summary>
    /// <param name="check">The client's command.</param>
    /// <param name="seconds">The client's limit on it.</param>
    /// <param name="excluded">The solvers that take no part.</param>
    public CheckResult Decide(SmtCommand check, double seconds, IReadOnlyList<string> excluded)
    {
        EndFurtherRuns();
        List<Participant> able = panel.BeginCheck().FindAll(own => !excluded.Contains(own.Name));
        if (able is not [var lead, ..])
        {
            return new CheckResult(check, SmtReply.Error("no solver takes all the commands in force"), null);
        }

        var clock = Stopwatch.StartNew();
        SmtReply? reply = lineup.Request.Verifies ? null : panel.Await(lead, check, Math.Min(SecondsAlone, seconds));
        return reply?.IsSatisfiable is null
            ? Race(check, able, clock.Elapsed.TotalSeconds, seconds)
            : new CheckResult(check, reply, lead);
    }

    /// <summary>Interrupts the solvers that are still searching, and ends the further runs that have lost.</summary>
    public void StopLosers(CheckResult result)
    {
        _runs.FindAll(run => run.Solver.IsFurther && run.Solver != result.Solver).ForEach(run => run.Solver.Close());
        Panel.Interrupt(panel.Members, Panel.SecondsBetweenLooks);
    }

    /// <summary>Ends the further runs of the latest race.</summary>
    public void Dispose() => EndFurtherRuns();

    private void EndFurtherRuns()
    {
        _runs.FindAll(run => run.Solver.IsFurther).ForEach(run => run.Solver.Dispose());
        _runs.Clear();
    }

    private CheckResult Race(SmtCommand check, List<Participant> able, double headStart, double seconds)
    {
        Participant lead = able[0];
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var clock = Stopwatch.StartNew();
        SolveResult? solved = null;
        if (headStart < seconds)
        {
            // A model's plan for one core need not begin with the lead.
            lead.IsPaused = lineup.Request is { Cores: 1, Model: not null } && Machine.CanPause;
            byte[] script = stack.ScriptFor(check);
            SolveRequest request = lineup.Request with
            {
                Instance = new SmtInstance(Script.Read(script, "the query", default), path: null, script),
                Timeout = seconds - headStart,
                Prepare = Prepare,
            };
            List<string> names = able.ConvertAll(own => own.Name);
            solved = request.Run((_, _) => lineup.ForRace(names, _lastWinner), progress: null, patience.Token);
            solved = solved with { Seconds = headStart + solved.Seconds };
            if (solved.Seconds >= SecondsAlone)
            {
                dialogue.Raced?.Invoke(request, solved);
            }
        }

        if (Winner(solved) is { } winner)
        {
            (_lastWinner, _patience) = (winner.Solver.Name, _runs.Exists(SaidUnknown) ? MostPatience : _patience);
            panel.GiveLeadTo(able.Find(own => own.Name == solved!.Solver) ?? lead);
            return new CheckResult(check, winner.Reply!, winner.Solver);
        }

        _patience /= patience.IsCancellationRequested ? 2 : 1;
        return Undecided(check, lead, isTimeUp: headStart + clock.Elapsed.TotalSeconds >= seconds);

        IRun Prepare(RunRequest run)
        {
            Participant solver = panel.Members.FirstOrDefault(own => own.Name == run.Solver.Name)
                ?? lineup.ParticipantFor(run.Solver, stack, run.Seed);
            double spent = solver == lead && !_runs.Exists(own => own.Solver == lead) ? headStart : 0;
            _runs.Add(new QueryRun(solver, check, spent + (spent > 0 ? clock.Elapsed.TotalSeconds : 0), GiveUp));
            return _runs[^1];

            void GiveUp(SmtReply reply)
            {
                if (solver == lead && reply.Failure is null && (reply.IsUnknown || lead == panel.First)
                    && PatienceAfter(headStart + clock.Elapsed.TotalSeconds, seconds) is { } wait)
                {
                    patience.CancelAfter(wait);
                }
            }
        }
    }

    private static bool SaidUnknown(QueryRun run) => run.Reply is { IsUnknown: true };

    private QueryRun? Winner(SolveResult? solved) => solved?.Finding?.Claim is { IsFinal: true, IsFeasible: var said }
        ? _runs.OrderBy(run => run.Solver.Name != solved.Solver).First(run => run.Reply?.IsSatisfiable == said)
        : null;

    /// <summary>
    /// How long the others may go on once the lead has said unknown: min(max(time spent, patience), 0.8 × the
    /// dialogue's time left / cores). A limit on the check removes the first term. Null means until that limit.
    /// </summary>
    private TimeSpan? PatienceAfter(double spent, double seconds)
    {
        // Why3 counts the time of all cores, and calls it a timeout if an unknown comes near its limit.
        const double ShareOfRest = 0.8;
        double rest = dialogue.TotalSeconds - _dialogueClock.Elapsed.TotalSeconds;
        double patience = double.IsFinite(seconds) ? double.PositiveInfinity : Math.Max(spent, _patience);
        patience = Math.Min(patience, ShareOfRest * rest / lineup.Request.Cores);
        return patience < seconds ? TimeSpan.FromSeconds(Math.Clamp(patience, 0, int.MaxValue / 1000)) : null;
    }

    /// <summary>The lead's unknown or another's, or else a timeout, or else the lead's error.</summary>
    private CheckResult Undecided(SmtCommand check, Participant lead, bool isTimeUp)
    {
        List<QueryRun> runs = [.. _runs.OrderBy(run => run.Solver != lead)];
        bool isLeadSearching = !runs.Exists(run => run.Solver == lead && run.Reply is not null);
        if (!(isTimeUp && isLeadSearching) && runs.Find(SaidUnknown) is { } unknown)
        {
            return new CheckResult(check, unknown.Reply!, unknown.Solver);
        }

        if (runs is [{ Reply: { IsRefusal: true } error }, ..] && !isTimeUp && !cancellation.IsCancellationRequested)
        {
            return new CheckResult(check, error, null);
        }

        Panel.Interrupt([lead], SecondsToYieldAtTimeout);
        return new CheckResult(check, SmtReply.Unknown, lead) { IsTimeout = isTimeUp };
    }
}
