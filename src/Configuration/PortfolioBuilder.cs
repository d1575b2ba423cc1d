using System.Diagnostics;
using Selector.Configuration.Runs;
using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Configuration;

/// <summary>Builds a portfolio of settings that complement one another, from solvers with parameters.</summary>
/// <param name="settings">What to build, and with how much time.</param>
/// <param name="batch">Where runs are made: on this machine, or on a cluster.</param>
/// <param name="journalPath">The file that records every run. With the same file, a build goes on after a kill.</param>
public sealed class PortfolioBuilder(ConfigurationSettings settings, IBatch batch, string journalPath)
{
    /// <summary>Told of the incumbent as it changes.</summary>
    public IProgress<Incumbent>? Progress { get; init; }

    /// <summary>Told of whatever the user should know, but that does not stop the work.</summary>
    public Action<Problem> Warn { get; init; } = _ => { };

    /// <summary>Searches on some of the instances, and compares the result with the defaults on the others.</summary>
    /// <param name="solvers">The solvers to choose from, with their parameter spaces.</param>
    /// <param name="instances">Instances like those that the portfolio is to solve.</param>
    /// <param name="cancel">Stops the work. The journal keeps what is done.</param>
    /// <exception cref="InputException">An input is faulty, or no setting runs without a fault.</exception>
    public ConfigurationResult Build(
        Portfolio solvers, IReadOnlyList<InstanceFile> instances, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(solvers);
        ArgumentNullException.ThrowIfNull(instances);
        long start = Stopwatch.GetTimestamp();
        settings.Check();
        var catalogue = new SolverCatalogue(solvers, Warn);
        var split = new InstanceSplit(instances, settings, Warn);
        using var journal = new SearchJournal(journalPath, catalogue, split, settings, start, Warn);
        var target = new BatchTarget(batch, catalogue, split, journal, settings.MemoryMegabytes, cancel);
        var construction = new Construction(settings, catalogue, split, journal, target, Warn);
        return construction.Run(seconds => InstanceFeatures.Compute(split, solvers, seconds, cancel), Progress);
    }
}
