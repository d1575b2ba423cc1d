using Selector.Cnf;
using Selector.Problems.Mip;

namespace Selector.Problems.MaxSat;

/// <summary>
/// A MaxSAT instance as a 0-1 program. The first columns are its variables. A soft unit clause becomes a cost on its
/// variable, and any other soft clause gets a relaxation column that costs its weight.
/// </summary>
internal static class MaxSatProgram
{
    public static LinearModel Of(MaxSatInstance instance)
    {
        var program = new LinearModelBuilder();
        for (int variable = 0; variable < Math.Max(1, instance.Variables); variable++)
        {
            AddBinary(0);
        }

        WcnfWriter.ForEachClause(instance, (weight, clause) =>
        {
            if (weight is { } price && clause is [int unit])
            {
                program.Constant += unit > 0 ? price : 0;
                program.Columns[Math.Abs(unit) - 1].Cost -= Math.Sign(unit) * (double)price;
                return;
            }

            int row = program.AddRow(1 - clause.Count(literal => literal < 0), double.PositiveInfinity);
            clause.ForEach(literal => program.Add(row, Math.Abs(literal) - 1, Math.Sign(literal)));
            if (weight is not null)
            {
                program.Add(row, AddBinary(weight.Value), 1);
            }
        });
        return program.Build();

        int AddBinary(double cost) => program.AddColumn(new Column { Upper = 1, IsInteger = true, Cost = cost });
    }

    /// <summary>The values of that program's columns for an assignment.</summary>
    public static double[] ValuesOf(Assignment assignment, MaxSatInstance instance)
    {
        List<double> values =
            [.. Enumerable.Range(1, Math.Max(1, instance.Variables)).Select(v => assignment.IsTrue(v) ? 1.0 : 0)];
        WcnfWriter.ForEachClause(instance, (weight, clause) =>
        {
            if (weight is not null && clause.Count > 1)
            {
                values.Add(clause.Exists(assignment.IsTrue) ? 0 : 1);
            }
        });
        return [.. values];
    }

    /// <summary>A claim about that program as one about the instance. All its costs are whole numbers.</summary>
    public static Claim ClaimOf(Claim claim, MaxSatInstance instance)
    {
        const decimal Rounding = 0.01m;
        return new Claim(claim.Kind)
        {
            Solution = claim.Solution is double[] values
                ? Assignment.Of([.. Enumerable.Range(1, instance.Variables).Select(v => values[v - 1] > 0.5 ? v : -v)])
                : null,
            Bound = claim.Bound is { } bound ? Math.Ceiling(bound - Rounding - (1e-9m * Math.Abs(bound))) : null,
        };
    }
}
