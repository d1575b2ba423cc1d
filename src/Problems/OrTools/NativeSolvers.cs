using System.Runtime.InteropServices;

namespace Selector.Problems.OrTools;

/// <summary>
/// The C functions of the HiGHS and the SCIP that OR-Tools ships. Its own wrappers of them tell of a solution only at
/// the end, and load all its other solvers too.
/// </summary>
internal static unsafe partial class NativeSolvers
{
    private const string Highs = "highs";
    private const string Scip = "scip";
    private const StringMarshalling Utf8 = StringMarshalling.Utf8;

    static NativeSolvers() => NativeLibrary.SetDllImportResolver(
        typeof(NativeSolvers).Assembly, (name, assembly, path) => NativeLibrary.Load(FileOf(name), assembly, path));

    [LibraryImport(Highs)]
    public static partial nint Highs_create();

    [LibraryImport(Highs)]
    public static partial void Highs_destroy(nint highs);

    [LibraryImport(Highs, StringMarshalling = Utf8)]
    public static partial int Highs_setStringOptionValue(nint highs, string name, string value);

    [LibraryImport(Highs)]
    public static partial int Highs_passMip(
        nint highs, int columns, int rows, int entries, int format, int sense, double constant, double[] costs,
        double[] lower, double[] upper, double[] rowLower, double[] rowUpper, int[] starts, int[] indices,
        double[] values, int[] integrality);

    [LibraryImport(Highs)]
    public static partial int Highs_changeColsCostByRange(nint highs, int first, int last, double[] costs);

    [LibraryImport(Highs)]
    public static partial int Highs_setSolution(nint highs, double[] values, nint rows, nint duals, nint rowDuals);

    [LibraryImport(Highs)]
    public static partial int Highs_setCallback(
        nint highs, delegate* unmanaged<int, nint, nint, HighsInput*, nint, void> callback, nint data);

    [LibraryImport(Highs)]
    public static partial int Highs_startCallback(nint highs, int type);

    [LibraryImport(Highs, StringMarshalling = Utf8)]
    public static partial double* Highs_getCallbackDataOutItem(nint output, string name);

    [LibraryImport(Highs)]
    public static partial int Highs_run(nint highs);

    [LibraryImport(Highs)]
    public static partial int Highs_getModelStatus(nint highs);

