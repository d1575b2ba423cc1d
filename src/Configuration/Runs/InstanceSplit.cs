using Selector.Foundation;
using Selector.Runner.Batches;

namespace Selector.Configuration.Runs;

/// <summary>The instances in a seeded order: first those for the search, and then those that are held out.</summary>
internal sealed class InstanceSplit
{
    public InstanceSplit(IReadOnlyList<InstanceFile> instances, ConfigurationOptions options, Action<Problem> warn)
    {
        // Copies of an instance stand together, and so seldom fall on both sides. Under one name they count once.
        (string Path, InstanceKey Key)[] ordered =
        [
            .. instances
                .Select(instance => (instance.Path, Key: InstanceKey.Of(instance.Path)))
                .DistinctBy(entry => entry.Key)
                .OrderBy(entry => entry.Key.SortKey(options.Seed), StringComparer.Ordinal)
                .ThenBy(entry => entry.Key.File, StringComparer.Ordinal),
        ];
        Paths = [.. ordered.Select(entry => entry.Path)];
        Keys = [.. ordered.Select(entry => entry.Key)];
        HeldOut = options.HeldOut ?? Math.Max(1, Keys.Length / 4);
        Training = Keys.Length - HeldOut;
        if (Training < 1)
        {
            string counts = FormattableString.Invariant($"{HeldOut} of {Keys.Length} instances");
            throw new InputException($"holding out {counts} leaves none to search on.",
                "Give more instances, or hold out fewer.");
        }

        if (Keys[Training - 1].Digest == Keys[Training].Digest)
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

    public InstanceKey[] Keys { get; }
}
