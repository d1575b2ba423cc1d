using Selector.Foundation;
using Selector.Runner.Batches;

namespace Selector.Configuration.Runs;

/// <summary>The instances in a seeded order: first those for the search, and then those that are held out.</summary>
internal sealed class InstanceSplit
{
    public InstanceSplit(IReadOnlyList<InstanceFile> instances, ConfigurationSettings settings, Action<Problem> warn)
    {
        HeldOut = settings.HeldOut ?? Math.Max(1, instances.Count / 4);
        Training = instances.Count - HeldOut;
        if (Training < 1)
        {
            string counts = FormattableString.Invariant($"{HeldOut} of {instances.Count} instances");
            throw new InputException($"holding out {counts} leaves none to search on.",
                "Give more instances, or hold out fewer.");
        }

        // Ordered by their contents, copies of an instance stand together, and so seldom fall on both sides.
        (string Path, string Name, string Digest)[] ordered =
        [
            .. instances
                .Select(instance => (instance.Path, instance.Name, Digest: Digest.OfFile(instance.Path)))
                .OrderBy(entry => Digest.Of(entry.Digest, settings.Seed), StringComparer.Ordinal)
                .ThenBy(entry => entry.Name, StringComparer.Ordinal),
        ];
        Paths = [.. ordered.Select(entry => entry.Path)];
        Keys = [.. ordered.Select(entry => $"{entry.Name}@{entry.Digest}")];
        if (ordered[Training - 1].Digest == ordered[Training].Digest)
        {
            warn(new Problem(
                Paths[Training],
                null,
                $"it is held out, but {Paths[Training - 1]}, which is not, has the same contents.",
                "Remove copies, so that the final comparison is fair."));
        }
    }

    public int Training { get; }

    public int HeldOut { get; }

    public string[] Paths { get; }

    /// <summary>What the journal calls each instance: its name, and a digest of its contents.</summary>
    public string[] Keys { get; }
}
