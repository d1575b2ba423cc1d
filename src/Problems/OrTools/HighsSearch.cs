using System.Runtime.InteropServices;
using Selector.Foundation;
using Selector.Problems.Mip;
using static Selector.Problems.OrTools.NativeSolvers;

namespace Selector.Problems.OrTools;

/// <summary>Runs HiGHS (Huangfu and Hall, 2018). The constants are those of its <c>highs_c_api.h</c>.</summary>
internal static unsafe class HighsSearch
{
    private const int Error = -1;
    private const int ByColumns = 1;

    private const int Optimal = 7;
    private const int Infeasible = 8;
    private const int UnboundedOrInfeasible = 9;
    private const int Unbounded = 10;

    private const int Logging = 0;
    private const int SimplexInterrupt = 1;
    private const int ImprovingSolution = 4;
    private const int MipInterrupt = 6;
    private const int UserSolution = 9;

    private const int MostIterationsRepeated = 2000;

    /// <exception cref="InputException">It does not take the program, or one of the parameters.</exception>
    public static void Solve(ProgramRun run)
    {
        (nint highs, var handle) = (Highs_create(), GCHandle.Alloc(run));
        try
        {
            _ = Highs_setCallback(highs, &OnEvent, GCHandle.ToIntPtr(handle));
            Array.ForEach(
                [SimplexInterrupt, ImprovingSolution, MipInterrupt, UserSolution],
                type => _ = Highs_startCallback(highs, type));

            // Only the log tells of a restart. A user who asks for it gets it printed.
            _ = run.Context.Values.Any(own => own.Key == "output_flag") ? 0 : Highs_startCallback(highs, Logging);
            Prepare(highs, run);
            Search(highs, run);
        }
        finally
        {
            Highs_destroy(highs);
            handle.Free();
        }
    }

    /// <summary>
    /// The optimum of a program's linear relaxation, or "infeasible"; null for any other outcome, such as a timeout.
    /// </summary>
    /// <remarks>
    /// It runs on its own thread, since destroying a HiGHS instance would break a search on the caller's thread.
    /// </remarks>
    /// <param name="model">The program.</param>
    /// <param name="seconds">The time limit.</param>
    /// <param name="duals">Gets the rows' dual values at the optimum, if it is given.</param>
    public static Claim? SolveLinear(LinearModel model, double seconds, double[]? duals = null) =>
        OwnThread.Start(() => Relaxation(model, seconds, duals)).GetAwaiter().GetResult();

    private static Claim? Relaxation(LinearModel model, double seconds, double[]? duals)
    {
        nint highs = Highs_create();
        try
        {
            Set(highs, [new("time_limit", Words.Number(seconds)), new("primal_feasibility_tolerance", "1e-8")]);
            double[] values = new double[model.Columns.Count];
            int status = Pass(highs, model, hasIntegers: false) && Highs_run(highs) != Error
                ? Highs_getModelStatus(highs)
                : Error;
            return status == Optimal && Highs_getSolution(highs, values, 0, 0, duals) != Error
                ? new Claim(ClaimKind.Optimal) { Solution = values }
                : status == Infeasible ? new Claim(ClaimKind.Infeasible) : null;
        }
        finally
        {
            Highs_destroy(highs);
        }
    }

    private static void Prepare(nint highs, ProgramRun run)
    {
        Set(
            highs,
            [
                new("output_flag", "true"), new("random_seed", Words.Number(run.Context.Seed)),
                new("mip_rel_gap", run.Gap),
                new("mip_feasibility_tolerance", run.IsStrict ? "1e-9" : "1e-6"),
                new("primal_feasibility_tolerance", run.IsStrict ? "1e-9" : "1e-7"),

                // With it, version 1.12 cuts the optimum off some programs, such as that of spot5's instance 404.
                new("mip_detect_symmetry", "false"),
                .. run.Context.Values,
            ]);
        if (!Pass(highs, run.Model, hasIntegers: true))
        {
            throw new InputException("HiGHS does not take this program.", "Choose another engine.");
        }

        if ((run.Start ?? run.TakeIncumbent()) is { } start)
        {
            _ = Highs_setSolution(highs, start, 0, 0, 0);
        }
    }

