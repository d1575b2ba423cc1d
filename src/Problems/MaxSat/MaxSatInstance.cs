using Selector.Cnf;
using Selector.Foundation;

namespace Selector.Problems.MaxSat;

/// <summary>
/// Hard clauses, which a solution satisfies, and soft ones. Its cost is the weight of those that it does not satisfy.
/// </summary>
/// <param name="hard">The hard clauses.</param>
/// <param name="soft">The soft clauses.</param>
/// <param name="weights">Each soft clause's weight.</param>
/// <param name="variables">The highest variable that occurs or is declared.</param>
internal sealed class MaxSatInstance(Formula hard, Formula soft, ulong[] weights, int variables) : Instance
{
    public Formula Hard => hard;

    public Formula Soft => soft;

    public ulong[] Weights => weights;

    public int Variables => variables;

    public decimal TotalWeight { get; } = Sum(weights);

    public int LongestClause => ((Formula[])[hard, soft])
        .SelectMany(part => Enumerable.Range(0, part.ClauseCount).Select(clause => part[clause].Length))
        .DefaultIfEmpty().Max();

    public WcnfForm Form { get; init; }

    public string? File { get; init; }

    public IReadOnlyList<Problem> Remarks { get; init; } = [];

    public override string? Path => File;

    public override IReadOnlyList<Problem> Warnings => Remarks;

    public override string CopyName => "instance.wcnf";

    public override long Size => (long)hard.LiteralCount + soft.LiteralCount;

    public override long Bytes => sizeof(int) * (Size + hard.ClauseCount + (3L * soft.ClauseCount));

    /// <summary>Keeps the user's format, except that a plain CNF is written as headerless WCNF.</summary>
    public override void WriteCopy(Stream stream) => WcnfWriter.Write(this, Form == WcnfForm.WithHeader, stream);

    public override ClaimReader NewReader() => new MaxSatReader(this);

    /// <summary>One <c>v</c> line with a 0 or a 1 for each variable.</summary>
    public override void WriteSolution(Claim claim, Stream stream)
    {
        byte[] line = new byte[variables + 3];
        (line[0], line[1], line[^1]) = ((byte)'v', (byte)' ', (byte)'\n');
        for (int variable = 1; variable <= variables; variable++)
        {
            line[variable + 1] = (byte)(((Assignment)claim.Solution!).IsTrue(variable) ? '1' : '0');
        }

        stream.Write(line);
    }

    public override Finding Verify(Claim claim)
    {
        claim = claim with { Sense = Sense.Minimise, IsExact = true };
        if (!claim.IsFeasible)
        {
            return claim.Kind is ClaimKind.Infeasible or ClaimKind.Partial
                ? new Finding(claim, Verification.Trusted)
                : Finding.Refuted(claim, "it gives no answer that MaxSAT has");
        }

        if (claim.Solution is not Assignment assignment)
        {
            return Finding.Refuted(claim, "it speaks of a solution but gives no assignment");
        }

        if (hard.FirstUnsatisfiedClause(assignment) is int clause)
        {
            return Finding.Refuted(claim, $"its assignment does not satisfy hard clause {clause + 1}");
        }

        // Weights are not negative, so a cost of 0 is optimal.
        decimal cost = CostOf(assignment);
        claim = cost == 0 ? claim with { Kind = ClaimKind.Optimal, IsSelfEvident = true } : claim;
        return claim.Objective is { } said && said != cost
            ? Finding.Refuted(claim, $"it says that its assignment costs {Words.Exact(said)}, and not {cost}")
            : new Finding(claim with { Objective = cost, Bound = claim.Bound ?? 0 }, Verification.Checked);
    }

    public decimal CostOf(Assignment assignment)
    {
        decimal cost = 0;
        for (int clause = 0; clause < weights.Length; clause++)
        {
            if (!assignment.Satisfies(soft[clause]))
            {
                cost += weights[clause];
            }
        }

        return cost;
    }

    private static decimal Sum(ulong[] weights)
    {
        decimal sum = 0;
        foreach (ulong weight in weights)
        {
            sum += weight;
        }

        return sum;
    }
}
