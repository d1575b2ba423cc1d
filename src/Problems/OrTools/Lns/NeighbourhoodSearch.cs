using System.Diagnostics;
using Selector.Foundation;
using Selector.Problems.Mip;

namespace Selector.Problems.OrTools;

/// <summary>
/// Adaptive large neighbourhood search, after Hendel (2022): fix most integers at the incumbent's values, let SCIP
/// search the rest for a moment, and repeat. The neighbourhood that has cost the least time for each success goes
/// next. It grows when SCIP exhausts it, and shrinks when SCIP fails on it.
/// </summary>
internal sealed class NeighbourhoodSearch(ProgramRun run)
{
    private const double FirstShare = 0.3;
    private const double FirstOpeningSeconds = 0.6;
    private const double LeastSearchSeconds = 0.15;

    // Each search gets LeastSearchSeconds · (1 + failures / FailuresPerStep). A success halves the failures.
    private const double FailuresPerStep = 8;

    // An opening or the relaxation that runs out of time gets this many times as much.
    private const double Growth = 3;

    // The factor by which each arm's seconds and successes decay in a round.
    private const double Memory = 0.97;

    private static readonly string[] QuickScip =
    [
        "presolving/maxrestarts=0", "propagating/probing/maxprerounds=0", "misc/usesymmetry=0", "conflict/enable=FALSE",
        "separating/maxroundsroot=0", "separating/maxrounds=0", "branching/inference/priority=1000000",
    ];

    private static readonly string[] QuickCpSat =
    [
        "max_presolve_iterations=1", "cp_model_probing_level=0", "symmetry_level=0", "linearization_level=0",
        "stop_after_first_solution=true",
    ];

    // Three unlike ways to a first solution: clause learning, diving from the relaxation, and local search.
    private static readonly (Action<ProgramRun> Engine, string[] Parameters)[] Openings =
    [
        (CpSatProgram.Solve, [.. QuickCpSat, "search_branching=PORTFOLIO_WITH_QUICK_RESTART_SEARCH"]),
        (ScipSearch.Solve, [.. QuickScip, "limits/solutions=1"]),
        (CpSatProgram.Solve, [.. QuickCpSat, "use_ls_only=true"]),
    ];

    private readonly LinearModel _model = run.Model;
    private double[]? _incumbent;
    private double _cost = double.PositiveInfinity;
    private double[]? _relaxed;
    private double _secondsToRelax = 0.3;
    private int _failures;
    private bool _isOptimal;

    /// <exception cref="InputException">The run has a parameter.</exception>
    public static void Solve(ProgramRun run)
    {
        if (run.Context.Values is [var parameter, ..])
        {
            throw new InputException($"lns has no parameter {Words.Quote(parameter.Key)}.", "Leave it out.");
        }

        var search = new NeighbourhoodSearch(run);
        search.FindFirstSolution();
        if (search._incumbent is not null && run.Model.Columns.Any(column => column.IsInteger))
        {
            search.Improve();
        }
    }

    private void FindFirstSolution()
    {
        List<(Action<ProgramRun> Engine, string[] Parameters)> open = [.. Openings];
        for (double seconds = FirstOpeningSeconds; open.Count > 0 && IsWanted(); seconds *= Growth)
        {
            open.RemoveAll(opening => IsWanted() && GivesUp(opening.Engine, opening.Parameters, seconds));
        }

        bool IsWanted() => run.Context.Checkpoint() && !HasIncumbent();
    }

    /// <summary>Tries an opening. True if it ended within half its time, so that more time would not help.</summary>
    private bool GivesUp(Action<ProgramRun> engine, string[] parameters, double seconds)
    {
        long start = Stopwatch.GetTimestamp();
        using var attempt = new ShortRun(run.Context, seconds, parameters);
        attempt.Solve(engine, _model, start: null, Accept);
        return Stopwatch.GetElapsedTime(start).TotalSeconds < seconds / 2;
    }