    private static void Set(nint highs, KeyValuePair<string, string>[] options)
    {
        options = [new("output_flag", "false"), new("threads", "1"), .. options];
        foreach ((string name, string value) in options)
        {
            if (Highs_setStringOptionValue(highs, name, value) == Error)
            {
                throw new InputException($"HiGHS does not take {Words.Quote($"{name}={value}")}.", "See its options.");
            }
        }
    }

    private static bool Pass(nint highs, LinearModel model, bool hasIntegers)
    {
        (IReadOnlyList<Column> columns, IReadOnlyList<Row> rows, SparseMatrix matrix) = model;
        return Highs_passMip(
            highs, columns.Count, rows.Count, matrix.Values.Length, ByColumns, model.Sign, model.Constant,
            [.. columns.Select(own => own.Cost)],
            [.. columns.Select(own => own.Range.Lower)], [.. columns.Select(own => own.Range.Upper)],
            [.. rows.Select(row => row.Lower)], [.. rows.Select(row => row.Upper)],
            matrix.Starts, matrix.Indices, matrix.Values,
            [.. columns.Select(own => own.IsInteger && hasIntegers ? 1 : 0)]) != Error;
    }

    private static void Search(nint highs, ProgramRun run)
    {
        double[] values = new double[run.Model.Columns.Count];
        _ = Highs_run(highs);
        switch (Highs_getModelStatus(highs))
        {
            case Optimal:
                _ = Highs_getSolution(highs, values, 0, 0, null);
                run.Report(ClaimKind.Optimal, run.HasRestarted ? Repeated(highs, values) : values);
                break;
            case Infeasible:
                run.Report(ClaimKind.Infeasible);
                break;
            case Unbounded or UnboundedOrInfeasible when !run.IsFeasibilityTest:
                run.IsFeasibilityTest = true;
                _ = Highs_changeColsCostByRange(highs, 0, values.Length - 1, values);
                Search(highs, run);
                break;
        }
    }

    /// <summary>
    /// After a restart, version 1.12 may fix a column by a poor analytic centre, and so lose the optimum. So a search
    /// that was short is repeated without restarts, from its own solution.
    /// </summary>
    private static double[] Repeated(nint highs, double[] values)
    {
        _ = Highs_getIntInfoValue(highs, "simplex_iteration_count", out int iterations);
        if (iterations <= MostIterationsRepeated)
        {
            Set(highs, [new("mip_allow_restart", "false"), new("time_limit", "1")]);
            _ = Highs_setSolution(highs, values, 0, 0, 0);
            _ = Highs_run(highs);
            _ = Highs_getModelStatus(highs) == Optimal ? Highs_getSolution(highs, values, 0, 0, null) : 0;
        }

        return values;
    }

    [UnmanagedCallersOnly]
    private static void OnEvent(int type, nint message, nint output, HighsInput* input, nint data)
    {
        var run = (ProgramRun)GCHandle.FromIntPtr(data).Target!;
        if (type == Logging)
        {
            run.HasRestarted |= MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)message)
                .IndexOf("restart"u8) >= 0;
            return;
        }

        if (type == ImprovingSolution)
        {
            double* values = Highs_getCallbackDataOutItem(output, "mip_solution");
            run.Report(ClaimKind.Feasible, new ReadOnlySpan<double>(values, run.Model.Columns.Count).ToArray());
            return;
        }

        if (type == UserSolution)
        {
            input->HasSolution =
                run.TakeIncumbent()?.AsSpan().TryCopyTo(new(input->Solution, input->SolutionLength)) == true ? 1 : 0;
            return;
        }

        // While the search may yet be repeated, its bounds are withheld: a wrong one would end the solve too early.
        if (type == MipInterrupt && (!run.HasRestarted
            || *(long*)Highs_getCallbackDataOutItem(output, "mip_total_lp_iterations") > MostIterationsRepeated))
        {
            run.ReportBound(*Highs_getCallbackDataOutItem(output, "mip_dual_bound"));
        }

        input->Interrupts = run.Context.Checkpoint() ? 0 : 1;
    }
}
