using Selector.Cnf;

namespace Selector.Problems.Sat;

/// <summary>Boolean satisfiability, as the SAT competitions pose it.</summary>
internal sealed class SatProblem : ProblemKind
{
    public override string Name => "sat";

    public override IFeatureSource Features => SatFeatures.Base;

    public override Instance Open(string path, CancellationToken cancellation)
    {
        var file = DimacsFile.Read(path, cancellation);
        return new SatInstance(file.Formula, file.IsClean ? path : null, file.Warnings);
    }
}
