using System.Text;
using Selector.Foundation;

namespace Selector.Problems.Mip;

/// <summary>Mixed integer programming, as MIPLIB poses it.</summary>
internal sealed class MipProblem : ReadableKind
{
    public override string Name => "mip";

    public override IReadOnlyList<string> FileExtensions => [".mps", ".lp"];

    public override IFeatureSource Features => field ??= MipFeatures.Create();

    public override IReadOnlyList<SolverProfile> Solvers => MipSolvers.All;

    public override double SecondsToStop => 0.2;

    public override bool Recognises(ReadOnlySpan<byte> start) =>
        Encoding.Latin1.GetString(TextLines.FirstWordPastComments(start, out _)).ToUpperInvariant().TrimEnd(':')
            is "NAME" or "ROWS" or "OBJSENSE"
            or "MIN" or "MINIMIZE" or "MINIMISE" or "MINIMUM" or "MAX" or "MAXIMIZE" or "MAXIMISE" or "MAXIMUM";

    public override Instance Read(InstanceSource source, CancellationToken cancellation)
    {
        ReadOnlyMemory<byte> text = source.ReadAll(cancellation);
        List<Problem> warnings = [];
        (LinearModelBuilder read, bool isLp) = MipText.Read(text, source, warnings, cancellation);
        LinearModel model = read.Build(cancellation);
        if (!double.IsFinite(model.Constant) || model.Rows.Any(row => !(row.Upper - row.Lower >= 0))
            || model.Columns.Any(column => column.Lower >= double.MaxValue || column.Upper <= double.MinValue))
        {
            string fault = "a constraint's sides are crossed, or a side, a bound or the constant is wrongly infinite.";
            throw new InputException(source.Name, null, fault, "From 1e20 on, a number is infinite.");
        }

        if (model.Extensions.HasFlag(Extensions.Others))
        {
            string cause = $"it has {MipSolvers.InWords(Extensions.Others)}, so a solution cannot be checked.";
            warnings.Add(new Problem(source.Name, null, cause, "It goes only to solvers of your own."));
        }

        string extension = isLp ? ".lp" : ".mps";
        string? path = source.PathAs(extension);
        var file = new MipFile(extension, path, path is null ? text : default, warnings);
        return new MipInstance(model, read.Names, file);
    }

    public override string StatusOf(Claim? claim) => claim?.Kind switch
    {
        ClaimKind.Optimal => "OPTIMAL",
        ClaimKind.Feasible => "FEASIBLE",
        ClaimKind.Infeasible => "INFEASIBLE",
        _ => base.StatusOf(claim),
    };

    /// <summary>A solution goes to a file of its own.</summary>
    public override void WriteAnswer(Claim? claim, Instance? instance, Stream output) =>
        output.Write(Encoding.UTF8.GetBytes($"s {StatusOf(claim)}\n"));
}
