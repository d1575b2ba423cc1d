using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Scheduling;

namespace Selector.Planning;

/// <summary>What a method of your own has learned; see <see cref="Method.Define"/>.</summary>
[Experimental(Seam.Id)]
public interface ISelector
{
    /// <summary>Says what to run. It is called from several threads at once, and again after a dropout.</summary>
    /// <param name="features">The instance's features, prepared like <see cref="TrainingData.Features"/>.</param>
    /// <param name="window">The cores, the time and the solvers that are left, and what has run.</param>
    Agenda Plan(IReadOnlyList<float> features, Window window);

    /// <summary>Writes what it has learned, as data. The model keeps the <see cref="TrainingData"/> anyway.</summary>
    void Save(Stream stream);
}
