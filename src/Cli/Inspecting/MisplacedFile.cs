using Selector.Foundation;

namespace Selector.Cli.Inspecting;

/// <summary>Files that users will try to inspect, and that would make a confusing portfolio file.</summary>
internal static class MisplacedFile
{
    public static Problem? Explain(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        var extension when extension == ".ARFF" || Path.GetFileName(path) == "description.txt" =>
            new Problem(path, null, "this is one file of a scenario.", "Name its folder."),
        ".CNF" or ".DIMACS" =>
            new Problem(path, null, "this is an instance.", "\"selector features\" reads and measures it."),
        ".MODEL" =>
            new Problem(
                path, null, "this is not a Selector model, or it is damaged.", "Make one with \"selector train\"."),
        _ when !TextFile.IsText(path) =>
            new Problem(path, null, "this is no model and no portfolio file, or it is damaged.", "Check the path."),
        _ => null,
    };
}
