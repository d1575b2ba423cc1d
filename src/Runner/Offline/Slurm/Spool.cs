using System.Security.Cryptography;
using System.Text;
using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>A task as it is submitted.</summary>
/// <param name="Id">A digest of the task, so that it has the same id after a restart.</param>
/// <param name="Task">The task.</param>
internal sealed record PackedTask(string Id, BatchTask Task)
{
    public static PackedTask Of(BatchTask task)
    {
        string json = Encoding.UTF8.GetString(BatchJson.Write(task));
        return new PackedTask(Digest.Of(("version", Spool.Format.Version), ("task", json)), task);
    }
}

/// <summary>
/// The folder through which a batch and its jobs talk. Each job array has a subfolder with its job name, which holds
/// its tasks and logs; each result is a file of its own. Files appear whole, by renaming, and none is locked or
/// appended to, so it works on NFS. It is all that a batch needs to find its jobs again.
/// </summary>
internal sealed class Spool(string folder)
{
    public static readonly StoredFormat Format = new("Slurm submission", 1);

    private const string NamePrefix = "selector-";

    // The worker's command comes as the script's arguments, so no path or name is ever read as shell code.
    private const string ScriptText = "#!/bin/sh\nexec \"$@\"\n";

    public string Script => Path.Combine(folder, "job.sh");

    private string Results => Path.Combine(folder, "results");

    /// <summary>The spool that a submission's folder belongs to, and that submission's name.</summary>
    public static (Spool Spool, string Name) Around(string submission) =>
        (new Spool(Path.GetDirectoryName(Path.GetFullPath(submission))!), Path.GetFileName(submission));

    public string FolderOf(string name) => Path.Combine(folder, name);

    /// <summary>The names of all submissions, also those of earlier processes.</summary>
    public string[] Names() => Directory.Exists(folder)
        ? [.. Directory.GetDirectories(folder, $"{NamePrefix}*").Select(path => Path.GetFileName(path))]
        : [];

    /// <summary>Writes a submission before it is made, under a name that no other job has.</summary>
    public string Add(IEnumerable<PackedTask[]> elements)
    {
        string name = NamePrefix + RandomNumberGenerator.GetHexString(12, lowercase: true);
        Directory.CreateDirectory(FolderOf(name));
        Directory.CreateDirectory(Results);
        if (!File.Exists(Script))
        {
            WholeFile.WriteText(Script, ScriptText);
        }

        WholeFile.Write(TaskFileOf(name), file =>
        {
            foreach (byte[] line in elements.Select(tasks => BatchJson.Write(tasks)).Prepend(BatchJson.Write(Format)))
            {
                file.Write([.. line, (byte)'\n']);
            }
        });
        return name;
    }

    /// <summary>The tasks of one element; none if the submission is gone or was never completed.</summary>
    public PackedTask[] TasksOf(string name, int element) => Parse(LinesOf(name).ElementAtOrDefault(element));

    /// <summary>The tasks of each element.</summary>
    public List<PackedTask[]> ElementsOf(string name) => [.. LinesOf(name).Select(Parse)];

    /// <summary>The last line of an element's log that is not a stack frame.</summary>
    public string? LastLogLine(string name, int element)
    {
        static bool Tells(string line) => line is [not (' ' or '\t'), ..];

        string log = Path.Combine(FolderOf(name), $"{element}.log");
        return File.Exists(log) ? File.ReadLines(log).LastOrDefault(Tells)?.Trim() : null;
    }

    public void Deliver(string id, object result) =>
        WholeFile.Write(ResultOf(id), file => file.Write(BatchJson.Write(result)));

    public string[] Delivered() => Directory.Exists(Results)
        ? [.. Directory.GetFiles(Results, "*.json").Select(path => Path.GetFileNameWithoutExtension(path))]
        : [];

    /// <summary>Null if the file is damaged.</summary>
    public TResult? Read<TResult>(string id)
        where TResult : class => BatchJson.TryRead<TResult>(File.ReadAllBytes(ResultOf(id)));

    public void Discard(string id) => File.Delete(ResultOf(id));

    public void Remove(string name) => TryDelete(FolderOf(name));

    /// <summary>Removes the whole folder, unless a submission or a result is left in it.</summary>
    public void RemoveIfIdle()
    {
        if (Names().Length == 0 && Delivered().Length == 0 && File.Exists(Script))
        {
            File.Delete(Script);
            TryDelete(Results);
            TryDelete(folder, recursive: false);
        }
    }

    private static PackedTask[] Parse(string? line) =>
        BatchJson.TryRead<PackedTask[]>(Encoding.UTF8.GetBytes(line ?? "")) ?? [];

    private static void TryDelete(string path, bool recursive = true)
    {
        try
        {
            Directory.Delete(path, recursive);
        }
        catch (IOException)
        {
            // On NFS a log stays for as long as its job has it open. A later batch removes it.
        }
    }

    private IEnumerable<string> LinesOf(string name)
    {
        string path = TaskFileOf(name);
        if (!File.Exists(path))
        {
            return [];
        }

        string header = File.ReadLines(path).FirstOrDefault("");
        Format.Check(path, BatchJson.TryRead<StoredFormat>(Encoding.UTF8.GetBytes(header)));
        return File.ReadLines(path).Skip(1);
    }

    private string TaskFileOf(string name) => Path.Combine(FolderOf(name), "tasks.jsonl");

    private string ResultOf(string id) => Path.Combine(Results, $"{id}.json");
}
