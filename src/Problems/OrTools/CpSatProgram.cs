using Google.OrTools.ModelBuilder;
using Selector.Problems.Mip;

namespace Selector.Problems.OrTools;

/// <summary>
/// A MIP on CP-SAT, which has only bounded whole numbers. It rounds other variables to such, so that its solutions
/// still hold, but its verdicts and bounds do not. It tells of its best solution only when it ends.
/// </summary>
internal static class CpSatProgram
{
    // Its parameter mip_max_bound.
    private const double LargestValue = 1e7;

    public static void Solve(ProgramRun run)
    {
        using ModelBuilderHelper model = ModelOf(run.Model, run.TakeIncumbent());
        using var solver = new ModelSolverHelper("sat");

        // Its presolving errs on large numbers, which its search handles exactly.
        string[] careful =
            run.Context.Instance.Doubt is null ? [] : ["mip_presolve_level:0", "cp_model_presolve:false"];
        solver.SetSolverSpecificParameters(
            CpSatSearch.ParametersOf(["linearization_level:2", "absolute_gap_limit:1e-6", .. careful], run.Context));
        using (run.Context.Stopped.Register(() => solver.InterruptSolve()))
        {
            solver.Solve(model);
        }

        bool isFaithful = run.Model.Columns.All(column =>
            column.IsInteger && Math.Max(-column.Lower, column.Upper) <= LargestValue);
        SolveStatus status = solver.Status();
        if (status is SolveStatus.OPTIMAL or SolveStatus.FEASIBLE)
        {
            run.ReportBound(isFaithful ? solver.BestObjectiveBound() : double.NaN, isLast: true);
            run.Report(
                isFaithful && status == SolveStatus.OPTIMAL ? ClaimKind.Optimal : ClaimKind.Feasible,
                [.. Enumerable.Range(0, run.Model.Columns.Count).Select(solver.VariableValue)]);
        }
        else if (status == SolveStatus.INFEASIBLE && isFaithful)
        {
            run.Report(ClaimKind.Infeasible);
        }
    }

    private static ModelBuilderHelper ModelOf(LinearModel program, double[]? start)
    {
        var model = new ModelBuilderHelper();
        model.SetMaximize(program.Sense == Sense.Maximise);
        model.SetObjectiveOffset(program.Constant);
        foreach (Row range in program.Rows)
        {
            int row = model.AddLinearConstraint();
            model.SetConstraintLowerBound(row, range.Lower);
            model.SetConstraintUpperBound(row, range.Upper);
        }

        foreach (Column column in program.Columns)
        {
            int number = model.AddVar();
            model.SetVarLowerBound(number, column.Lower);
            model.SetVarUpperBound(number, column.Upper);
            model.SetVarIntegrality(number, column.IsInteger);
            model.SetVarObjectiveCoefficient(number, column.Cost);
            for (int entry = program.Matrix.Starts[number]; entry < program.Matrix.Starts[number + 1]; entry++)
            {
                model.AddConstraintTerm(program.Matrix.Indices[entry], number, program.Matrix.Values[entry]);
            }

            if (start is not null)
            {
                model.AddHint(number, start[number]);
            }
        }

        return model;
    }
}