    private void Improve()
    {
        var choose = new Neighbourhoods(_model, run.Context.Seed);
        Arm[] arms =
        [
            new(share => Relaxed() is { } relaxed ? choose.Disputed(share, _incumbent!, relaxed) : null),
            new(choose.Linked),
            new(share => choose.Unassigned(share, _incumbent!)),
            new(choose.Consecutive),
            new(choose.AtRandom),
        ];
        while (!_isOptimal && run.Context.Checkpoint() && HasIncumbent())
        {
            Arm arm = arms.MinBy(own => own.Seconds / (1 + own.Successes))!;
            (long start, double before) = (Stopwatch.GetTimestamp(), _cost);
            bool? isExhausted = arm.Choose(arm.Share) is { } free ? Search([.. free]) : null;
            bool hasImproved = _cost < before - (1e-7 * Math.Abs(before));
            Array.ForEach(arms, own => own.Fade());
            arm.Record(Stopwatch.GetElapsedTime(start).TotalSeconds, hasImproved, isExhausted);
            _failures = hasImproved ? _failures / 2 : _failures + 1;
        }
    }

    /// <summary>Searches with these integers free, and tells whether no better solution is left among them.</summary>
    private bool Search(HashSet<int> free)
    {
        var part = new Subproblem(_model, _incumbent!, own => free.Contains(own) || !_model.Columns[own].IsInteger);
        double seconds = LeastSearchSeconds * (1 + (_failures / FailuresPerStep));
        using var attempt = new ShortRun(run.Context, seconds, QuickScip);
        bool isExhausted = attempt.Solve(ScipSearch.Solve, part.Model, part.Start, own => Accept(part.Restore(own)));

        // The whole program is exhausted, so the search stops. It claims no optimum, which is left to a solver that
        // guards against near misses.
        _isOptimal = isExhausted && part.Model.Columns.Count == _model.Columns.Count;
        return isExhausted;
    }

    /// <summary>The optimum of the linear relaxation; null if that needs more time, which it gets next time.</summary>
    private double[]? Relaxed()
    {
        _relaxed ??= HighsSearch.SolveLinear(_model, _secondsToRelax)?.Solution as double[];
        _secondsToRelax *= _relaxed is null ? Growth : 1;
        return _relaxed;
    }

    private bool HasIncumbent()
    {
        if (run.TakeIncumbent() is { } given && CostOf(given) < _cost)
        {
            (_incumbent, _cost) = (given, CostOf(given));
        }

        return _incumbent is not null;
    }

    // A solution that is just as good is taken too, which lets the search cross a plateau.
    private void Accept(double[] solution)
    {
        double cost = CostOf(solution);
        if (cost < _cost)
        {
            run.Report(ClaimKind.Feasible, solution);
        }

        (_incumbent, _cost) = cost <= _cost ? (solution, cost) : (_incumbent, _cost);
    }

    private double CostOf(double[] solution) => _model.Sign * _model.ObjectiveOf(solution);

    /// <summary>A neighbourhood with its size and its record.</summary>
    /// <param name="Choose">Gives the free integers for a share; null if it cannot yet.</param>
    private sealed record Arm(Func<double, IEnumerable<int>?> Choose)
    {
        private int _changes;

        public double Share { get; private set; } = FirstShare;

        public double Seconds { get; private set; }

        public double Successes { get; private set; }

        public void Fade() => (Seconds, Successes) = (Memory * Seconds, Memory * Successes);

        /// <summary>
        /// Updates the record. The n-th change scales the share, or 1 − share if that moves it less, by 1 + 1 / √n.
        /// </summary>
        public void Record(double seconds, bool hasImproved, bool? isExhausted)
        {
            // One that could not choose is charged ahead for its next, longer try.
            Seconds += isExhausted is null ? Growth * seconds : seconds;
            Successes += hasImproved ? 1 : 0;
            if (isExhausted == true || (isExhausted == false && !hasImproved))
            {
                double factor = 1 + (1 / Math.Sqrt(++_changes));
                Share = isExhausted.Value
                    ? Math.Min(Share * factor, 1 - ((1 - Share) / factor))
                    : Math.Max(Share / factor, 1 - ((1 - Share) * factor));
            }
        }
    }
}
