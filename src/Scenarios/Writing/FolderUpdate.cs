using System.Text;
using Selector.Foundation;

namespace Selector.Scenarios.Writing;

/// <summary>
/// Replaces several files of a folder as one. They are written into a draft folder, and renaming that to the pending
/// folder commits them. Then they move to their places. Should the process die in between, readers take what is still
/// pending, and the next update finishes the move. An empty pending file stands for a removal.
/// </summary>
internal static class FolderUpdate
{
    private const string Draft = ".selector-draft";
    private const string Pending = ".selector-pending";

    /// <summary>Writes each file, or removes it where it has no writer.</summary>
    public static void Apply(string folder, IEnumerable<(string Name, Action<TextWriter>? Write)> files)
    {
        if (folder.Length == 0 || File.Exists(folder))
        {
            throw new InputException(folder, null, "this is not a folder's name.", "Name the folder to write.");
        }

        string draft = Path.Combine(folder, Draft);
        try
        {
            MoveIntoPlace(folder);
            Discard(draft);
            Directory.CreateDirectory(draft);
            foreach ((string name, Action<TextWriter>? write) in files)
            {
                WriteDurably(Path.Combine(draft, name), write);
            }

            Directory.Move(draft, Path.Combine(folder, Pending));
            MoveIntoPlace(folder);
        }
        catch (UnauthorizedAccessException e)
        {
            throw new InputException(new Problem(folder, null, "it may not be written.", "Choose another place."), e);
        }
        finally
        {
            Discard(draft);
        }
    }

    /// <summary>The folder's files as of the last committed update, in order of their names.</summary>
    public static IEnumerable<string> CurrentFiles(string folder)
    {
        string[] pending = PendingFiles(folder);
        return Directory.GetFiles(folder)
            .ExceptBy(pending.Select(Path.GetFileName), Path.GetFileName)
            .Concat(pending.Where(file => !IsRemoval(file)))
            .OrderBy(Path.GetFileName, StringComparer.Ordinal);
    }

    private static void WriteDurably(string path, Action<TextWriter>? write)
    {
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
        using var text =
            new StreamWriter(file, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) { NewLine = "\n" };
        write?.Invoke(text);
        text.Flush();
        file.Flush(flushToDisk: true);
    }

    private static void MoveIntoPlace(string folder)
    {
        foreach (string file in PendingFiles(folder))
        {
            string place = Path.Combine(folder, Path.GetFileName(file));
            if (IsRemoval(file))
            {
                File.Delete(place);
            }
            else
            {
                File.Move(file, place, overwrite: true);
            }
        }

        Discard(Path.Combine(folder, Pending));
    }

    private static string[] PendingFiles(string folder) =>
        Directory.Exists(Path.Combine(folder, Pending)) ? Directory.GetFiles(Path.Combine(folder, Pending)) : [];

    private static bool IsRemoval(string pendingFile) => new FileInfo(pendingFile).Length == 0;

    private static void Discard(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
