using Selector.Cnf;

namespace Selector.Problems.Sat;

/// <summary>Boolean satisfiability, as the SAT competitions pose it.</summary>
internal sealed class SatProblem : ReadableKind
{
    public override string Name => "sat";

    public override IReadOnlyList<string> FileExtensions => [".cnf"];

    public override IFeatureSource Features => SatFeatures.Base;

    public override IReadOnlyList<IFeatureSource> FeatureSources => [SatFeatures.Base, SatFeatures.Cheap];

    public override IReadOnlyList<SolverProfile> Solvers => SatSolvers.All;

    public override bool HasProofs => true;

    public override bool Recognises(ReadOnlySpan<byte> start) =>
        TextLines.FirstWordPastComments(start, out _) is [(byte)'p'];

    public override Instance Read(InstanceSource source, CancellationToken cancellation)
    {
        var file = DimacsFile.Read(source.Text, source.Name, cancellation);
        bool isReadAlike = file.IsRegular && source.Path is not null;
        return new SatInstance(file.Formula, file.IsClean ? source.Path : null, isReadAlike, file.Warnings);
    }
}
