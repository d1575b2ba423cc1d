using System.Text;

namespace Selector.Foundation;

/// <summary>
/// Finds the files of a list that was written on another system, which may store <see cref="Accents"/> another way.
/// </summary>
internal sealed class StoredPaths
{
    // By folder, the names in it.
    private readonly Dictionary<string, ILookup<string, string>> _names = [];

    /// <summary>The path as the disk spells it; as it is given, if the disk has no such path.</summary>
    public string Find(string path)
    {
        if (Ascii.IsValid(path) || Path.Exists(path) || Path.GetDirectoryName(path) is not string parent)
        {
            return path;
        }

        string folder = Find(parent);
        string name = Path.GetFileName(path);
        return Path.Join(folder, NamesIn(folder)[Accents.Compose(name)].FirstOrDefault(name));
    }

    private ILookup<string, string> NamesIn(string folder)
    {
        if (!_names.TryGetValue(folder, out ILookup<string, string>? names))
        {
            var place = new DirectoryInfo(folder.Length == 0 ? "." : folder);
            FileSystemInfo[] entries = place.Exists ? place.GetFileSystemInfos("*", new EnumerationOptions()) : [];
            _names[folder] = names = entries.Select(entry => entry.Name).ToLookup(Accents.Compose);
        }

        return names;
    }
}
