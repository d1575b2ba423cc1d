using System.Globalization;
using Selector.Foundation;

namespace Selector.Problems.Mip;

/// <summary>The file that a program came from.</summary>
/// <param name="Extension">That of its format.</param>
/// <param name="Path">Where a solver can read it; null if nowhere.</param>
/// <param name="Text">Its text, where a copy may be needed.</param>
/// <param name="Warnings">How it was understood.</param>
internal sealed record MipFile(
    string Extension, string? Path, ReadOnlyMemory<byte> Text, IReadOnlyList<Problem> Warnings);

/// <summary>A mixed integer program. A solution is an array with a value for each column.</summary>
internal sealed class MipInstance(LinearModel model, NameTable names, MipFile file) : Instance
{
    private readonly Lazy<ScaledProgram> _copy = new(() => new ScaledProgram(model));
    private readonly bool _hasObjective = model.Extensions.HasFlag(Extensions.Others)
        || model.Columns.Any(column => column.Cost != 0) || model.Products.Any(term => term.Row == Product.Objective);

    public LinearModel Model => model;

    /// <summary>Whether it is no longer what its file says, so that every solver gets the plain copy.</summary>
    public bool IsRestated { get; private init; }

    public NameTable Names => names;

    /// <summary>The program as well-known solvers get it: linearised and, if need be, tightened and scaled.</summary>
    public ScaledProgram Copy => _copy.Value;

    public Feasibility Feasibility => field ??= new Feasibility(model, names, Copy.UnitOf);

    /// <summary>A solver of the user's own gets the numbers as they are, and its tolerances are not known.</summary>
    public override Doubt? Doubt =>
        Copy.OriginalScale.Beyond(1e-6, 1e-9) is { } why ? new Doubt(why) { Lapses = true } : null;

    public override string? Path => file.Path;

    public override string CopyName => IsRestated ? MpsCopy.Name : "instance" + file.Extension;

    public override IReadOnlyList<Problem> Warnings => file.Warnings;

    public override long Size => model.Matrix.Values.Length;

    public override long Bytes => (36 * Size) + (150L * model.Columns.Count) + file.Text.Length;

    public bool IsCheckable => !model.Extensions.HasFlag(Extensions.Others);

    /// <summary>Another program over the same variables.</summary>
    public MipInstance Restated(LinearModel other) => new(other, names, new(".mps", null, default, []))
    {
        IsRestated = true,
    };

    public override void WriteCopy(Stream stream)
    {
        if (IsRestated)
        {
            MpsCopy.Write(Copy.Model, stream);
        }

        stream.Write(file.Text.Span);
    }

    public override ClaimReader NewReader() => new MipReader(this, IsRestated);

