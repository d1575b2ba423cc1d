using System.Diagnostics;
using Google.OrTools.LinearSolver;

namespace Selector.Scheduling.Optimal;

/// <summary>
/// A <see cref="CoverProblem"/> over some columns, as a linear or an integer program in OR-Tools. Times are shares of
/// the window, so that the numbers are of one size whatever the timeout.
/// </summary>
internal sealed class CoverProgram : IDisposable
{
    private const int PivotsPerLine = 20;

    private readonly CoverProblem _problem;
    private readonly bool _integer;
    private readonly Solver _solver;
    private readonly Objective _objective;
    private readonly Constraint[] _covers;
    private readonly Constraint[] _loads;
    private readonly Dictionary<int, Constraint> _minimums;
    private readonly Constraint _count;
    private readonly OrderedDictionary<Column, Variable> _columns = [];

    private CoverProgram(CoverProblem problem, bool integer)
    {
        (_problem, _integer) = (problem, integer);
        _solver = Solver.CreateSolver(integer ? "CP_SAT" : "GLOP")
            ?? throw new PlatformNotSupportedException("OR-Tools has no solver for this platform.");
        _objective = _solver.Objective();
        _covers = [.. Enumerable.Range(0, problem.Needed.Rows).Select(_ => AtLeastOne())];
        _minimums = problem.Required.ToDictionary(column => column.Solver, _ => AtLeastOne());
        _count = _solver.MakeConstraint(double.NegativeInfinity, Math.Min(problem.MostSolvers, problem.Needed.Columns));
        Variable[] unsolved = Array.ConvertAll(_covers, cover =>
        {
            Variable own = _solver.MakeVar(0, integer ? 1 : double.PositiveInfinity, integer, "");
            cover.SetCoefficient(own, 1);
            _objective.SetCoefficient(own, problem.UnsolvedCost);
            return own;
        });

        // The paper maximises the least idle time m. Its complement, the makespan, bounds every core's load.
        Variable makespan = _solver.MakeNumVar(0, 1, "");
        _objective.SetCoefficient(makespan, problem.TieBreak == TieBreak.Makespan ? 1 : 0);
        _loads =
        [
            .. Enumerable.Range(0, problem.Cores).Select(_ => _solver.MakeConstraint(double.NegativeInfinity, 0)),
        ];
        Array.ForEach(_loads, load => load.SetCoefficient(makespan, -1));
        _objective.SetMinimization();
        if (integer && problem.TieBreak == TieBreak.Makespan)
        {
            BoundByQuickestRuns(makespan, unsolved);
        }
    }

    public IReadOnlyList<Column> Columns => _columns.Keys;

    public static CoverProgram Linear(CoverProblem problem) => new(problem, integer: false);

    public static CoverProgram Integer(CoverProblem problem) => new(problem, integer: true);

    /// <summary>Adds a column; false if it was there already.</summary>
    public bool Add(Column column)
    {
        if (_columns.ContainsKey(column))
        {
            return false;
        }

        // The relaxation needs no upper bound, as more than 1 covers nothing more, and a bound would have a dual price.
        Variable chosen = _columns[column] = _solver.MakeVar(0, _integer ? 1 : double.PositiveInfinity, _integer, "");
        double share = column.Seconds / _problem.Window.Seconds;
        for (int instance = 0; instance < _covers.Length; instance++)
        {
            if (_problem.Needed[instance, column.Solver] <= column.Seconds)
            {
                _covers[instance].SetCoefficient(chosen, 1);
            }
        }

        Array.ForEach(column.Cores, core => _loads[core].SetCoefficient(chosen, share));
        _count.SetCoefficient(chosen, 1);
        _objective.SetCoefficient(chosen, _problem.TieBreak == TieBreak.CpuTime ? share * column.Cores.Length : 0);
        if (
            _minimums.TryGetValue(column.Solver, out Constraint? minimum)
            && column.Seconds >= _problem.MinimumOf(column.Solver))
        {
            minimum.SetCoefficient(chosen, 1);
        }

        return true;
    }

    /// <summary>
    /// Solves the linear program; null if no optimum is found. The signs of the prices are the LP solver's.
    /// </summary>
    public Prices? SolveLinear()
    {
        // Without presolving, GLOP starts from the last basis.
        using var parameters = new MPSolverParameters();
        parameters.SetIntegerParam(
            MPSolverParameters.IntegerParam.PRESOLVE,
            (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);

        // GLOP can cycle for ever on these degenerate programs. Otherwise it needs a few pivots for each row or column.
        int pivots = PivotsPerLine * (_solver.NumConstraints() + _solver.NumVariables());
        _solver.SetSolverSpecificParametersAsString(FormattableString.Invariant($"max_number_of_iterations: {pivots}"));
        return _solver.Solve(parameters) != Solver.ResultStatus.OPTIMAL ? null : new Prices(
            _objective.Value(),
            [.. _covers.Select(cover => cover.DualValue())],
            [.. _loads.Select(load => load.DualValue())],
            _minimums.ToDictionary(minimum => minimum.Key, minimum => minimum.Value.DualValue()),
            _count.DualValue());
    }

    /// <summary>
    /// The best schedule that CP-SAT finds with so much work; null if it finds none. Work is its deterministic time, a
    /// count of operations that is scaled to about seconds, so that the same problem always gets the same schedule.
    /// </summary>
    public List<Column>? SolveInteger(double work)
    {
        // CP-SAT knows only whole numbers: unless it is scaled, the makespan is 0 or 1, and breaks no tie. A scale that
        // CP-SAT chooses itself can be too coarse as well.
        // On programs of this size, presolving, probing, cuts and looking for symmetry cost more than they save.
        _solver.SetSolverSpecificParametersAsString(FormattableString.Invariant($"""
            num_workers: 1 max_deterministic_time: {work} catch_sigint_signal: false
            mip_var_scaling: 1000 mip_automatically_scale_variables: false
            mip_presolve_level: 0 cp_model_presolve: false cp_model_probing_level: 0 cut_level: 0 symmetry_level: 0
            """));
        Solver.ResultStatus status = _solver.Solve();
        Debug.Assert(status is not (Solver.ResultStatus.MODEL_INVALID or Solver.ResultStatus.ABNORMAL));
        return status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? [.. _columns.Where(column => column.Value.SolutionValue() > 0.5).Select(column => column.Key)]
            : null;
    }

    public void Dispose() => _solver.Dispose();

    /// <summary>
    /// Adds <c>makespan ≥ quickest × (1 − unsolved)</c> for each instance. Every schedule meets it, but the relaxation
    /// does not, as it spreads one run over all cores. Without it CP-SAT has to search to prove the least makespan.
    /// </summary>
    private void BoundByQuickestRuns(Variable makespan, Variable[] unsolved)
    {
        foreach ((int instance, Variable own) in unsolved.Index())
        {
            double quickest = _problem.Finishes
                .Select(solver => _problem.Needed[instance, solver.Solver] / _problem.Window.Seconds)
                .Append(1)
                .Min();
            Constraint bound = _solver.MakeConstraint(quickest, double.PositiveInfinity);
            bound.SetCoefficient(makespan, 1);
            bound.SetCoefficient(own, quickest);
        }
    }

    private Constraint AtLeastOne() => _solver.MakeConstraint(1, double.PositiveInfinity);
}

/// <summary>The optimum of a linear program, and the dual prices of its constraints.</summary>
internal sealed record Prices(
    double Optimum, double[] Covers, double[] Loads, IReadOnlyDictionary<int, double> Minimums, double Count);
