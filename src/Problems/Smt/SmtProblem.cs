using System.Text;

namespace Selector.Problems.Smt;

/// <summary>Satisfiability modulo theories, in SMT-LIB 2.</summary>
internal sealed class SmtProblem : ReadableKind
{
    public override string Name => "smt";

    public override IReadOnlyList<string> FileExtensions => [".smt2"];

    public override IFeatureSource Features => field ??= SmtFeatures.Create();

    public override IReadOnlyList<SolverProfile> Solvers => SmtSolvers.All;

    public override bool AllowsComments => false;

    public override bool Recognises(ReadOnlySpan<byte> start) =>
        TextLines.FirstWordPastComments(start, out _) is [(byte)'(', ..];

    public override Instance Read(InstanceSource source, CancellationToken cancellation)
    {
        ReadOnlyMemory<byte> text = source.ReadAll(cancellation);
        string? path = source.PathAs(".smt2");
        return new SmtInstance(Script.Read(text.Span, source.Name, cancellation), path, path is null ? text : default);
    }

    public override int ExitCodeOf(Claim? claim) => 0;

    /// <summary>Only what the solver printed, or else "unknown" for each question.</summary>
    public override void WriteAnswer(Claim? claim, Instance? instance, Stream output)
    {
        int questions = Math.Max(1, (instance as SmtInstance)?.Script.Statuses.Count ?? 1);
        output.Write(Encoding.UTF8.GetBytes(claim?.Output ?? string.Concat(Enumerable.Repeat("unknown\n", questions))));
    }
}
