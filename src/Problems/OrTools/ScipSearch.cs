using System.Runtime.InteropServices;
using Selector.Foundation;
using Selector.Problems.Mip;
using static Selector.Problems.OrTools.NativeSolvers;

namespace Selector.Problems.OrTools;

/// <summary>Runs SCIP (Achterberg, 2009). The constants are those of its headers in version 10.</summary>
internal sealed unsafe class ScipSearch(nint scip, ProgramRun run)
{
    private const int Okay = 1;

    private const int Optimal = 1;
    private const int Infeasible = 2;
    private const int Unbounded = 3;
    private const int InfeasibleOrUnbounded = 4;
    private const int GapLimit = 25;

    private const int Binary = 0;
    private const int Integer = 1;
    private const int Continuous = 3;

    private const ulong BestSolutionFound = 0x10000000;

    private const ulong PresolveRound = 0x40000;

    // The events NODESOLVED and LPEVENT.
    private const ulong Progress = 0x700000 | 0x6000000;

    private nint[] _variables = [];
    private int _sign = 1;

    /// <exception cref="InputException">It does not take the program, or one of the parameters.</exception>
    public static void Solve(ProgramRun run)
    {
        Check(SCIPcreate(out nint scip));
        var search = new ScipSearch(scip, run);
        var handle = GCHandle.Alloc(search);
        try
        {
            SCIPsetMessagehdlrQuiet(scip, isQuiet: 1);
            Check(SCIPincludeDefaultPlugins(scip));
            Check(SCIPincludeEventhdlrBasic(scip, out nint handler, "selector", "", &OnEvent, 0));
            search.SetParameters();
            search._variables = run.Model.Extensions == Extensions.None ? search.Build() : search.ReadCopy();
            search.Search(handler, GCHandle.ToIntPtr(handle));
        }
        finally
        {
            _ = SCIPfree(ref scip);
            handle.Free();
        }
    }

    private static void Check(int code) =>
        _ = code == Okay ? code : throw new InputException($"SCIP failed with code {code}.", "Choose another engine.");

    private static double Finite(double value) => Math.Clamp(value, -LinearModel.Infinity, LinearModel.Infinity);

    [UnmanagedCallersOnly]
    private static int OnEvent(nint scip, nint handler, nint happened, nint data) =>
        ((ScipSearch)GCHandle.FromIntPtr(data).Target!).On(SCIPeventGetType(happened));

    private int On(ulong type)
    {
        if (type == BestSolutionFound)
        {
            ReportBest(ClaimKind.Feasible);
        }
        else if (type != PresolveRound && run.Model.Extensions == Extensions.None && run.TakeIncumbent() is { } values)
        {
            // No solution may be added during an event, so this heuristic keeps a copy and tries it at its next turn.
            nint solution = SolutionOf(values, _variables);
            _ = SCIPheurPassSolTrySol(scip, SCIPfindHeur(scip, "trysol"), solution);
            _ = SCIPfreeSol(scip, ref solution);
        }

        run.ReportBound(_sign * SCIPgetDualbound(scip));
        return run.Context.Checkpoint() ? Okay : SCIPinterruptSolve(scip);
    }

    private void SetParameters()
    {
        KeyValuePair<string, string>[] parameters =
        [
            new("misc/catchctrlc", "FALSE"), new("randomization/randomseedshift", Words.Number(run.Context.Seed)),
            new("limits/gap", run.Gap), new("numerics/feastol", run.IsStrict ? "1e-9" : "1e-6"), .. run.Context.Values,
        ];
        foreach ((string name, string value) in parameters)
        {
            if (SCIPgetParam(scip, name) == 0 || SCIPsetParam(scip, name, value) != Okay)
            {
                throw new InputException(
                    $"SCIP does not take {Words.Quote($"{name}={value}")}.", "See its parameters.");
            }
        }
    }

