using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>What a journal or a Slurm submission says about itself, before anything else in it is read.</summary>
/// <param name="Format">What the file is, such as <c>collect journal</c>.</param>
/// <param name="Version">Counted from 1, and raised whenever an older reader would misread the file.</param>
internal sealed record StoredFormat(string Format, int Version)
{
    public void Check(string path, StoredFormat? found)
    {
        if (found?.Format != Format)
        {
            throw new InputException(path, 1, $"this is not a {Format}.", "Move it away, or write to another place.");
        }

        if (found.Version > Version)
        {
            throw new InputException(path, 1,
                $"this {Format} has version {found.Version}, and this Selector reads up to version {Version}.",
                "Update Selector.");
        }
    }
}
