using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using Selector.Foundation;
using Selector.Problems.OrTools;

namespace Selector.Problems.Mip;

/// <summary>A program as a client of CBC poses it, and the files of solutions that such a client uses.</summary>
[Experimental(Seam.Id)]
public sealed class CbcFiles
{
    private readonly MipInstance _instance;

    /// <summary>Reads a program.</summary>
    /// <param name="path">Its file.</param>
    /// <param name="sense">Replaces the file's, unless it is <see cref="Sense.None"/>.</param>
    /// <param name="isRelaxed">Whether integers count as continuous.</param>
    /// <param name="cancellation">Abandons the reading.</param>
    /// <exception cref="InputException">It cannot be read, or is not linear enough to be changed so.</exception>
    public CbcFiles(string path, Sense sense, bool isRelaxed, CancellationToken cancellation = default)
    {
        var read = (MipInstance)ProblemKind.Mip.Open(path, cancellation);
        LinearModel model = read.Model with { Sense = sense == Sense.None ? read.Model.Sense : sense };
        model = isRelaxed && model.Columns.Any(column => column.IsInteger)
            ? model with { Columns = [.. model.Columns.Select(column => column with { IsInteger = false })] }
            : model;
        _instance = model == read.Model ? read
            : read.IsCheckable && (!isRelaxed || model.Extensions == Extensions.None) ? read.Restated(model)
            : throw new InputException(
                path,
                null,
                $"it has {MipSolvers.InWords(model.Extensions)}, so it is solved only as it is written.",
                "State the sense in the file, and ask for no relaxation.");
    }

    /// <summary>The program to solve.</summary>
    public Instance Instance => _instance;

    private LinearModel Model => _instance.Model;

    /// <summary>Reads a file for <c>mipStart</c>, with lines of a number, a name and a value.</summary>
    /// <exception cref="InputException">It cannot be read.</exception>
    public Claim ReadStart(string path)
    {
        double[] values = new double[Model.Columns.Count];
        foreach (string line in TextFile.Read(path).Split('\n'))
        {
            if (line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [_, var name, var number, ..]
                && _instance.Names.Find(Encoding.UTF8.GetBytes(name)) is >= 0 and int column
                && double.TryParse(number, CultureInfo.InvariantCulture, out double value))
            {
                values[column] = value;
            }
        }

        return new Claim(ClaimKind.Feasible) { Solution = values };
    }

    /// <summary>
    /// The rows' dual values with the solution's integers fixed, as CBC gives them. Solvers do not report theirs, so
    /// that linear program is solved again. Null if it is not solved in time, or has quadratic terms; all 0 without a
    /// solution or without continuous columns.
    /// </summary>
    public double[]? DualsOf(Claim claim, double seconds)
    {
        ArgumentNullException.ThrowIfNull(claim);
        double[] duals = new double[Model.Rows.Count];
        return claim.Solution is not double[] values || Model.Columns.All(column => column.IsInteger)
            || (Model.Products.Count == 0
                && HighsSearch.SolveLinear(Repair.Rest(Model, values), seconds, duals) is { Kind: ClaimKind.Optimal })
            ? duals
            : null;
    }

    /// <summary>Writes a solution: a line of status, then any rows, then the columns.</summary>
    /// <param name="status">Such as "Optimal".</param>
    /// <param name="claim">The claim that stands. Without a solution, all values are 0.</param>
    /// <param name="duals">Its <see cref="DualsOf">dual values</see>; null for zeros.</param>
    /// <param name="listsAll">Whether the rows are listed, and the columns that are 0.</param>
    /// <param name="stream">Is left open.</param>
    public void WriteSolution(string status, Claim? claim, double[]? duals, bool listsAll, Stream stream)
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        double[] values = claim?.Solution as double[] ?? new double[Model.Columns.Count];
        duals ??= new double[Model.Rows.Count];
        text.WriteLine(FormattableString.Invariant($"{status} - objective value {claim?.Objective ?? 0:0.00000000}"));
        SparseMatrix rows = Model.ByRows();
        for (int row = 0; listsAll && row < Model.Rows.Count; row++)
        {
            Write(row, Model.RowName(row) ?? $"R{row}", Product(rows, row, values), duals[row]);
        }

        foreach ((int column, double value) in values.Index().Where(own => listsAll || own.Item != 0))
        {
            double reducedCost = Model.Columns[column].Cost - Product(Model.Matrix, column, duals);
            Write(column, _instance.Names[column], value, reducedCost);
        }

        void Write(int number, string name, double value, double dual) =>
            text.WriteLine(FormattableString.Invariant($"{number,7} {name,-8} {value,15} {dual,23:G8}"));
    }

    private static double Product(SparseMatrix matrix, int line, double[] vector)
    {
        double sum = 0;
        for (int entry = matrix.Starts[line]; entry < matrix.Starts[line + 1]; entry++)
        {
            sum += matrix.Values[entry] * vector[matrix.Indices[entry]];
        }

        return sum;
    }
}