    /// <summary>What is not linear comes through a file, which always minimises.</summary>
    private nint[] ReadCopy()
    {
        string path = Path.GetTempFileName();
        try
        {
            using (FileStream file = File.OpenWrite(path))
            {
                MpsCopy.Write(run.Model, file);
            }

            Check(SCIPreadProb(scip, path, "mps"));
        }
        finally
        {
            File.Delete(path);
        }

        _sign = run.Model.Sign;
        return [.. run.Model.Columns.Select((_, column) => SCIPfindVar(scip, MpsCopy.NameOf(column)))];
    }

    private nint[] Build()
    {
        LinearModel model = run.Model;
        Check(SCIPcreateProbBasic(scip, "instance"));
        Check(SCIPsetObjsense(scip, model.Sign));
        Check(SCIPaddOrigObjoffset(scip, model.Constant));
        nint[] rows = [.. model.Rows.Select(CreateRow)];
        nint[] variables = [.. model.Columns.Select(AddVariable)];
        for (int column = 0; column < variables.Length; column++)
        {
            for (int entry = model.Matrix.Starts[column]; entry < model.Matrix.Starts[column + 1]; entry++)
            {
                nint row = rows[model.Matrix.Indices[entry]];
                Check(SCIPaddCoefLinear(scip, row, variables[column], model.Matrix.Values[entry]));
            }
        }

        for (int row = 0; row < rows.Length; row++)
        {
            Check(SCIPaddCons(scip, rows[row]));
            Check(SCIPreleaseCons(scip, ref rows[row]));
        }

        if ((run.Start ?? run.TakeIncumbent()) is { } start)
        {
            nint solution = SolutionOf(start, variables);
            Check(SCIPaddSolFree(scip, ref solution, out _));
        }

        return variables;
    }

    private nint SolutionOf(double[] values, nint[] variables)
    {
        Check(SCIPcreateOrigSol(scip, out nint solution, 0));
        Check(SCIPsetSolVals(scip, solution, variables.Length, variables, values));
        return solution;
    }

    private nint CreateRow(Row range, int number)
    {
        Check(SCIPcreateConsBasicLinear(
            scip, out nint row, $"r{number}", 0, 0, 0, Finite(range.Lower), Finite(range.Upper)));
        return row;
    }

    // The problem keeps the variable alive.
    private nint AddVariable(Column column, int number)
    {
        (double lower, double upper) = column.Range;
        int type = column is { IsInteger: true, Range: (0, 1) } ? Binary : column.IsInteger ? Integer : Continuous;
        Check(SCIPcreateVarBasic(
            scip, out nint variable, $"x{number}", Finite(lower), Finite(upper), column.Cost, type));
        Check(SCIPaddVar(scip, variable));
        nint held = variable;
        Check(SCIPreleaseVar(scip, ref held));
        return variable;
    }

    private void Search(nint handler, nint data)
    {
        Check(SCIPtransformProb(scip));
        Check(SCIPcatchEvent(scip, BestSolutionFound | PresolveRound | Progress, handler, data, 0));
        Check(SCIPsolve(scip));
        switch (SCIPgetStatus(scip))
        {
            case Optimal or GapLimit:
                ReportBest(ClaimKind.Optimal);
                break;
            case Infeasible:
                run.Report(ClaimKind.Infeasible);
                break;
            case Unbounded:
                run.Report(ClaimKind.Unbounded);
                break;
            case InfeasibleOrUnbounded when !run.IsFeasibilityTest && run.Model.Products.Count == 0:
                run.IsFeasibilityTest = true;
                Check(SCIPfreeTransform(scip));
                Array.ForEach(Array.FindAll(_variables, own => own != 0), own => Check(SCIPchgVarObj(scip, own, 0)));
                Search(handler, data);
                break;
            default:
                // A start raises no event.
                ReportBest(ClaimKind.Feasible);
                run.ReportBound(_sign * SCIPgetDualbound(scip), isLast: true);
                break;
        }
    }

    private void ReportBest(ClaimKind kind)
    {
        nint best = SCIPgetBestSol(scip);
        if (best != 0)
        {
            double[] values = Array.ConvertAll(_variables, own => own == 0 ? 0 : SCIPgetSolVal(scip, best, own));
            run.Report(kind, values, _sign * SCIPgetSolOrigObj(scip, best));
        }
    }
}