    /// <summary>MIPLIB's form: the objective, and then each variable that is not 0.</summary>
    public override void WriteSolution(Claim claim, Stream stream)
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        text.WriteLine($"=obj= {Words.Exact(claim.Objective ?? 0)}");
        double[] values = (double[])claim.Solution!;
        for (int column = 0; column < values.Length; column++)
        {
            if (values[column] != 0)
            {
                text.WriteLine(names[column] + " " + values[column].ToString(CultureInfo.InvariantCulture));
            }
        }
    }

    public override Finding Verify(Claim claim)
    {
        decimal unit = LinearModel.ToDecimal(Copy.ObjectiveUnit) ?? 1;
        claim = claim with { Sense = model.Sense, Unit = unit, IsSelfEvident = claim.IsFeasible && !_hasObjective };
        if (!claim.IsFeasible)
        {
            // Solvers take a large optimum for an infinite one.
            return claim.Kind == ClaimKind.Finished ? Finding.Refuted(claim, "it gives no answer that a program has")
                : claim.Kind == ClaimKind.Unbounded && new ImpliedBounds(model, Feasibility.Rows).BoundObjective
                    ? Finding.Refuted(claim, "it says unbounded, but the constraints bound the objective")
                : new Finding(claim, Verification.Trusted);
        }

        if (claim.Solution is not double[] given || given.Length < model.Columns.Count)
        {
            return Finding.Refuted(claim, "it speaks of a solution but gives none");
        }

        claim = claim with { Solution = given = given[..model.Columns.Count] };
        return IsCheckable ? Check(claim, given)
            : claim.Objective is null ? Finding.Refuted(claim, "it gives no objective")
            : new Finding(claim, Verification.Trusted);
    }

    private Finding Check(Claim claim, double[] given)
    {
        double[] rounded = Feasibility.Rounded(given);
        Violation? fault = Feasibility.FaultOf(rounded, Tolerance.Strict);
        if (fault is not null && Feasibility.FaultOf(given, Tolerance.Honest) is { } lie)
        {
            return Finding.Refuted(claim, $"its solution {lie.What}");
        }

        (decimal? own, decimal? said) = (ValueOf(given), claim.Objective);
        if (Differ(said, own) && Differ(said, ValueOf(rounded)))
        {
            string reason = $"it says that its solution has the value {Words.Exact(said!.Value)}";
            return Finding.Refuted(claim, $"{reason}, and not {Words.Exact(ValueOf(rounded)!.Value)}");
        }

        // Even if the solver's optimum is slightly infeasible, its value is still a valid bound.
        Claim bound = claim with { Kind = ClaimKind.Partial, Solution = null, Objective = null };
        bound = claim.Kind == ClaimKind.Optimal ? bound with { Bound = own } : bound;
        double[]? solution = fault is null ? rounded : Mended(rounded);
        if (solution is null || ValueOf(solution) is not { } value)
        {
            string flaw = fault is null ? "its value is past 1e28" : $"its solution {fault.What}";
            return new Finding(bound, Verification.Trusted) { Flaw = flaw };
        }

        bool isWorse = claim.IsBelow(claim.Signed(own), claim.Signed(value), Referee.OptimalityTolerance);
        bool isBetter = claim.IsBelow(claim.Signed(value), claim.Signed(own), Disputes.Tolerance);
        Claim mended = isWorse || isBetter ? bound with { Kind = ClaimKind.Feasible } : claim;
        bool isAsGiven = fault is null || Feasibility.FaultOf(rounded, Tolerance.Printed) is null
            || (!isWorse && Feasibility.FaultOf(given, Tolerance.Printed with { RelaxesIntegers = true }) is null);
        return new Finding(mended with { Solution = solution, Objective = value }, Verification.Checked)
        {
            Flaw = isAsGiven ? null : $"its solution {fault!.What}; repaired, it has the value {Words.Exact(value)}",
        };

        decimal? ValueOf(double[] values) => LinearModel.ToDecimal(model.ObjectiveOf(values));

        bool Differ(decimal? one, decimal? other) =>
            claim.IsBelow(one, other, Disputes.Tolerance) || claim.IsBelow(other, one, Disputes.Tolerance);
    }

    /// <summary>Repairs a nearly feasible point and keeps its discrete choices; null if that fails.</summary>
    private double[]? Mended(double[] point)
    {
        point = Feasibility.Rounded(point, isForced: true);
        if (FirstThatHolds(point, Tolerance.Strict) is { } clean)
        {
            return clean;
        }

        Claim? repaired = Repair.Of(model, point);
        return repaired?.Kind == ClaimKind.Infeasible ? null
            : (repaired?.Solution is double[] values ? FirstThatHolds(values, Tolerance.Usual) : null)
                ?? FirstThatHolds(point, Tolerance.Usual);
    }

    private double[]? FirstThatHolds(double[] point, Tolerance tolerance)
    {
        double[] rounded = Feasibility.Rounded(point, isForced: true);
        return ((double[])[0, 1e-9, 1e-6]).Select(noise => Feasibility.WithoutNoise(rounded, noise))
            .FirstOrDefault(candidate => Feasibility.FaultOf(candidate, tolerance) is null);
    }
}