    [LibraryImport(Highs, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getIntInfoValue(nint highs, string name, out int value);

    [LibraryImport(Highs)]
    public static partial int Highs_getSolution(
        nint highs, [Out] double[] values, nint duals, nint rows, [Out] double[]? rowDuals);

    [LibraryImport(Scip)]
    public static partial int SCIPcreate(out nint scip);

    [LibraryImport(Scip)]
    public static partial int SCIPfree(ref nint scip);

    [LibraryImport(Scip)]
    public static partial int SCIPincludeDefaultPlugins(nint scip);

    [LibraryImport(Scip)]
    public static partial void SCIPsetMessagehdlrQuiet(nint scip, int isQuiet);

    [LibraryImport(Scip, StringMarshalling = Utf8)]
    public static partial nint SCIPgetParam(nint scip, string name);

    [LibraryImport(Scip, StringMarshalling = Utf8)]
    public static partial int SCIPsetParam(nint scip, string name, string value);

    [LibraryImport(Scip, StringMarshalling = Utf8)]
    public static partial int SCIPcreateProbBasic(nint scip, string name);

    [LibraryImport(Scip, StringMarshalling = Utf8)]
    public static partial int SCIPreadProb(nint scip, string path, string? extension);

    [LibraryImport(Scip, StringMarshalling = Utf8)]
    public static partial nint SCIPfindVar(nint scip, string name);

    [LibraryImport(Scip, StringMarshalling = Utf8)]
    public static partial int SCIPcreateVarBasic(
        nint scip, out nint variable, string name, double lower, double upper, double cost, int type);

    [LibraryImport(Scip)]
    public static partial int SCIPaddVar(nint scip, nint variable);

    [LibraryImport(Scip)]
    public static partial int SCIPreleaseVar(nint scip, ref nint variable);

    [LibraryImport(Scip)]
    public static partial int SCIPchgVarObj(nint scip, nint variable, double cost);

    [LibraryImport(Scip, StringMarshalling = Utf8)]
    public static partial int SCIPcreateConsBasicLinear(
        nint scip, out nint row, string name, int entries, nint variables, nint values, double lower, double upper);

    [LibraryImport(Scip)]
    public static partial int SCIPaddCoefLinear(nint scip, nint row, nint variable, double value);

    [LibraryImport(Scip)]
    public static partial int SCIPaddCons(nint scip, nint row);

    [LibraryImport(Scip)]
    public static partial int SCIPreleaseCons(nint scip, ref nint row);

    [LibraryImport(Scip)]
    public static partial int SCIPsetObjsense(nint scip, int sense);

    [LibraryImport(Scip)]
    public static partial int SCIPaddOrigObjoffset(nint scip, double constant);

    [LibraryImport(Scip)]
    public static partial int SCIPcreateOrigSol(nint scip, out nint solution, nint heuristic);

    [LibraryImport(Scip)]
    public static partial int SCIPsetSolVals(nint scip, nint solution, int count, nint[] variables, double[] values);

    [LibraryImport(Scip)]
    public static partial int SCIPaddSolFree(nint scip, ref nint solution, out int isStored);

    [LibraryImport(Scip)]
    public static partial int SCIPfreeSol(nint scip, ref nint solution);

    [LibraryImport(Scip, StringMarshalling = Utf8)]
    public static partial nint SCIPfindHeur(nint scip, string name);

    [LibraryImport(Scip)]
    public static partial int SCIPheurPassSolTrySol(nint scip, nint heuristic, nint solution);

    [LibraryImport(Scip, StringMarshalling = Utf8)]
    public static partial int SCIPincludeEventhdlrBasic(
        nint scip, out nint handler, string name, string description,
        delegate* unmanaged<nint, nint, nint, nint, int> callback, nint data);

    [LibraryImport(Scip)]
    public static partial int SCIPtransformProb(nint scip);

    [LibraryImport(Scip)]
    public static partial int SCIPfreeTransform(nint scip);

    [LibraryImport(Scip)]
    public static partial int SCIPcatchEvent(nint scip, ulong types, nint handler, nint data, nint place);

    [LibraryImport(Scip)]
    public static partial ulong SCIPeventGetType(nint happened);

    [LibraryImport(Scip)]
    public static partial int SCIPsolve(nint scip);

    [LibraryImport(Scip)]
    public static partial int SCIPinterruptSolve(nint scip);

    [LibraryImport(Scip)]
    public static partial int SCIPgetStatus(nint scip);

    [LibraryImport(Scip)]
    public static partial double SCIPgetDualbound(nint scip);

    [LibraryImport(Scip)]
    public static partial nint SCIPgetBestSol(nint scip);

    [LibraryImport(Scip)]
    public static partial double SCIPgetSolVal(nint scip, nint solution, nint variable);

    [LibraryImport(Scip)]
    public static partial double SCIPgetSolOrigObj(nint scip, nint solution);

    // The versions are those of the package Google.OrTools, and the callers' constants go with them.
    private static string FileOf(string library) =>
        (library, OperatingSystem.IsLinux(), OperatingSystem.IsMacOS()) switch
        {
            (Highs, true, _) => "libhighs.so.1",
            (Highs, _, true) => "libhighs.1.dylib",
            (Highs, _, _) => "highs.dll",
            (_, true, _) => "libscip.so.10.0",
            (_, _, true) => "libscip.10.0.dylib",
            _ => "libscip.dll",
        };

    /// <summary>What a callback tells HiGHS: its <c>HighsCallbackDataIn</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct HighsInput
    {
        public int Interrupts;
        public double* Solution;
        public nint Owner;
        public int HasSolution;
        public int SolutionLength;
    }
}
