using Google.OrTools.Sat;

namespace Selector.Scheduling.Optimal;

/// <summary>
/// <see cref="Aspeed"/>'s problem for CP-SAT. A solver's slice is in the order encoding: one Boolean for each time at
/// which it finishes an instance, true if the slice is at least that long. The slice, and its square too, is then a sum
/// of the steps between those times.
/// </summary>
internal sealed class AspeedProgram
{
    // CP-SAT knows only whole numbers. A power of ten as the unit keeps recorded decimals exact.
    private const int DigitsOfWindow = 5;

    private readonly CpModel _model = new();
    private readonly CoverProblem _problem;
    private readonly double _unit;
    private readonly Member[] _members;
    private readonly BoolVar[] _solved;

    public AspeedProgram(CoverProblem problem, double[] capacities)
    {
        _problem = problem;
        _unit = Math.Pow(10, Math.Floor(Math.Log10(capacities.Max())) - DigitsOfWindow);
        _members = [.. problem.Finishes.Where(solver => solver.Seconds.Length > 0).Select(MemberOf)];
        _solved = [.. Enumerable.Range(0, problem.Needed.Rows).Select(Solved)];
        long[] room = Array.ConvertAll(capacities, seconds => (long)Math.Floor((seconds / _unit) + 1e-6));
        for (int core = 0; core < room.Length; core++)
        {
            _model.Add(LinearExpr.Sum(_members.Select(member => member.Loads[core])) <= room[core]);
        }
    }

    /// <summary>The best schedule that is found from a feasible start, and whether it is proven optimal.</summary>
    public (List<Column> Columns, bool IsOptimal) Solve(List<Column> start, double work)
    {
        _model.Maximize(LinearExpr.Sum(_solved));
        (List<Column> most, bool isMost) = Improve(start, work);
        _model.Add(LinearExpr.Sum(_solved) >= _problem.Solved(most));
        _model.Minimize(LinearExpr.Sum(_members.Select(member => SumOfSteps(member.Limits, member.Reaches, power: 2))));
        (List<Column> evenest, bool isEvenest) = Improve(most, work);
        return (evenest, isMost && isEvenest);
    }

    // Recorded times are floats with seven digits, so an excess below 1e-7 is rounding and is not rounded up.
    private long UnitsOf(double seconds) => (long)Math.Ceiling(seconds / _unit * (1 - 1e-7));

    private LinearExpr SumOfSteps(double[] limits, BoolVar[] reaches, int power)
    {
        long Value(int step) => step < 0 ? 0 : (long)Math.Pow(UnitsOf(limits[step]), power);
        return LinearExpr.WeightedSum(reaches, limits.Select((_, step) => Value(step) - Value(step - 1)));
    }

    private Member MemberOf(Finishes solver)
    {
        double[] limits = _problem.LimitsOf(solver);
        BoolVar[] reaches = [.. limits.Select(_ => _model.NewBoolVar(""))];
        for (int step = 1; step < reaches.Length; step++)
        {
            _model.AddImplication(reaches[step], reaches[step - 1]);
        }

        (long longest, int threads) = (UnitsOf(limits[^1]), _problem.Window.Threads(solver.Solver));
        IntVar slice = _model.NewIntVar(0, longest, "");
        BoolVar[] isOn = [.. Enumerable.Range(0, _problem.Cores).Select(_ => _model.NewBoolVar(""))];
        IntVar[] loads = Array.ConvertAll(isOn, _ => _model.NewIntVar(0, longest, ""));
        _model.Add(slice == SumOfSteps(limits, reaches, power: 1));
        _model.Add(LinearExpr.Sum(isOn) == threads * reaches[0]);
        _model.Add(LinearExpr.Sum(loads) == threads * slice);
        foreach ((BoolVar on, IntVar load) in isOn.Zip(loads))
        {
            _model.Add(load == slice).OnlyEnforceIf(on);
            _model.Add(load == 0).OnlyEnforceIf(on.Not());
        }

        return new Member(solver.Solver, limits, reaches, isOn, loads);
    }

    private BoolVar Solved(int instance)
    {
        BoolVar solved = _model.NewBoolVar("");
        IEnumerable<ILiteral> ways =
            from member in _members
            let step = Array.BinarySearch(member.Limits, _problem.Needed[instance, member.Solver])
            where step >= 0
            select member.Reaches[step];
        _model.AddBoolOr([solved.Not(), .. ways]);
        return solved;
    }

    private (List<Column> Columns, bool IsOptimal) Improve(List<Column> start, double work)
    {
        Hint(start);
        using var solver = new CpSolver
        {
            // Its deterministic time counts operations, so the same problem always gets the same schedule.
            StringParameters = FormattableString.Invariant($"""
                num_workers: 1 max_deterministic_time: {work} catch_sigint_signal: false
                cp_model_presolve: false cp_model_probing_level: 0 symmetry_level: 0
                """),
        };
        CpSolverStatus status = solver.Solve(_model);
        List<Column> found = status is CpSolverStatus.Optimal or CpSolverStatus.Feasible
            ? [.. _members.Where(member => solver.BooleanValue(member.Reaches[0])).Select(ColumnOf)]
            : start;
        return status == CpSolverStatus.Optimal ? (found, true) : (new[] { start, found }.MinBy(CostOf)!, false);

        Column ColumnOf(Member member) => new(
            member.Solver,
            member.Limits[Array.FindLastIndex(member.Reaches, solver.BooleanValue)],
            [.. Enumerable.Range(0, member.IsOn.Length).Where(core => solver.BooleanValue(member.IsOn[core]))]);
    }

    private (int Unsolved, double Squares) CostOf(List<Column> columns) =>
        (-_problem.Solved(columns), columns.Sum(column => column.Seconds * column.Seconds));

    private void Hint(List<Column> columns)
    {
        _model.ClearHints();
        foreach (Member member in _members)
        {
            Column? column = columns.Find(column => column.Solver == member.Solver);
            foreach ((BoolVar reaches, double limit) in member.Reaches.Zip(member.Limits))
            {
                _model.AddHint(reaches, limit <= column?.Seconds);
            }

            foreach ((int core, BoolVar on) in member.IsOn.Index())
            {
                _model.AddHint(on, column?.Cores.Contains(core) == true);
            }
        }

        foreach ((int instance, BoolVar solved) in _solved.Index())
        {
            _model.AddHint(solved, columns.Exists(c => _problem.Needed[instance, c.Solver] <= c.Seconds));
        }
    }

    /// <summary>A solver's variables: how long its slice is, where it lies, and what it puts on each core.</summary>
    private sealed record Member(int Solver, double[] Limits, BoolVar[] Reaches, BoolVar[] IsOn, IntVar[] Loads);
}
