using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Problems.Other;
using Selector.Problems.Sat;

namespace Selector.Problems;

/// <summary>A kind of problem: all that planning and running need to know of it.</summary>
[Experimental(Seam.Id)]
public abstract class ProblemKind
{
    /// <summary>Formulas in DIMACS. A satisfying assignment is checked.</summary>
    public static ProblemKind Sat { get; } = new SatProblem();

    /// <summary>Files that Selector does not read. A solver that has finished is believed.</summary>
    public static ProblemKind Other { get; } = new OtherProblem();

    /// <summary>Its name, in lower case.</summary>
    public abstract string Name { get; }

    /// <summary>The features that its instances have unless a portfolio brings others; null for none.</summary>
    public virtual IFeatureSource? Features => null;

    /// <summary>
    /// The seconds that a solver gets between SIGTERM and SIGKILL when its time is up, to print its best solution. At 0
    /// it is killed at once.
    /// </summary>
    public virtual double SecondsToStop => 0;

    /// <summary>Opens a file, or standard input for <c>-</c>.</summary>
    /// <exception cref="InputException">It cannot be read, or is not such an instance.</exception>
    public abstract Instance Open(string path, CancellationToken cancellation);
}
